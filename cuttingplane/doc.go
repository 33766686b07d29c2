// Package cuttingplane chooses the coherent set of candidates of highest total weight.
//
// It knows no logic. Candidates are numbers, and a [Reasoner] says which sets of them clash. Each candidate is a
// column of a 0/1 programme, and each conflict that the reasoner finds becomes a cut. When the programme's
// optimum is coherent, it is the optimum of the whole problem.
//
// Among answers of equal score it prefers the one that keeps the earlier candidate where the two first differ,
// in order of descending weight and then of position, as far as [ilp.Earliest] can tell them apart.
package cuttingplane
