// Package dataset is instance data as a linker sees it: instances with their types, values and neighbours.
//
// Nothing in a Dataset but the identifiers depends on how the instances are named, or on the order of the file. So a
// linker that is deterministic cannot be led by either.
package dataset

import (
	"encoding/binary"
	"sync"

	"github.com/coalign/coalign/internal/language/text"
	"github.com/coalign/coalign/internal/linking/instances"
	"github.com/coalign/coalign/internal/linking/triples"
	"github.com/coalign/coalign/internal/syntax/tsv"
)

// ID numbers an instance from zero, in an order that follows from what is said of it.
type ID = instances.ID

// Property is an index into Dataset.Properties.
type Property int32

// Class is an index into Dataset.Classes.
type Class int32

// Dataset is the instances of one input.
type Dataset struct {
	File string
	// Identifiers has each instance's IRI, or its identifier in a table as it stands there. A blank node has "".
	Identifiers []string
	// Properties has the IRIs of the properties, or the names of a table's columns, sorted. That of a value which was
	// folded in from a nested node is the path to it, with a space between the steps.
	Properties []string
	// Classes has the IRIs of the stated types, sorted.
	Classes []string
	// IsTable says that the identifiers are not IRIs.
	IsTable bool
	// IsWorkbook says that the table is a sheet.
	IsWorkbook bool
	// IDColumn is the name of the column that has them, which may be "".
	IDColumn string
	// Warnings has a line for each kind of thing that reading left out or had to guess.
	Warnings []string
	// Store has the triples as they were read, with nothing folded or renamed. It is nil for a table.
	Store *triples.Store

	values  lists[Value]
	types   lists[Class]
	out, in lists[Edge]
	repeats []bool // whether an instance is a twin of the one before

	indexing     sync.Once
	byIdentifier map[string]ID
}

// Value is a literal, or the IRI of something that the data set refers to and does not describe.
type Value struct {
	Property Property
	Kind     ValueKind
	Text     string
}

// ValueKind is what the data says that a value is. A Plain one may still spell a number or a date.
type ValueKind uint8

// The kinds of value.
const (
	Plain ValueKind = iota
	Number
	Date
	Reference
)

// Edge leads to another instance.
type Edge struct {
	Property Property
	Other    ID
}

// Len is the number of instances.
func (d *Dataset) Len() int { return len(d.Identifiers) }

// Named is the number of instances that have an identifier.
func (d *Dataset) Named() (n int) {
	for _, identifier := range d.Identifiers {
		if identifier != "" {
			n++
		}
	}
	return n
}

// Values is sorted by property and then by text. Like the other lists, it has no repeats and must not be changed.
func (d *Dataset) Values(id ID) []Value { return d.values.of(id) }

// Types returns the stated types, sorted, less owl:Thing and owl:NamedIndividual.
func (d *Dataset) Types(id ID) []Class { return d.types.of(id) }

// TypeSets numbers the distinct sets of types in order of first use, and returns the number of each instance's.
func (d *Dataset) TypeSets() (of []int32, sets [][]Class) {
	of = make([]int32, d.Len())
	var numbers text.Dictionary[string]
	var key []byte
	for id := range ID(d.Len()) {
		key = key[:0]
		for _, class := range d.Types(id) {
			key = binary.AppendUvarint(key, uint64(class))
		}
		of[id] = int32(numbers.Term(string(key)))
		if int(of[id]) == len(sets) {
			sets = append(sets, d.Types(id))
		}
	}
	return of, sets
}

// Out returns the statements that lead from an instance to others, sorted.
func (d *Dataset) Out(id ID) []Edge { return d.out.of(id) }

// In returns the statements that lead to an instance, sorted.
func (d *Dataset) In(id ID) []Edge { return d.in.of(id) }

// HasTwin reports whether only its identifier tells an instance from another. Twins have consecutive IDs, in no
// meaningful order.
func (d *Dataset) HasTwin(id ID) bool {
	return d.repeats[id] || int(id)+1 < d.Len() && d.repeats[id+1]
}

// FirstTwins returns for each instance the first of its twins, or else itself.
func (d *Dataset) FirstTwins() []ID {
	first := make([]ID, d.Len())
	for id := range first {
		first[id] = ID(id)
		if d.repeats[id] {
			first[id] = first[id-1]
		}
	}
	return first
}

// Find returns the instance that has an identifier.
func (d *Dataset) Find(identifier string) (ID, bool) {
	d.indexing.Do(func() {
		d.byIdentifier = make(map[string]ID, d.Len())
		for id, text := range d.Identifiers {
			d.byIdentifier[text] = ID(id)
		}
		delete(d.byIdentifier, "")
	})
	id, found := d.byIdentifier[identifier]
	if guarded := "'" + identifier; !found && tsv.Unguard(guarded) == identifier {
		id, found = d.byIdentifier[guarded] // reading an alignment drops the apostrophe before a formula
	}
	return id, found
}
