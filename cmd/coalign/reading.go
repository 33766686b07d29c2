package main

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"net/http"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/app/frontend"
	"github.com/coalign/coalign/internal/limits"
	"github.com/coalign/coalign/internal/syntax/curie"
	"github.com/coalign/coalign/internal/syntax/rdf"
	"github.com/coalign/coalign/ontology"
)

// reading holds the flags that say how files are read.
type reading struct {
	catalogs       []string
	fetch          bool
	sheet          string
	predicates     predicates
	prefixes, taxa []assignment
	limits         limits.Limits
}

func (r *reading) bind(cmd *cobra.Command) {
	flags := cmd.Flags()
	r.limits = limits.Default
	flags.Var(&r.predicates, "predicate", "read a predicate as =, < or >, or as none; may be repeated")
	flags.Var(assignments{&r.prefixes, "NAME=NAMESPACE", checkPrefix}, "prefix", "expand an alignment's prefix so, whatever it declares; may be repeated")
	flags.Var(assignments{&r.taxa, "PREFIX=TAXON", checkTaxon}, "taxon", "read a cross-species match of a class with this prefix as A = U and in_taxon some TAXON; may be repeated")
	if flags.Lookup("sheet") == nil { // link has one of its own, for its two data sets
		flags.StringVar(&r.sheet, "sheet", "", "the `SHEET` of a workbook, by name or number (default: the first)")
	}
	flags.StringArrayVar(&r.catalogs, "catalog", nil, "an XML catalog `FILE` that says where imports are, before any catalog-v001.xml")
	flags.BoolVar(&r.fetch, "fetch", false, "download imports that are not found here, and remote JSON-LD contexts")
	flags.Var((*size)(&r.limits.FileBytes), "max-file-size", "refuse a larger file")
	flags.Var((*size)(&r.limits.UnpackedBytes), "max-unpacked-size", "refuse a compressed file that unpacks to more")
	bindParserLimits(flags, &r.limits)
}

func bindParserLimits(flags *pflag.FlagSet, l *limits.Limits) {
	flags.Var((*size)(&l.EntityBytes), "max-entity-size", "refuse XML whose entities add more, beyond ten times its own size")
	flags.Var(frontend.Count(&l.Depth), "max-depth", "refuse deeper nesting")
}

func (r *reading) ontologyOptions() []ontology.Option {
	options := []ontology.Option{ontology.WithLimits(r.limits)}
	for _, catalog := range r.catalogs {
		options = append(options, ontology.WithCatalog(catalog))
	}
	if r.fetch {
		options = append(options, ontology.WithFetching(http.DefaultClient))
	}
	return options
}

func (r *reading) alignmentOptions() []alignment.Option {
	options := []alignment.Option{alignment.WithLimits(r.limits), alignment.WithSheet(r.sheet)}
	for _, p := range r.predicates {
		options = append(options, alignment.WithPredicate(p.name, p.relation))
	}
	for _, a := range r.prefixes {
		options = append(options, alignment.WithPrefix(a.name, a.value))
	}
	for _, a := range r.taxa {
		options = append(options, alignment.WithTaxon(a.name, a.value))
	}
	return options
}

func (r *reading) loadAlignment(path string) (*alignment.Alignment, error) {
	return alignment.Load(path, r.alignmentOptions()...)
}

// startLoading reads alignments in the background. The error of wait is that of the earliest path, whichever failed first.
func (r *reading) startLoading(paths []string) (wait func(context.Context) ([]*alignment.Alignment, error)) {
	loaded, failures, done := make([]*alignment.Alignment, len(paths)), make([]error, len(paths)), make(chan struct{}, len(paths))
	for i, path := range paths {
		go func() {
			failures[i] = guarded(func() (err error) {
				loaded[i], err = r.loadAlignment(path)
				return err
			})
			done <- struct{}{}
		}()
	}
	return func(ctx context.Context) ([]*alignment.Alignment, error) {
		for range paths {
			select {
			case <-done:
			case <-ctx.Done():
				return nil, ctx.Err()
			}
		}
		return loaded, cmp.Or(failures...)
	}
}

