package tables

import (
	"archive/zip"
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/diag"
	"github.com/coalign/coalign/internal/files/source"
	"github.com/coalign/coalign/internal/prose"
	"github.com/coalign/coalign/internal/syntax/xmlscan"
)

// workbook is what the sheets of a file share.
//
// excelize writes workbooks, but does not serve to read them. Its stream of rows tells no date or truth value from a
// number, and ends in silence where the XML is damaged. Its other calls allocate every cell up to the last.
type workbook struct {
	file     *source.File
	parts    map[string]*zip.File
	unpacked int64
	sheets   []sheet
	shared   []string
	styles   []display
	from1904 bool
}

type sheet struct {
	name, part string // a chart has no part
	hidden     bool
}

func (t *Table) readWorkbook(file *source.File, choice string) error {
	w, err := openWorkbook(file)
	if err != nil {
		return err
	}
	candidates, err := w.choose(choice)
	if err != nil {
		return err
	}
	for _, s := range candidates {
		if t.grid, t.Warnings, err = w.readSheet(s); err != nil {
			return err
		}
		if t.grid.height == 0 && len(t.Warnings) == 0 {
			continue
		}
		if choice == "" && len(w.sheets) > 1 {
			t.Warnings = slices.Insert(t.Warnings, 0, fmt.Sprintf("of the sheets %s, only %.40q was read; --sheet names another", w.sheetNames(), s.name))
		}
		if t.grid.height == 0 {
			return diag.Errorf(0, "the sheet %.40q has no values", s.name).WithHint("%s", strings.Join(t.Warnings, "; "))
		}
		return nil
	}
	if choice != "" {
		return diag.Errorf(0, "the sheet %.40q is empty", candidates[0].name).WithHint("the workbook has %s", w.sheetNames())
	}
	return diag.Errorf(0, "no visible sheet of the workbook has a value").WithHint("it has %s", w.sheetNames())
}

// choose returns the sheets to try. A name goes before a number, as a sheet may be called 2024, or 2.
func (w *workbook) choose(choice string) ([]sheet, error) {
	if choice == "" {
		return slices.DeleteFunc(slices.Clone(w.sheets), func(s sheet) bool { return s.hidden }), nil
	}
	at := slices.IndexFunc(w.sheets, func(s sheet) bool { return strings.EqualFold(strings.TrimSpace(s.name), strings.TrimSpace(choice)) })
	if number, err := strconv.Atoi(choice); at < 0 && err == nil {
		at = number - 1
	}
	if at < 0 || at >= len(w.sheets) {
		return nil, diag.Errorf(0, "there is no sheet %.40q", choice).WithHint("the workbook has %s", w.sheetNames())
	}
	return w.sheets[at : at+1], nil
}

func (w *workbook) sheetNames() string {
	const shown = 12 // keeps the message readable
	return prose.List(prose.Map(w.sheets, func(s sheet) string {
		if s.hidden {
			return fmt.Sprintf("%.40q (hidden)", s.name)
		}
		return fmt.Sprintf("%.40q", s.name)
	}), shown)
}

