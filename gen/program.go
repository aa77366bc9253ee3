package gen

import (
	"slices"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/spec/machine/program"
)

var opNames = [...]string{
	program.OpChar:   "kleeneOpChar",
	program.OpSplit:  "kleeneOpSplit",
	program.OpAnchor: "kleeneOpAnchor",
	program.OpOpen:   "kleeneOpOpen",
	program.OpClose:  "kleeneOpClose",
	program.OpRepeat: "kleeneOpRepeat",
}

// writeProgram writes the patterns that the threads run.
func (w *writer) writeProgram() {
	if !w.needs("kleeneProgram") {
		return
	}
	w.strings("kleeneGroupNames", "is indexed by group.", w.program.Groups)
	var items []jen.Code
	for i := 1; i < len(w.program.Insts); i++ {
		inst := w.program.Insts[i]
		value := jen.Values(w.id(opNames[inst.Op]), jen.Lit(inst.Operand), jen.Lit(inst.Then))
		items = append(items, jen.Lit(i).Op(":").Add(value))
	}
	w.array("kleeneProgram", "holds the instructions of all patterns.", "kleeneInst", items)
	var sets []jen.Code
	for _, set := range w.program.Sets {
		var bounds []jen.Code
		for _, r := range set {
			bounds = append(bounds, character(r.Lo), character(r.Hi).Op("+").Lit(1))
		}
		sets = append(sets, wrapped(bounds))
	}
	w.variable("kleeneSets", "holds the sets of characters that instructions read.",
		jen.Index(jen.Op("...")).Index().Rune().Custom(oneALine, sets...))
}

// character returns c as a rune literal if it is printable ASCII, and else as a number.
func character(c rune) *jen.Statement {
	if ' ' <= c && c <= '~' {
		return jen.LitRune(c)
	}
	return hexadecimal(int(c))
}

// wrapped returns a literal of items, on one line if they are few.
func wrapped(items []jen.Code) jen.Code {
	const perLine = 10
	if len(items) <= perLine {
		return jen.Values(items...)
	}
	var lines []jen.Code
	for line := range slices.Chunk(items, perLine) {
		lines = append(lines, jen.List(line...))
	}
	return jen.Custom(oneALine, lines...)
}
