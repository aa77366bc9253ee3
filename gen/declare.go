package gen

import (
	"math"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"
)

// rowWidth is about how many characters a row of a table has.
const rowWidth = 100

var oneALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// variable writes a table, if the driver needs it. Its doc goes on from its name.
func (w *writer) variable(name, doc string, value jen.Code) {
	if w.needed[name] {
		w.file.Line().Add(comment(w.name(name) + " " + doc))
		w.file.Var().Add(w.id(name)).Op("=").Add(value)
	}
}

func (w *writer) declare(name, doc string, arrayType *jen.Statement, items []jen.Code) {
	w.variable(name, doc, arrayType.Custom(oneALine, items...))
}

func (w *writer) array(name, doc string, element jen.Code, items []jen.Code) {
	w.declare(name, doc, jen.Index(jen.Op("...")).Add(element), items)
}

func (w *writer) strings(name, doc string, values []string) {
	var rows []jen.Code
	for len(values) > 0 {
		var row []jen.Code
		for width := 0; len(values) > 0 && (width == 0 || width+len(values[0]) < rowWidth); values = values[1:] {
			row, width = append(row, jen.Lit(values[0])), width+len(values[0])+len(`"", `)
		}
		rows = append(rows, jen.List(row...))
	}
	w.array(name, doc, jen.String(), rows)
}

type constant struct {
	name  string
	value jen.Code
}

// constants writes those of a group that the driver needs.
func (w *writer) constants(doc string, group ...constant) {
	var definitions []jen.Code
	for _, c := range group {
		if w.needed[c.name] {
			definitions = append(definitions, w.id(c.name).Op("=").Add(c.value))
		}
	}
	if len(definitions) > 0 {
		w.file.Line().Add(comment(doc))
		w.file.Const().Defs(definitions...)
	}
}

type integerType struct {
	name  string
	bytes int
}

// columnType is as wide as an index, so that a column needs no conversion.
var columnType = integerType{"uint", 8}

func narrowest(largest int) integerType {
	switch {
	case largest <= math.MaxUint8:
		return integerType{"uint8", 1}
	case largest <= math.MaxUint16:
		return integerType{"uint16", 2}
	}
	return integerType{"uint32", 4}
}

func ints[T ~int32 | ~uint32](values []T) []int {
	converted := make([]int, len(values))
	for i, value := range values {
		converted[i] = int(value)
	}
	return converted
}

// A section is a stretch of a table, under a comment if it has a label.
type section struct {
	label  string
	values []int
}

func (w *writer) narrowNumbers(name, doc string, values []int) {
	if len(values) > 0 {
		w.numbers(name, doc, narrowest(slices.Max(values)), section{values: values})
	}
}

// rowMark makes a row of numbers a comment until the file has been formatted,
// which would take longer over each number than all the rest of generating.
// No other comment starts like this: the user's text comes after a space.
const rowMark = "//#"

// numbers writes a table in short rows, each keyed by the index that it starts
// at. Rows of zeros are left out.
func (w *writer) numbers(name, doc string, element integerType, sections ...section) {
	if !w.needed[name] {
		return
	}
	rows := jen.Op("{").Line()
	index := 0
	for _, s := range sections {
		perRow := 32
		if largest := slices.Max(s.values); largest > 99 {
			perRow = 16
		}
		if s.label != "" {
			rows.Add(comment(s.label)).Line()
		}
		for values := range slices.Chunk(s.values, perRow) {
			if slices.Max(values) > 0 {
				rows.Comment(rowMark + spellRow(index, values)).Line()
			}
			index += len(values)
		}
	}
	w.tableBytes += index * element.bytes
	w.variable(name, doc, jen.Index(jen.Lit(index)).Id(element.name).Add(rows).Op("}"))
}

func spellRow(index int, values []int) string {
	text := append(strconv.AppendInt(nil, int64(index), 10), ':')
	for _, value := range values {
		text = append(strconv.AppendInt(append(text, ' '), int64(value), 10), ',')
	}
	return string(text)
}
