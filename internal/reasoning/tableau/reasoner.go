package tableau

import (
	"context"
	"errors"
	"math"
	"slices"

	"github.com/coalign/coalign/internal/owl"
)

// Inclusion says that a class or property expression is under another, or that an individual is another.
type Inclusion struct{ Narrower, Wider owl.Term }

// Goal asks whether something can be a Member without being in Outside.
type Goal struct {
	// Member is a class, an individual, or a property, of which it then has to be a subject.
	Member owl.Term
	// Outside is a class, an individual or None.
	Outside owl.Term
}

// Answer is the answer to a Goal.
type Answer struct {
	Satisfiable bool
	refutation  *clause
	truths      []atom
	certain     int
}

// IsRefuted reports whether the goal is unsatisfiable, and not just left open.
func (a *Answer) IsRefuted() bool { return a.refutation != nil }

// Switches returns the switches under which an unsatisfiable goal is so. There may be more than it takes.
func (a *Answer) Switches() []int {
	switches := make([]int, len(a.refutation.conditions))
	for i, c := range a.refutation.conditions {
		switches[i] = int(c)
	}
	return switches
}

// Axioms returns the positions of logical axioms that, with those switches, make it so.
func (a *Answer) Axioms() []int { return axiomsBehind(a.refutation) }

// Reasoner answers goals under an ontology and some inclusions that can be switched on and off. It is not safe
// for concurrent use.
type Reasoner struct {
	knowledgeBase
	clausifier *clausifier
	graph      *graph
	abox       *abox
}

// knowledgeBase is the clausified ontology. The clausifier fills it, and the search adds atoms and learned clauses.
type knowledgeBase struct {
	solver             *solver
	atoms              *atomTable
	rbox               *rbox
	data               *concreteDomain
	individuals        *individualTable
	gaps               *gapLog
	onlySatisfiability bool
}

// New clausifies an ontology. All switches start off. A reasoner for only satisfiability has less to do, but its
// goals have no Outside, and its Types are not all.
func New(model *owl.Ontology, switches [][]Inclusion, onlySatisfiability bool) *Reasoner {
	solver := newSolver(len(switches), model.Len())
	atoms := newAtomTable(solver, model.Len())
	atoms.classesFirst = onlySatisfiability
	gaps := &gapLog{fixed: map[int]Gap{}}
	kb := knowledgeBase{
		solver: solver, atoms: atoms, rbox: newRBox(model, solver, atoms, gaps), data: newConcreteDomain(atoms),
		individuals: &individualTable{model: model, atoms: atoms, generated: map[[2]atom][]atom{}},
		gaps:        gaps, onlySatisfiability: onlySatisfiability,
	}
	clausifier := newClausifier(kb, model)
	clausifier.readAxioms(switches)
	kb.rbox.renewHierarchy()
	expander := &expander{knowledgeBase: kb}
	graph := &graph{knowledgeBase: kb, expander: expander}
	graph.forgetContexts()
	return &Reasoner{kb, clausifier, graph, &abox{knowledgeBase: kb, graph: graph, isSuggested: map[atom]bool{}}}
}

// Switch turns the given switches on, and all others off.
func (r *Reasoner) Switch(on []int) {
	before, now := r.solver.on, make([]bool, len(r.solver.on))
	for _, i := range on {
		now[i] = true
	}
	r.solver.on = now
	if slices.Equal(before, now) {
		return
	}
	r.solver.epoch++
	r.graph.clock++
	r.graph.switchedAt = r.graph.clock
	r.abox.forgetSuggestions(!slices.Contains(before, true))
	switch {
	case r.rbox.changesChains(before, now):
		r.rbox.renewHierarchy()
		r.graph.forgetContexts()
	default:
		r.graph.nextGeneration()
		r.graph.forgetIfStale()
	}
}

// ErrOverBudget says that the work reached the limit that [Reasoner.LimitSteps] set.
var ErrOverBudget = errors.New("the tableau has used up its budget")

// Steps measures the work done so far. Unlike time, it is the same in every run.
func (r *Reasoner) Steps() int64 { return r.solver.steps }

// LimitSteps makes Decide give up once Steps passes a limit. It returns the limit before.
func (r *Reasoner) LimitSteps(limit int64) (before int64) {
	before, r.solver.limit = r.solver.limit, limit
	return before
}

// Decide answers some goals. If the ontology is inconsistent, none is satisfiable. The only errors are that
// ctx ended and ErrOverBudget, and what was learned until then is kept.
func (r *Reasoner) Decide(ctx context.Context, goals ...Goal) ([]Answer, error) {
	return r.DecideUntil(ctx, math.MaxInt, goals)
}

// DecideUntil is Decide that may stop once switches have refuted so many goals. The others may then be left open.
func (r *Reasoner) DecideUntil(ctx context.Context, refutations int, goals []Goal) ([]Answer, error) {
	r.abox.wanted = refutations
	r.solver.rewind(levelMark{})
	answers, open := make([]Answer, len(goals)), make([]*question, len(goals))
	for i, goal := range goals {
		open[i] = &question{answer: &answers[i], core: []atom{r.atoms.top, r.clausifier.below(r.clausifier.membership(goal.Member))}}
		if member := open[i].core[1]; goal.Outside != owl.None {
			open[i].forbidden = []atom{r.clausifier.above(r.clausifier.expression(goal.Outside))}
		} else if r.atoms.of[member].kind == nominal {
			open[i].core = r.abox.coreOf(member)
		}
	}
	if r.rbox.outdated {
		r.rbox.renewHierarchy()
		r.graph.forgetContexts()
	}
	if r.onlySatisfiability && refutations < math.MaxInt && len(r.individuals.all) > len(goals) {
		// Individuals are then most of the work, and can wait until the classes pass.
		if refuted, err := r.abox.refuteAlone(ctx, open); refuted || err != nil {
			r.graph.abandon()
			return answers, err
		}
	}
	for len(open) > 0 && r.abox.wanted > 0 {
		var err error
		if open, err = r.abox.decideTogether(ctx, open); err != nil {
			r.graph.abandon()
			return nil, err
		}
	}
	return answers, nil
}

// Types returns the classes and named individuals that the member found for a satisfiable goal belongs to, so
// that nothing else can subsume the goal. Those that are certain do subsume it.
func (r *Reasoner) Types(a *Answer) (certain, possible []owl.Term) {
	for i, truth := range a.truths {
		switch m := r.atoms.of[truth].meaning; {
		case m.kind == named && i < a.certain:
			certain = append(certain, owl.Term(m.other))
		case m.kind == named:
			possible = append(possible, owl.Term(m.other))
		case r.individuals.isNamed(truth):
			possible = append(possible, r.individuals.of(truth).term)
		}
	}
	return certain, possible
}
