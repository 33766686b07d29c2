// Package review serves the live page, on which a curator overrules a repair, a match or a set of links.
//
// The decisions file is the only record. A decision counts once the file has it, and each solution is of what that file
// says, so a review shows what a replay would give. Solving goes on behind, and no lock is held while it does.
package review

import (
	"cmp"
	"context"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"sync"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/curation"
	"github.com/coalign/coalign/internal/app/decisions"
)

// Config says where the decisions and the results of a review go.
type Config struct {
	// Kind is "repair", "match" or "link".
	Kind string
	// Decisions is the path of the decisions file, which need not exist, and Reading says how to read it.
	Decisions string
	Reading   []alignment.Option
	Reviewer  string
	// Output is the file to which the page can save, or empty. Write puts the alignment there.
	Output string
	Write  func(*alignment.Alignment) error
	// Files names the inputs on the page.
	Files []string
}

// Review is a review in progress.
type Review struct {
	config  Config
	subject *curation.Subject
	// run tells this process's revisions and row numbers from those of an earlier one.
	run    string
	solver solver
	// saving lets one request at a time write the output, and explaining keeps one explanation from interrupting another.
	saving, explaining sync.Mutex

	mutex sync.Mutex
	now   moment
	// revised is closed, and replaced, at each new revision.
	revised chan struct{}
}

// moment is the state of a review at one revision. What it refers to never changes, so a copy can be read without the lock.
type moment struct {
	revision int
	// basis is the latest revision that brought more than margins. A request that names none before it is up to date.
	basis int
	// record is what is on disk, unless that is unreadable.
	record     *record
	unreadable error
	history    history
	// shown is of an earlier record while the solver is at work, and cause is then what has happened since.
	shown  *position
	cause  cause
	change *change
	// saved is the result that the output holds.
	saved *alignment.Alignment
}

func (m moment) isSolving() bool { return m.shown.record != m.record }

// timeToOpen is how long the page is held back, so that it may open on the closest call under the decisions so far.
const timeToOpen = 3 * time.Second

// Open reads the decisions, and then opens the subject. Decisions that contradict each other are no error here, as the
// page is the place to mend them. The solver outlives ctx, so that an interrupt can be followed by a last Save.
func Open(ctx context.Context, config Config, open func(context.Context) (*curation.Subject, error)) (*Review, error) {
	r := &Review{config: config, run: rand.Text(), revised: make(chan struct{})}
	text, err := r.readFile()
	if err != nil {
		return nil, err
	}
	file, err := r.parse(text)
	if err != nil {
		return nil, err
	}
	if r.subject, err = open(ctx); err != nil {
		return nil, err
	}
	r.solver.lifetime, r.solver.end = context.WithCancel(context.WithoutCancel(ctx))
	r.locked(func() {
		r.now.shown = &position{Solution: r.subject.Undecided}
		r.listRowsOf(file)
		r.moveTo(file, "", nil)
	})
	ctx, cancel := context.WithTimeout(ctx, timeToOpen)
	defer cancel()
	r.await(ctx, func(m moment) bool { return !m.isSolving() && m.shown.isRefined() })
	return r, nil
}

// Close stops the solver.
func (r *Review) Close() { r.solver.stop() }

func (r *Review) readFile() ([]byte, error) {
	text, err := decisions.ReadText(r.config.Decisions)
	if errors.Is(err, fs.ErrNotExist) {
		return nil, nil
	}
	return text, err
}

func (r *Review) parse(text []byte) (*decisions.File, error) {
	return decisions.Parse(r.config.Decisions, text, r.config.Reading...)
}

// locked makes a change, and returns the moment after it.
func (r *Review) locked(change func()) moment {
	r.mutex.Lock()
	defer r.mutex.Unlock()
	change()
	return r.now
}

// current returns the moment that is abreast of the file.
func (r *Review) current() moment { return r.locked(r.catchUp) }

// revise starts a revision that outdates the earlier ones.
func (r *Review) revise() {
	r.announce()
	r.now.basis = r.now.revision
}

func (r *Review) announce() {
	r.now.revision++
	close(r.revised)
	r.revised = make(chan struct{})
}

// await returns the first moment that passes a test, or the latest when ctx or the review ends.
func (r *Review) await(ctx context.Context, test func(moment) bool) moment {
	for {
		var revised chan struct{}
		now := r.locked(func() { revised = r.revised })
		if test(now) {
			return now
		}
		select {
		case <-revised:
		case <-ctx.Done():
			return now
		case <-r.solver.lifetime.Done():
			return now
		}
	}
}

func (r *Review) solved(ctx context.Context) moment {
	return r.await(ctx, func(m moment) bool { return !m.isSolving() })
}

// obstacle says why the decisions on disk give no solution, or is nil.
func (r *Review) obstacle(m moment) error {
	if m.unreadable == nil && !m.isSolving() && m.shown.failure != nil {
		return fmt.Errorf("%s: %w", r.config.Decisions, m.shown.failure)
	}
	return m.unreadable
}

// Status returns the number of decisions, whether the solver is still at work on them, and if not why they give no solution.
func (r *Review) Status() (decided int, isSolving bool, obstacle error) {
	now := r.current()
	return len(now.record.decided()), now.isSolving(), r.obstacle(now)
}

// result waits for that of the decisions on disk.
func (r *Review) result(ctx context.Context) (*alignment.Alignment, error) {
	r.current()
	now := r.solved(ctx)
	if now.isSolving() {
		return nil, errors.New("the latest decisions have not been worked out")
	}
	return now.shown.result, r.obstacle(now)
}

// Save writes the alignment to the output, once the solver has caught up with the decisions.
func (r *Review) Save(ctx context.Context) error {
	r.saving.Lock()
	defer r.saving.Unlock()
	result, err := r.result(ctx)
	if err != nil {
		return fmt.Errorf("%s was not written: %w", cmp.Or(r.config.Output, "the alignment"), err)
	}
	if err := r.config.Write(result); err != nil {
		return err
	}
	r.locked(func() {
		r.now.saved = result
		r.revise()
	})
	return nil
}
