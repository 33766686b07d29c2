package owl

// Builder makes terms for a parser that follows [Kind.Signature], as those of the functional syntax and OWL/XML do.
type Builder struct {
	Into *Ontology
	// Failure points at the parser's first error, after which nothing more is made.
	Failure *error
	// Stack has the arguments of the constructs that are open.
	Stack []Term
	// Discarding is set within what the ontology's Detail leaves out. That is checked like the rest, so a file
	// is valid at every Detail or at none, but it is not interned.
	Discarding bool
}

// Keeping reports whether terms are being made. If not, the methods that make one return None.
func (b *Builder) Keeping() bool { return !b.Discarding && *b.Failure == nil }

// Push adds an argument to the innermost open construct.
func (b *Builder) Push(t Term) { b.Stack = append(b.Stack, t) }

// Build makes a compound term.
func (b *Builder) Build(kind Kind, args ...Term) Term {
	if !b.Keeping() {
		return None
	}
	return b.Into.Make(kind, args...)
}

// Pop makes a term of the arguments on the stack from base on, and takes them off.
func (b *Builder) Pop(kind Kind, base int) Term {
	t := b.Build(kind, b.Stack[base:]...)
	b.Stack = b.Stack[:base]
	return t
}

// Leaf makes a term of some text.
func (b *Builder) Leaf(kind Kind, text []byte) Term {
	if !b.Keeping() {
		return None
	}
	return b.Into.LeafBytes(kind, text)
}

// Axiom reads the arguments of an axiom, and states it. Of one that the ontology's Detail leaves out it keeps only
// a declared entity or what [Ontology.Keeps] asks for, and atKept must say whether such a property comes next.
func (b *Builder) Axiom(kind Kind, line int, annotations []Term, arguments func(Kind) []Term, atKept func() bool) {
	if kind.IsLogicalAxiom() || b.Into.Detail == Everything {
		if axiom := b.Build(kind, arguments(kind)...); axiom != None {
			b.Into.Add(axiom, line, annotations...)
		}
		return
	}
	isKept := kind == AnnotationAssertion && atKept()
	b.Discarding = !isKept && kind != Declaration
	args := arguments(kind)
	b.Discarding = false
	if isKept && b.Keeping() {
		b.Into.Assert(args[0], args[1], args[2], line)
	}
}
