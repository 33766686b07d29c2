package alignment

// Relation says how the source of a correspondence stands to its target. Reading turns the other spellings of the
// three below into them: words such as SubsumedBy or "broad", the Alignment API's class names, and OWL, RDFS and SKOS
// properties. Any other relation keeps its text as written, unless [WithPredicate] gives it a reading.
type Relation string

// The relations that have a logical reading.
const (
	Equivalent Relation = "="
	Narrower   Relation = "<" // the source is the narrower
	Wider      Relation = ">" // the source is the wider
)
