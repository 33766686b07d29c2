package record

// CrossesTaxa returns a test of whether the ends of a record differ in their taxon, or in having one.
func (r *Readings) CrossesTaxa(taxa []Taxon) func(Record) bool {
	of := r.taxonFinder(taxa)
	return func(row Record) bool { return of(row.Source) != of(row.Target) }
}
