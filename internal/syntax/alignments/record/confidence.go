package record

import (
	"math"
	"strconv"
	"strings"

	"github.com/coalign/coalign/internal/diag"
)

// Confidences reads the confidences of one file, which may have decimal commas or be percentages.
type Confidences struct {
	// DecimalComma is whether the file has shown that a comma in a number is no thousands separator.
	DecimalComma bool

	doubt error
	// Percentages are the numbers from 2 to 100. Any others above 1 show a scale of the matcher's own.
	blanks, percentages Tally
	fractions, others   int
}

// Parse returns a confidence, or 1 if text is empty.
func (c *Confidences) Parse(text string, line int) (float64, error) {
	if text == "" {
		c.blanks.Add(line, "")
		return 1, nil
	}
	value, ok := ParseNumber(text)
	if !ok {
		return 0, diag.Errorf(line, "the confidence %.40q is not a finite number", text).WithHint("write it like 0.85")
	}
	switch {
	case value <= 1:
		c.fractions++
	case 2 <= value && value <= 100:
		c.percentages.Add(line, text)
	default:
		c.others++
	}
	switch whole, fraction, hasComma := strings.Cut(strings.TrimLeft(text, "+-"), ","); {
	case !hasComma:
	case len(fraction) != 3 || len(whole) > 3 || whole == "" || whole[0] == '0':
		c.DecimalComma = true
	case c.doubt == nil:
		c.doubt = diag.Errorf(line, "the comma in the confidence %q may mark decimals or thousands", text).
			WithHint("use a decimal point, and no thousands separator")
	}
	return value, nil
}

// ParseOf is Parse for a row that may say Not. Such a row holds whatever its confidence, so a blank one is no guess.
func (c *Confidences) ParseOf(negated bool, text string, line int) (float64, error) {
	if negated && text == "" {
		return 1, nil
	}
	return c.Parse(text, line)
}

// Err returns, at the end of the file, the first number that the others have not made plain.
func (c *Confidences) Err() error {
	if c.DecimalComma {
		return nil
	}
	return c.doubt
}

// Warn reports, at the end of the file, the confidences that will outweigh the rest by what may be a slip.
func (c *Confidences) Warn(w *Warnings) {
	if c.fractions+c.percentages.Count+c.others > 0 {
		c.blanks.Warn(w, "blank confidences among given ones, which count as 1")
	}
	if c.fractions > 0 && c.others == 0 {
		c.percentages.Warn(w, "confidences that look like percentages among fractions, but have no % and so are taken as they stand")
	}
}

// ParseNumber reads a finite number or a percentage, with a decimal point or comma.
func ParseNumber(text string) (float64, bool) {
	// ParseFloat also reads Go's hexadecimal and underscores, which no matcher means.
	if !strings.ContainsAny(text, "0123456789") || strings.ContainsAny(text, "xX_") {
		return 0, false
	}
	if number, isPercentage := strings.CutSuffix(text, "%"); isPercentage {
		text = strings.TrimSpace(number) + "e-2"
	}
	value, err := strconv.ParseFloat(strings.Replace(text, ",", ".", 1), 64)
	return value, err == nil && !math.IsInf(value, 0)
}

// FormatConfidence gives the fewest digits that read back as the same number.
func FormatConfidence(confidence float64) string { return strconv.FormatFloat(confidence, 'g', -1, 64) }
