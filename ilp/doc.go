// Package ilp solves the 0/1 programs that alignment repair gives rise to: choose columns of highest total
// weight, with a limit on how many may be chosen from each row.
//
// [Builtin] is a branch and cut in pure Go, [HiGHS] loads that solver's library at run time, and [Auto]
// uses the first for what it settles quickly and the second for the rest. All three split a model into
// independent components, even under one row that spans every column, and remember the components that
// they have solved. So use one solver for a series of models that differ little.
//
// Weights are floating-point numbers, so scores count as equal where they differ by less than about 1e-9
// of the heaviest weight in a component. Solvers may return different optima; [Earliest] picks one by a
// rule that does not depend on the solver.
package ilp