func openWorkbook(file *source.File) (*workbook, error) {
	content := file.Binary()
	archive, err := zip.NewReader(content, content.Size())
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) { // no name is ever used as a path
		return nil, damaged("workbook", err)
	}
	w := &workbook{file: file, parts: map[string]*zip.File{}}
	for _, entry := range archive.File {
		w.parts[partName("", entry.Name)] = entry
	}
	sheetParts, others := map[string]string{}, map[string]string{}
	err = w.scan("xl/_rels/workbook.xml.rels", func(e element) error {
		kind, part := path.Base(e.attribute("Type")), partName("xl", e.attribute("Target"))
		if others[kind] = part; kind == "worksheet" {
			sheetParts[e.attribute("Id")] = part
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	err = w.scan("xl/workbook.xml", func(e element) error {
		switch e.Name.Local {
		case "workbookPr":
			w.from1904 = w.from1904 || e.flag("date1904")
		case "sheet":
			w.sheets = append(w.sheets, sheet{unescape(e.attribute("name")), sheetParts[e.attribute("id")], strings.HasSuffix(e.attribute("state"), "idden")})
		}
		return nil
	})
	if err == nil && len(w.sheets) == 0 {
		err = damaged("workbook", errors.New("it lists no sheet"))
	}
	if part := others["styles"]; err == nil && w.parts[part] != nil {
		err = w.readStyles(part)
	}
	if part := others["sharedStrings"]; err == nil && w.parts[part] != nil {
		err = w.scan(part, func(e element) (err error) {
			if e.Name.Local == "si" {
				var text string
				text, err = e.text()
				w.shared = append(w.shared, text)
			}
			return err
		})
	}
	return w, err
}

func partName(folder, target string) string {
	target = strings.ToLower(strings.ReplaceAll(target, `\`, "/"))
	if path.IsAbs(target) {
		folder = ""
	}
	return path.Join("/", folder, target)[1:]
}

// scan visits the start of each element of a part, unless an earlier visit has read past it.
func (w *workbook) scan(part string, visit func(element) error) error {
	entry := w.parts[part]
	if entry == nil {
		return damaged("workbook", fmt.Errorf("it lacks %.60q", part))
	}
	// archive/zip fails rather than give more than the stated size.
	w.unpacked += int64(min(entry.UncompressedSize64, 1<<60))
	if err := w.file.CheckExpansion(w.unpacked); err != nil {
		return err
	}
	content, err := entry.Open()
	if err != nil {
		return damaged("workbook", err)
	}
	defer content.Close()
	e := element{xmlscan.New(content, w.file.Limits())}
	for {
		kind, err := e.Next()
		if err == nil && kind == xmlscan.StartTag {
			err = visit(e)
		}
		if refused, ok := errors.AsType[refusal](err); ok {
			return refused.error
		} else if err != nil {
			return damaged("workbook", fmt.Errorf("%.60s: %w", part, err))
		} else if kind == xmlscan.End {
			return nil
		}
	}
}

// refusal is an error that is no sign of damage.
type refusal struct{ error }

func damaged(what string, cause any) error {
	return diag.Errorf(0, "the %s is damaged (%.200s)", what, prose.OneLine(fmt.Sprint(cause))).WithHint("save, download or copy it again")
}

// element is a scanner that stands at a start tag. Namespaces are ignored, as the strict and the transitional
// standard differ in them.
type element struct{ *xmlscan.Scanner }

func (e element) attribute(name string) string {
	for _, a := range e.Attributes {
		if a.Local == name {
			return string(a.Value)
		}
	}
	return ""
}

func (e element) flag(name string) bool {
	value := e.attribute(name)
	return value == "1" || value == "true"
}

// children reads to the end of the element. Each visit must read to the end of its child.
func (e element) children(visit func() error) error {
	for {
		kind, err := e.Next()
		if err == nil && kind == xmlscan.StartTag {
			err = visit()
		}
		if err != nil || kind == xmlscan.EndTag {
			return err
		}
	}
}

// text reads to the end of the element, and joins the runs of a string, less their phonetic guides.
func (e element) text() (string, error) {
	var text []byte
	isText := func() bool { return e.Name.Local == "t" || e.Name.Local == "v" }
	for depth, guide, inText := 1, 0, isText(); depth > 0; {
		switch kind, err := e.Next(); {
		case err != nil:
			return "", err
		case kind == xmlscan.StartTag:
			if depth, inText = depth+1, isText(); e.Name.Local == "rPh" {
				guide++
			}
		case kind == xmlscan.EndTag:
			if depth, inText = depth-1, false; e.Name.Local == "rPh" {
				guide--
			}
		case kind == xmlscan.Text && inText && guide == 0:
			text = append(text, e.Text...)
		}
	}
	return unescape(string(text)), nil
}
