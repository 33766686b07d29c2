package service

import (
	"bytes"
	"context"
	"io"
	"net/http"
	"regexp"
	"slices"

	"github.com/coalign/coalign/alignment"
	"github.com/coalign/coalign/internal/document"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/owl"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/ontology"
)

// root leads the name of a part while it is parsed. A relative name would put the server's working
// directory into the relative IRIs.
const root = "/"

// read parses the uploads.
func (j *job) read(ctx context.Context) (err error) {
	if err := j.measure(ctx); err != nil {
		return err
	}
	if err = j.readOntologies(ctx); err == nil {
		j.Input.Alignments, err = j.readAlignments(ctx, "alignment", "inputAlignment")
	}
	if err == nil {
		j.Options.Repair.Keep, err = j.readAlignments(ctx, "keep")
	}
	if err == nil {
		j.Options.Repair.Reject, err = j.readAlignments(ctx, "reject")
	}
	if err != nil {
		return faultOfUpload(err)
	}
	return nil
}

// loneAddress is a part that names a file where it should hold one.
var loneAddress = regexp.MustCompile(`^\s*(?i:file:|https?://)[^\s,;|]*\s*$`)

// measure holds all parts together to the limit after unpacking, before any is parsed.
func (j *job) measure(ctx context.Context) error {
	room := j.config.Limits.UnpackedBytes
	for _, p := range j.files {
		if len(p.content) == 0 {
			continue
		} else if loneAddress.Match(p.content) {
			return badRequest("%s: this is an address, and the server opens no file and fetches nothing; upload the content", p.name)
		}
		file, err := source.FromReader(p.name, p.open(ctx), j.config.Limits)
		size := int64(len(p.content))
		if err == nil {
			if file.Kind() == source.Workbook {
				size = file.WorkbookSize()
			} else if file.Packed() && file.Kind() == source.Text {
				size, err = io.Copy(io.Discard, io.LimitReader(file, room+1))
			}
			file.Close()
		}
		room -= size
		if room < 0 || source.UnpacksTooLarge(err) {
			return refuse(http.StatusRequestEntityTooLarge, "%s: with this part, the files unpack to more than the server's --max-unpacked-size of %s bytes",
				p.name, prose.Number(int(j.config.Limits.UnpackedBytes)))
		} else if err != nil {
			return faultOfUpload(err)
		}
	}
	return nil
}

func (j *job) readOntologies(ctx context.Context) error {
	given := j.filesOf("source", "target", "ontology")
	parts := slices.Concat(given, j.filesOf("import"))
	files := make([]*source.File, len(parts))
	for i, p := range parts {
		var err error
		if files[i], err = source.FromReader(root+p.name, p.open(ctx), j.config.Limits); err != nil {
			return err
		}
		defer files[i].Close()
	}
	detail := j.route.detail
	if j.Options.Repair.Rescore {
		detail = owl.Everything
	}
	read, err := document.ReadTogether(ctx, files, detail, j.config.Limits)
	if err != nil {
		return err
	}
	all := make([]*ontology.Ontology, len(read))
	for i, d := range read {
		d.Model().File = parts[i].name
		all[i] = (*ontology.Ontology)(d)
	}
	j.Input.Ontologies = all[:len(given)]
	for i, o := range all {
		j.warnOf(parts[i], o.Warnings())
		imports := func(importer *ontology.Ontology) bool { return slices.Contains(importer.Imported(), o) }
		if i >= len(given) && !slices.ContainsFunc(j.Input.Ontologies, imports) {
			j.warn("%s: not used, as nothing imports its IRI <%s>", parts[i].name, o.IRI())
		}
	}
	return nil
}

func (j *job) readAlignments(ctx context.Context, fields ...string) (alignments []*alignment.Alignment, err error) {
	options := append(slices.Clip(j.config.Predicates), alignment.WithLimits(j.config.Limits))
	for _, p := range j.filesOf(fields...) {
		if len(p.content) == 0 && p.field == "inputAlignment" { // a harness's way to say that there is none
			continue
		}
		a, err := alignment.Read(root+p.name, p.open(ctx), options...)
		if err != nil {
			return nil, err
		}
		a.File, alignments = p.name, append(alignments, a)
		j.warnOf(p, a.Warnings)
	}
	return alignments, nil
}

func (j *job) warnOf(p part, warnings []string) {
	for _, warning := range warnings {
		j.warn("%s: %s", p.name, warning)
	}
}

func (p part) open(ctx context.Context) io.Reader { return stoppable{ctx, bytes.NewReader(p.content)} }

// stoppable fails once its context ends. Its reads are short, since little may unpack to much.
type stoppable struct {
	ctx context.Context
	r   io.Reader
}

func (s stoppable) Read(p []byte) (int, error) {
	if err := s.ctx.Err(); err != nil {
		return 0, err
	}
	return s.r.Read(p[:min(len(p), 4<<10)])
}