// predicates is a flag that takes CURIE=RELATION.
type predicates []predicate

type predicate struct {
	name     string
	relation alignment.Relation
}

func (p *predicates) String() string { return "" }
func (p *predicates) Type() string   { return "CURIE=RELATION" }

// relationWords spare the user quoting < and > for the shell.
var relationWords = map[string]alignment.Relation{
	"=": alignment.Equivalent, "equivalent": alignment.Equivalent, "skos:exactmatch": alignment.Equivalent, "owl:equivalentclass": alignment.Equivalent,
	"<": alignment.Narrower, "narrower": alignment.Narrower, "skos:broadmatch": alignment.Narrower, "rdfs:subclassof": alignment.Narrower,
	">": alignment.Wider, "wider": alignment.Wider, "skos:narrowmatch": alignment.Wider,
	"none": "",
}

func (p *predicates) Set(value string) error {
	// The last = that leaves something after it, since the relation may be = and an IRI may hold one.
	at := strings.LastIndex(value[:max(len(value)-1, 0)], "=")
	relation, known := relationWords[strings.ToLower(value[at+1:])]
	if at < 1 || !known {
		return errors.New("use a predicate, =, and then =, <, >, equivalent, narrower, wider or none, as in semapv:crossSpeciesExactMatch==")
	}
	*p = append(*p, predicate{value[:at], relation})
	return nil
}

// assignments is a flag that takes NAME=VALUE.
type assignments struct {
	list  *[]assignment
	form  string
	check func(assignment) error
}

type assignment struct{ name, value string }

func (a assignments) String() string { return "" }
func (a assignments) Type() string   { return a.form }

func (a assignments) Set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	given := assignment{strings.TrimSuffix(strings.TrimSpace(name), ":"), strings.Trim(value, " <>")}
	if at := slices.IndexFunc(*a.list, func(held assignment) bool { return held.name == given.name && held != given }); at >= 0 {
		return fmt.Errorf("%s is already %s", given.name, (*a.list)[at].value)
	}
	*a.list = append(*a.list, given)
	return a.check(given)
}

func checkPrefix(a assignment) error {
	if !curie.IsName(a.name) || !rdf.IsWritable(a.value) {
		return errors.New("use a prefix, =, and the start of its IRIs, as in MESH=http://id.nlm.nih.gov/mesh/")
	} else if namespace, builtIn := curie.BuiltIn[a.name]; builtIn && namespace != a.value {
		return fmt.Errorf("the prefix %s is built in, and cannot be changed", a.name)
	}
	return nil
}

func checkTaxon(a assignment) error {
	_, notNumber := strconv.ParseUint(a.value, 10, 64)
	if !curie.IsName(a.name) && !curie.HasScheme(a.name) || notNumber != nil && !rdf.IsWritable(a.value) {
		return errors.New("use a prefix or a namespace, =, and the identifier of a taxon, as in ZFA=NCBITaxon:7954")
	}
	return nil
}

// size is a flag that takes a number of bytes, with K, M or G for powers of 1024.
type size int64

const sizeUnits = "KMG"

func (s *size) Type() string { return "SIZE" }

func (s *size) String() string {
	for unit := len(sizeUnits); unit > 0; unit-- {
		if *s > 0 && *s%(1<<(10*unit)) == 0 {
			return fmt.Sprintf("%d%c", *s>>(10*unit), sizeUnits[unit-1])
		}
	}
	return strconv.FormatInt(int64(*s), 10)
}

func (s *size) Set(value string) error {
	digits, scale := strings.TrimSuffix(strings.TrimSuffix(strings.ToUpper(value), "B"), "I"), 1.0
	if digits != "" {
		if unit := strings.IndexByte(sizeUnits, digits[len(digits)-1]); unit >= 0 {
			digits, scale = digits[:len(digits)-1], float64(int64(1)<<(10*(unit+1)))
		}
	}
	if number, err := strconv.ParseFloat(digits, 64); err == nil && number*scale >= 1 && number*scale < 1<<60 {
		*s = size(number * scale)
		return nil
	}
	return errors.New("use a size such as 500K, 200M or 8G")
}
