package tables

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"time"
	"unicode/utf16"

	"github.com/coalign/coalign/internal/syntax/tsv"
)

// display is as much of a cell's number format as says what the number is. Rounding, percent signs and currencies do
// not: 0.85 is 0.85, though it be shown as 0.9 or 85%.
type display struct {
	isDate, isDuration bool
	digits             int // that leading zeros make up, as in an identifier or a postcode
}

func (w *workbook) readStyles(part string) error {
	custom := map[string]display{}
	return w.scan(part, func(e element) error {
		switch e.Name.Local {
		case "numFmt":
			custom[e.attribute("numFmtId")] = displayOf(e.attribute("formatCode"))
		case "cellXfs":
			return e.children(func() error {
				id := e.attribute("numFmtId")
				shown, isCustom := custom[id]
				if n, _ := strconv.Atoi(id); !isCustom {
					shown = builtInDisplay(n)
				}
				w.styles = append(w.styles, shown)
				_, err := e.text()
				return err
			})
		}
		return nil
	})
}

// builtInDisplay knows the East Asian and Thai dates too.
func builtInDisplay(id int) display {
	return display{isDuration: id == 46, isDate: 14 <= id && id <= 22 || 27 <= id && id <= 36 || 45 <= id && id <= 47 || 50 <= id && id <= 58 || 71 <= id && id <= 81}
}

var (
	literalInFormat = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`"[^"]*"|[\\_*].`) })
	noteInFormat    = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`\[[^\]]*\]|general`) })
)

func displayOf(code string) display {
	if strings.Trim(code, "0") == "" {
		return display{digits: min(len(code), 64)}
	}
	code = literalInFormat().ReplaceAllString(strings.ToLower(code), "")
	return display{
		isDuration: strings.Contains(code, "h]") || strings.Contains(code, "[m]") || strings.Contains(code, "[mm]"),
		isDate:     strings.ContainsAny(noteInFormat().ReplaceAllString(code, ""), "ymdhs"),
	}
}

// text spells a stored number. It is rounded if it is whole and longer than the 15 digits that spreadsheets keep.
func (d display) text(stored string, from1904 bool) (text string, isRounded bool) {
	if !tsv.IsNumber(stored) {
		return stored, false
	}
	number, _ := strconv.ParseFloat(stored, 64)
	const day, lastDate, firstDate = 24 * 60 * 60 * 1000, 2958466, -693593 // the years 1 to 9999
	if milliseconds := int64(math.Round(number * day)); firstDate <= number && number < lastDate {
		switch {
		case d.isDuration && number >= 0, d.isDate && 0 <= number && number < 1:
			return fmt.Sprintf("%02d:%s", milliseconds/(day/24), time.UnixMilli(milliseconds).UTC().Format("04:05.999")), false
		case d.isDate && !d.isDuration:
			start := time.Date(1899, 12, 30, 0, 0, 0, 0, time.UTC)
			if from1904 {
				start = time.Date(1904, 1, 1, 0, 0, 0, 0, time.UTC)
			} else if 0 < number && number < 60 { // Excel counts a 29 February 1900
				milliseconds += day
			}
			return instantText(time.UnixMilli(start.UnixMilli()+milliseconds), false), false
		}
	}
	if strings.ContainsAny(stored, ".eE") { // Excel stores 0.85 as 0.84999999999999998
		stored = floatText(number, 64)
	}
	if number >= 0 && number == math.Trunc(number) {
		stored = strings.Repeat("0", max(0, d.digits-len(stored))) + stored
	}
	return stored, math.Abs(number) >= 1e15 && number == math.Trunc(number)
}

// floatText has no exponent where an identifier or a confidence might be meant.
func floatText(number float64, bits int) string {
	if size := math.Abs(number); size >= 1e21 || size != 0 && size < 1e-9 {
		return strconv.FormatFloat(number, 'g', -1, bits)
	}
	return strconv.FormatFloat(number, 'f', -1, bits)
}

// instantText is ISO 8601. Data frames and spreadsheets keep a date as its midnight.
func instantText(t time.Time, isUTC bool) string {
	text := t.UTC().Format("2006-01-02T15:04:05.999999999")
	if isUTC {
		return text + "Z"
	}
	return strings.TrimSuffix(text, "T00:00:00")
}

var escapedUnits = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(_x[[:xdigit:]]{4}_)+`) })

// unescape reads _x000D_, which is how a workbook spells a character that XML would refuse or change.
func unescape(text string) string {
	if !strings.Contains(text, "_x") {
		return text
	}
	return escapedUnits().ReplaceAllStringFunc(text, func(run string) string {
		var units []uint16
		for ; run != ""; run = run[len("_x000D_"):] {
			unit, _ := strconv.ParseUint(run[2:6], 16, 16) // the pattern has checked it
			units = append(units, uint16(unit))
		}
		return string(utf16.Decode(units))
	})
}
