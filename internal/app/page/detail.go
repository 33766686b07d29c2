package page

// Detail is what a curator needs to judge one correspondence.
type Detail struct {
	Source Entity `json:"source"`
	Target Entity `json:"target"`
	// Shared has the words, in lower case, that the names or values of both have in some form.
	Shared []string `json:"shared,omitempty"`
	// Fields sets the values of two records side by side, those that were compared first.
	Fields   []Field  `json:"fields,omitempty"`
	Evidence []Reason `json:"evidence,omitempty"`
	// Columns has the name and the value of each further cell of the row's own file.
	Columns [][2]string `json:"columns,omitempty"`
}

// Mention names an entity.
type Mention struct {
	IRI   string `json:"iri"`
	Label string `json:"label"`
}

// Entity is what its ontology says of one end of a correspondence.
type Entity struct {
	Mention
	// Kind is as in "class", and empty if no file describes the entity.
	Kind        string    `json:"kind,omitempty"`
	Definitions []string  `json:"definitions,omitempty"`
	Synonyms    []Synonym `json:"synonyms,omitempty"`
	Parents     []Mention `json:"parents,omitempty"`
	Children    []Mention `json:"children,omitempty"`
	// MoreChildren counts those that are not listed.
	MoreChildren int       `json:"moreChildren,omitempty"`
	References   []string  `json:"references,omitempty"`
	Obsolete     bool      `json:"obsolete,omitempty"`
	ReplacedBy   []Mention `json:"replacedBy,omitempty"`
	Consider     []Mention `json:"consider,omitempty"`
}

// Synonym is a name other than the label.
type Synonym struct {
	Text string `json:"text"`
	// Scope is "label", "exact", "related" or "broad or narrow".
	Scope    string `json:"scope"`
	Language string `json:"language,omitempty"`
}

// Field is what two records say under properties or columns that hold the same fact. A side that has no such is zero.
type Field struct {
	Source Values `json:"source"`
	Target Values `json:"target"`
}

// Values is one side of a Field.
type Values struct {
	Name   string   `json:"name,omitempty"`
	Values []string `json:"values,omitempty"`
}

// Reason is one piece of evidence.
type Reason struct {
	// LogOdds is above 0 if it speaks for the correspondence, below 0 if against, and 0 if it has no weight.
	LogOdds float64 `json:"logOdds"`
	Text    string  `json:"text"`
}

// Hit is an entity that a search has found.
type Hit struct {
	Mention
	Kind       string `json:"kind,omitempty"`
	Vocabulary string `json:"vocabulary"`
	// Note is the synonym that matched, the start of a definition, or a record's first values.
	Note     string `json:"note,omitempty"`
	Obsolete bool   `json:"obsolete,omitempty"`
}
