package gen

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec"
)

// lineWidth is about how many characters a line of a table has.
const lineWidth = 100

var oneALine = jen.Options{Open: "{", Close: "}", Separator: ",", Multi: true}

// variable declares name with value, if the driver needs it. Its comment is the name, followed by doc.
func (w *writer) variable(name, doc string, value jen.Code) {
	if w.needs(name) {
		w.declare(w.name(name)+" "+doc, jen.Var().Id(w.name(name)).Op("=").Add(value))
	}
}

// array declares name as an array of items. Their type, element, is one of Go's or of the driver's.
func (w *writer) array(name, doc, element string, items []jen.Code) {
	if w.needs(name) {
		w.variable(name, doc, jen.Index(jen.Op("...")).Add(w.id(element)).Custom(oneALine, items...))
	}
}

// byKind declares name as an array that is indexed by kind. It leaves out the kinds for which value returns nil.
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

// kindSet declares name as a copy of members, which is indexed by kind.
func (w *writer) kindSet(name, doc string, members []bool) {
	w.byKind(name, doc, "bool", func(kind spec.KindID) jen.Code {
		if !members[kind] {
			return nil
		}
		return jen.True()
	})
}

// strings declares name as an array of values, with as many on a line as fit.
func (w *writer) strings(name, doc string, values []string) {
	if !w.needs(name) {
		return
	}
	var lines []jen.Code
	for len(values) > 0 {
		count := fitOnLine(values)
		var line []jen.Code
		for _, value := range values[:count] {
			line = append(line, literal(value))
		}
		lines = append(lines, jen.List(line...))
		values = values[count:]
	}
	if len(lines) == 1 {
		w.variable(name, doc, jen.Index(jen.Op("...")).String().Values(lines...))
	} else {
		w.array(name, doc, "string", lines)
	}
}

// fitOnLine returns how many of values go on a line. The first always does.
func fitOnLine(values []string) int {
	width := 0
	for i, value := range values {
		if i > 0 && width+len(value) >= lineWidth {
			return i
		}
		width += len(value) + len(`"", `)
	}
	return len(values)
}

type constant struct {
	name  string
	value jen.Code
}

// constants declares those of group that the driver needs, under the comment doc.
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

var (
	uint8Type  = integerType{"uint8", 1}
	uint16Type = integerType{"uint16", 2}
	uint32Type = integerType{"uint32", 4}
	uint64Type = integerType{"uint64", 8}
)

// narrowest returns the smallest unsigned type that holds largest.
func narrowest(largest int) integerType {
	switch {
	case largest <= math.MaxUint8:
		return uint8Type
	case largest <= math.MaxUint16:
		return uint16Type
	}
	return uint32Type
}

func hexadecimal(n int) *jen.Statement { return verbatim(fmt.Sprintf("0x%X", n)) }

// rowMark makes a line of numbers a comment until the file has been formatted,
// which would take longer over each number than all the rest of generating.
// No other comment starts like this: the user's text comes after a space.
const rowMark = "//#"

// narrowNumbers is like numbers, with the smallest type that holds all values.
func (w *writer) narrowNumbers(name, doc string, values []int) {
	if len(values) > 0 {
		w.numbers(name, doc, narrowest(slices.Max(values)), values)
	}
}

// numbers declares name as an array of values, in short lines that are
// each keyed by the index that they start at. Lines of zeros are left out.
func (w *writer) numbers(name, doc string, element integerType, values []int) {
	if !w.needs(name) {
		return
	}
	perLine := 32
	if slices.Max(values) > 99 {
		perLine = 16
	}
	lines := jen.Null()
	for index := 0; index < len(values); index += perLine {
		line := values[index:min(index+perLine, len(values))]
		if slices.Max(line) > 0 {
			lines.Comment(rowMark + strconv.Itoa(index) + ": " + spellNumbers(line)).Line()
		}
	}
	w.table(name, doc, element, len(values), lines)
}

// table declares name as an array of length numbers, which lines spells out.
func (w *writer) table(name, doc string, element integerType, length int, lines jen.Code) {
	w.tableBytes += length * element.bytes
	w.variable(name, doc, jen.Index(jen.Lit(length)).Id(element.name).Op("{").Line().Add(lines).Op("}"))
}

// spellNumbers lists values, with a comma after each.
func spellNumbers(values []int) string {
	var text []byte
	for _, value := range values {
		text = strconv.AppendInt(text, int64(value), 10)
		text = append(text, ", "...)
	}
	return string(text[:len(text)-1])
}

// A field is part of a struct's literal, if it is set.
type field struct {
	name  string
	set   bool
	value jen.Code
}

// fields returns a literal with the fields that are set, and that the driver reads.
func (w *writer) fields(all ...field) jen.Code {
	return jen.ValuesFunc(func(g *jen.Group) {
		for _, f := range all {
			if f.set && w.driver.HasMember(f.name) {
				g.Id(f.name).Op(":").Add(f.value)
			}
		}
	})
}

func numberField(name string, value int) field { return field{name, value != 0, jen.Lit(value)} }

func listField(name, element string, values []int) field {
	return field{name, len(values) > 0, jen.Index().Id(element).ValuesFunc(func(g *jen.Group) {
		for _, value := range values {
			g.Lit(value)
		}
	})}
}
