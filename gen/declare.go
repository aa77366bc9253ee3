package gen

import (
	"math"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// lineWidth is about how many characters a line of a table has.
const lineWidth = 100

var oneALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// variable writes a table, if the driver needs it. Its doc goes on from its name.
func (w *writer) variable(name, doc string, value jen.Code) {
	if w.needs(name) {
		w.declare(w.name(name)+" "+doc, jen.Var().Id(w.name(name)).Op("=").Add(value))
	}
}

// array takes the name of one of Go's types, or of the driver's.
func (w *writer) array(name, doc, element string, items []jen.Code) {
	if w.needs(name) {
		w.variable(name, doc, jen.Index(jen.Op("...")).Add(w.id(element)).Custom(oneALine, items...))
	}
}

// byKind writes a table that is indexed by kind. A nil value is left out.
func (w *writer) byKind(name, doc, element string, value func(spec.KindID) jen.Code) {
	if !w.needs(name) {
		return
	}
	var items []jen.Code
	for kind := range spec.KindID(len(w.spec.Kinds)) {
		if v := value(kind); v != nil {
			items = append(items, w.kind(kind).Op(":").Add(v))
		}
	}
	w.variable(name, doc, jen.Index(jen.Lit(len(w.spec.Kinds))).Add(w.id(element)).Custom(oneALine, items...))
}

// kindSet writes a table that says of each kind whether it is a member.
func (w *writer) kindSet(name, doc string, members []bool) {
	w.byKind(name, doc, "bool", func(kind spec.KindID) jen.Code {
		if !members[kind] {
			return nil
		}
		return jen.True()
	})
}

func (w *writer) strings(name, doc string, values []string) {
	var lines []jen.Code
	for len(values) > 0 && w.needs(name) {
		var line []jen.Code
		for width := 0; len(values) > 0 && (width == 0 || width+len(values[0]) < lineWidth); values = values[1:] {
			line, width = append(line, literal(values[0])), width+len(values[0])+len(`"", `)
		}
		lines = append(lines, jen.List(line...))
	}
	if len(lines) == 1 {
		w.variable(name, doc, jen.Index(jen.Op("...")).String().Values(lines...))
	} else {
		w.array(name, doc, "string", lines)
	}
}

type constant struct {
	name  string
	value jen.Code
}

// constants writes those of a group that the driver needs.
func (w *writer) constants(doc string, group ...constant) {
	var definitions []jen.Code
	for _, c := range group {
		if w.needs(c.name) {
			definitions = append(definitions, jen.Id(w.name(c.name)).Op("=").Add(c.value))
		}
	}
	if len(definitions) == 1 {
		w.declare(doc, jen.Const().Add(definitions[0]))
	} else if len(definitions) > 1 {
		w.declare(doc, jen.Const().Defs(definitions...))
	}
}

type integerType struct {
	name  string
	bytes int
}

func narrowest(largest int) integerType {
	switch {
	case largest <= math.MaxUint8:
		return integerType{"uint8", 1}
	case largest <= math.MaxUint16:
		return integerType{"uint16", 2}
	}
	return integerType{"uint32", 4}
}

// rowMark makes a line of numbers a comment until the file has been formatted,
// which would take longer over each number than all the rest of generating.
// No other comment starts like this: the user's text comes after a space.
const rowMark = "//#"

func (w *writer) narrowNumbers(name, doc string, values []int) {
	if len(values) > 0 {
		w.numbers(name, doc, narrowest(slices.Max(values)), values)
	}
}

// numbers writes a table in short lines, each keyed by the index that it starts at. Lines of zeros are left out.
func (w *writer) numbers(name, doc string, element integerType, values []int) {
	if !w.needs(name) {
		return
	}
	lines, perLine := jen.Null(), 32
	if slices.Max(values) > 99 {
		perLine = 16
	}
	for index := 0; index < len(values); index += perLine {
		if line := values[index:min(index+perLine, len(values))]; slices.Max(line) > 0 {
			lines.Comment(rowMark + strconv.Itoa(index) + ": " + spellNumbers(line)).Line()
		}
	}
	w.table(name, doc, element, len(values), lines)
}

// table writes an array of numbers from its lines.
func (w *writer) table(name, doc string, element integerType, length int, lines jen.Code) {
	w.tableBytes += length * element.bytes
	w.variable(name, doc, jen.Index(jen.Lit(length)).Id(element.name).Op("{").Line().Add(lines).Op("}"))
}

func spellNumbers(values []int) string {
	var text []byte
	for _, value := range values {
		text = append(strconv.AppendInt(text, int64(value), 10), ", "...)
	}
	return string(text[:len(text)-1])
}
