package alignxml

import (
	"encoding/xml"
	"strings"

	"github.com/coalign/coalign/internal/syntax/alignments/record"
)

// Extensions returns the local name and the text of each attribute and child that a record's cell has beyond level 0.
// The text of a child includes the values of its attributes, and all of that of its own children.
func Extensions(origin record.Origin) (extensions [][2]string) {
	cell, ok := origin.(*extras)
	if !ok {
		return nil
	}
	decoder := xml.NewDecoder(strings.NewReader("<Cell" + cell.attributes + ">" + strings.Join(cell.elements, "") + "</Cell>"))
	var parts []string
	for depth := 0; ; {
		token, err := decoder.Token()
		if err != nil {
			return extensions
		}
		switch token := token.(type) {
		case xml.StartElement:
			depth++
			for _, a := range token.Attr {
				switch {
				case a.Name.Space == "xmlns" || a.Name.Local == "xmlns" || a.Name.Local == "datatype" || a.Name.Local == "lang" || a.Name.Local == "parseType":
				case depth == 1:
					extensions = append(extensions, [2]string{a.Name.Local, a.Value})
				default:
					parts = append(parts, a.Value)
				}
			}
		case xml.CharData:
			parts = append(parts, strings.Fields(string(token))...)
		case xml.EndElement:
			if depth--; depth == 1 && len(parts) > 0 {
				extensions, parts = append(extensions, [2]string{token.Name.Local, strings.Join(parts, " ")}), nil
			}
		}
	}
}
