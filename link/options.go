package link

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"slices"
	"time"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/linking/proposal"
	"github.com/coalign/coalign/internal/linking/similarity"
	"github.com/coalign/coalign/internal/linking/vmi"
	"github.com/coalign/coalign/internal/private"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// Data is a data set: RDF or OWL in any syntax, a table (CSV, TSV, a workbook, Parquet or JSON), or for the target
// a SPARQL endpoint.
type Data struct {
	// Name is a path, or what messages call Content if that is set.
	Name    string
	Content io.Reader
	// IDColumn names the column of a table that has the identifiers. The default is the first, or in JSON
	// the key "id".
	IDColumn string
	// Sheet is the name of a workbook's sheet, or its number from 1. The default is the first visible one with values.
	Sheet string
	// Endpoint, if set, is asked for each source instance by its names. Its hits are the candidates.
	Endpoint *Endpoint
}

// Endpoint is a SPARQL 1.1 query service.
type Endpoint struct {
	URL string
	// Typed asks for hits of one of the instance's types, and Class for hits of that class.
	Typed bool
	Class string
	// Words asks for labels that contain a name's words, and not for labels that equal it.
	Words bool
	// Cache is a folder that keeps the answers.
	Cache string
	// Timeout bounds a request, by default to 30 seconds.
	Timeout time.Duration
}

// Method names a way to find candidates or to score them. docs/internals/linking.md describes each.
type Method string

// The methods. The first two do both jobs, All only finds candidates, and the others only score. The zero value is Default.
const (
	Default   Method = "default"
	VMI       Method = "vmi"
	All       Method = "all"
	Label     Method = "label"
	Token     Method = "token"
	Statement Method = "statement"
	Combined  Method = "combined"
	SoftTFIDF Method = "softtfidf"
)

// Weights are those of the matchers in Combined, relative to their sum. The zero value weighs all alike.
type Weights struct{ Label, Token, Statement float64 }

// Options says how to find and score pairs. The zero value is ready to use.
type Options struct {
	// Candidates is VMI by default if Score is.
	Candidates, Score Method
	Weights           Weights
	// Threshold is the least score of a pair. If it is nil, it is the one that suits the method.
	Threshold *float64
	// ManyToMany has Default score each pair by itself, and not against its rivals.
	ManyToMany bool

	// Schemas holds axioms beyond the data sets' own, and Alignments relates their classes, properties or columns.
	Schemas    []*ontology.Ontology
	Alignments []*alignment.Alignment
	// Properties is the path of a YAML file of names and of rules that a pair must keep.
	Properties string
	// Keep holds links that are known to be right, and Reject ones that are known to be wrong.
	Keep, Reject []*alignment.Alignment
	// WordNet is the folder of WordNet's files, from which Token and Combined then take synonyms.
	WordNet string
	// Model is a sentence-transformers model, by which Default also compares the meaning of short texts. It is a
	// folder, or a name on Hugging Face, which is downloaded unless it is in that cache.
	Model string
	// Formats are those in which the links will be written. If one cannot hold the identifiers of a table, that is an
	// error as soon as the table is read.
	Formats []alignment.Format
	Limits  ontology.Limits

	request
}

type request = private.Part[proposal.Request]

var thresholds = map[Method]float64{
	// A link adds to F1 if its chance is more than half of that F1.
	Default: 0.4,
	VMI:     vmi.Threshold, Label: 0.85, Token: 0.3, Statement: 0.5, Combined: 0.5, SoftTFIDF: 0.3,
}

// settled returns the options with their defaults filled in.
func (o Options) settled(source, target Data) (Options, error) {
	if o.Score = cmp.Or(o.Score, Default); o.Candidates == "" && o.Score == VMI && target.Endpoint == nil {
		o.Candidates = VMI
	}
	o.Candidates = cmp.Or(o.Candidates, Default)
	threshold, isScore := thresholds[o.Score]
	o.Threshold = cmp.Or(o.Threshold, &threshold)
	switch {
	case !isScore:
		return o, fmt.Errorf("%q is no way to score", prose.OneLine(string(o.Score)))
	case !slices.Contains([]Method{Default, VMI, All}, o.Candidates):
		return o, fmt.Errorf("%q is no way to find candidates", prose.OneLine(string(o.Candidates)))
	case !(*o.Threshold >= 0 && *o.Threshold <= 1):
		return o, fmt.Errorf("the threshold is %v, and must be between 0 and 1", *o.Threshold)
	case source.Endpoint != nil:
		return o, errors.New("only the target can be an endpoint")
	case target.Endpoint != nil && o.Candidates != Default:
		return o, errors.New("an endpoint's hits are the candidates, so no other way to find them can be chosen")
	case o.WordNet != "" && o.Score != Token && o.Score != Combined:
		return o, errors.New("WordNet serves only the token and combined scores")
	case o.Model != "" && o.Score != Default:
		return o, errors.New("a model serves only the default score")
	case o.Weights == Weights{}:
		return o, nil
	case o.Score != Combined:
		return o, errors.New("weights serve only the combined score")
	default:
		return o, similarity.Weights(o.Weights).Check()
	}
}
