package completion

import "github.com/coalign/coalign/el"

type messageKind uint8

const (
	wake           messageKind = iota // start the context, if it has not started
	toldSubsumer                      // concept, by the assumed atom
	remoteSubsumer                    // concept, by atom over outgoing[first]
	composedLink                      // role to concept, by atom from first and second
	newBacklink                       // role from concept, which is its outgoing[first], by atom
	rolesChanged                      // apply the link rules afresh
)

// message is the only way in which one context affects another.
type message struct {
	kind          messageKind
	to, concept   el.ConceptID
	role          el.RoleID
	atom          atomID
	first, second int32
	next          int32 // the next message for the same context, plus one
}

// mailbox groups waiting messages by context, so that a context is taken up once for all of them.
type mailbox struct {
	messages []message
	free     int32   // the first reusable message, plus one
	heads    []int32 // by context: its latest message, plus one
	waiting  []el.ConceptID
	served   int
}

func (b *mailbox) post(m message) {
	m.next = b.heads[m.to]
	if m.next == 0 {
		b.waiting = append(b.waiting, m.to)
	}
	at := b.free
	if at == 0 {
		b.messages = append(b.messages, m)
		at = int32(len(b.messages))
	} else {
		b.free = b.messages[at-1].next
		b.messages[at-1] = m
	}
	b.heads[m.to] = at
}

// take moves the messages of the context that has waited longest to buffer. It returns none when none waits.
func (b *mailbox) take(buffer []message) []message {
	if b.served == len(b.waiting) {
		b.waiting, b.served = b.waiting[:0], 0
		return buffer
	}
	c := b.waiting[b.served]
	b.served++
	for at := b.heads[c]; at != 0; {
		m := &b.messages[at-1]
		buffer = append(buffer, *m)
		at, m.next, b.free = m.next, b.free, at
	}
	b.heads[c] = 0
	return buffer
}

func (b *mailbox) discard() {
	for _, c := range b.waiting[b.served:] {
		b.heads[c] = 0
	}
	b.messages, b.free, b.waiting, b.served = b.messages[:0], 0, b.waiting[:0], 0
}
