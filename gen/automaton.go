package gen

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

var factColumns = [...]string{
	table.KindFact: "kleeneKindColumn", table.TraitsFact: "kleeneTraitsColumn", table.RuleFact: "kleeneRuleColumn",
	table.DecisionFact: "kleeneDecisionColumn", table.LoopFact: "kleeneLoopColumn", table.ModeFact: "kleeneModeColumn",
	table.PreviousFact: "kleenePreviousColumn", table.RivalsFact: "kleeneRivalsColumn",
}

// writeAutomaton writes the states, their rows, and the ways from input to columns.
func (w *writer) writeAutomaton() {
	t := w.tables
	cell := integerType{"uint16", 2}
	if t.Wide {
		cell = integerType{"uint32", 4}
	}
	w.declare(fmt.Sprintf("A %s is one of the table's %d states, plus flags.", w.name("kleeneCell"), t.Len()),
		jen.Type().Id(w.name("kleeneCell")).Op("=").Id(cell.name))
	cell.name = w.name("kleeneCell")
	constants := []constant{{"kleeneUndecoded", jen.Lit(t.Undecoded)}, {"kleeneOnlyStart", jen.Lit(t.Starts[0])}}
	for column, fact := range t.Facts {
		constants = append(constants, constant{factColumns[fact], jen.Lit(column)})
	}
	w.constants("The states that the code names, and the columns that hold facts about a state.", constants...)
	w.constants("A state times this is where its row starts.", constant{"kleeneScale", jen.Lit(t.Scale)})
	w.numbers("kleeneStarts", "holds the states before a token.", cell, t.Starts)
	w.numbers("kleeneDecisions", "holds the state that each decision starts in.", cell, t.Decisions)
	w.writeLoops()
	w.writeColumns()
	if t.Sparse == nil {
		w.writeDense(cell)
	} else {
		w.writeSparse(cell)
	}
}

func (w *writer) writeLoops() {
	var loops []jen.Code
	for _, loop := range w.tables.Loops {
		eight := func(name string, b byte) field {
			return field{name, b != 0, jen.LitRune(rune(b)).Op("*").Add(w.id("kleeneLowBits"))}
		}
		loops = append(loops, w.fields(eight("below", loop.Below), eight("a", loop.Stops[0]), eight("b", loop.Stops[1]), eight("c", loop.Stops[2]),
			field{"high", loop.High, w.id("kleeneHighBits")}))
	}
	const loopBytes = 5 * 8
	w.tableBytes += loopBytes * len(loops)
	w.array("kleeneLoops", "describes the looping states.", "kleeneLoop", loops)
}

func (w *writer) writeColumns() {
	t := w.tables
	w.numbers("kleeneByteColumns", "gives each byte its column.", columnType, t.ByteColumns[:])
	if len(t.WideColumns) == 1 {
		w.constants("All non-ASCII characters share a column.", constant{"kleeneRuneColumn", jen.Lit(t.WideColumns[0])})
	}
	if t.Runes == nil {
		return
	}
	codes := slices.Concat(t.ByteColumns[:driver.HoldCode], []int{t.HoldColumn}, t.WideColumns)
	codes = append(codes, make([]int, max(0, len(t.ByteColumns)-len(codes)))...)
	w.numbers("kleeneCodeColumns", "gives each code its column: ASCII, the hold code, then each sort of non-ASCII character.", columnType, codes)
	w.constants("The characters from the first of these on all have the second as their code.",
		constant{"kleeneRuneEnd", verbatim(fmt.Sprintf("0x%X", t.Runes.End))},
		constant{"kleeneLastCode", verbatim(fmt.Sprintf("0x%X", driver.HoldCode+1+t.Runes.Last))})
	w.narrowNumbers("kleeneTwoByteSorts", "gives the sort of each character of two bytes at once.", t.Runes.TwoByte)
	w.narrowNumbers("kleeneRuneRoots", "picks a branch by a character's high bits.", t.Runes.Roots)
	w.narrowNumbers("kleeneRuneBranches", "picks a leaf by the middle bits.", t.Runes.Branches)
	w.narrowNumbers("kleeneRuneLeaves", "picks the sort of character by the low bits.", t.Runes.Leaves)
}

// writeDense writes each row under its own key, and its kind by name, so that a row's lines only change with the row.
func (w *writer) writeDense(cell integerType) {
	const perLine = 16
	t, lines := w.tables, jen.Null()
	if t.Fused {
		for _, line := range w.describeColumns() {
			lines.Add(comment(line)).Line()
		}
	}
	for i := 1; i < t.Len(); i++ {
		row, kind := t.Row(i), "0"
		if slices.Max(row.Values) == 0 {
			continue
		}
		if row.Values[0] != 0 {
			kind = cell.name + "(" + w.kindName(spec.KindID(row.Values[0])) + ")"
		}
		first := fmt.Sprintf("%s%d: %s, ", rowMark, row.State*t.Scale, kind)
		if len(t.Sorts) <= perLine {
			lines.Comment(first + spellNumbers(row.Values[1:]) + " // " + printable(describeRow(row.Label))).Line()
			continue
		}
		lines.Comment(first + spellNumbers(row.Values[1:len(t.Facts)]) + " // " + printable(describeRow(row.Label))).Line()
		for line := range slices.Chunk(row.Values[len(t.Facts):], perLine) {
			lines.Comment(rowMark + spellNumbers(line)).Line()
		}
	}
	w.table("kleeneCells", "holds the rows. Each starts with the facts about its state.", cell, t.Slots*t.Width, lines)
}

func describeRow(label table.Label) string {
	switch label.Role {
	case table.AfterUndecoded:
		return "after a byte that must be decoded"
	case table.AfterStray:
		return "after a character that starts no token"
	case table.BeforeToken:
		return "before a token"
	case table.InDecision:
		return "deciding between rules"
	}
	if label.Cut {
		return "after ..." + quote(label.Text)
	}
	return "after " + quote(label.Text)
}

// describeColumns lists the characters of each column, a few on a line.
func (w *writer) describeColumns() []string {
	lines := []string{"The columns for characters:"}
	for i, column := range w.tables.Sorts {
		text := fmt.Sprintf("%d: %s", len(w.tables.Facts)+i, describeColumn(column))
		if last := &lines[len(lines)-1]; i > 0 && len(*last)+len(text) < lineWidth {
			*last += "   " + text
		} else {
			lines = append(lines, text)
		}
	}
	return lines
}

func describeColumn(column table.Column) string {
	const shownRanges = 3
	var uses []string
	ascii := column.Chars.Intersect(pattern.Set{{Lo: 0, Hi: unicode.MaxASCII}})
	if wide := column.Chars.Subtract(ascii); len(wide) > shownRanges {
		if len(ascii) > 0 {
			uses = append(uses, ascii.String())
		}
		uses = append(uses, fmt.Sprintf("one of %d ranges from %U on", len(wide), wide[0].Lo))
	} else if len(column.Chars) > 0 {
		uses = append(uses, column.Chars.String())
	}
	if column.Raw {
		uses = append(uses, "a non-ASCII byte")
	}
	if column.Hold {
		uses = append(uses, "the rest of a decoded character")
	}
	return strings.Join(uses, ", or ")
}

func (w *writer) writeSparse(cell integerType) {
	sparse := w.tables.Sparse
	w.numbers("kleeneTemplates", "holds a few whole rows, which states mostly follow.", cell, sparse.Templates)
	w.narrowNumbers("kleeneTemplateOf", "says where each state's template starts.", sparse.TemplateOf)
	w.narrowNumbers("kleeneSlotOf", "says where the slots start that hold a state's differences from its template.", sparse.SlotOf)
	w.narrowNumbers("kleeneSlotColumns", "says which column each slot is for.", sparse.SlotColumns)
	w.numbers("kleeneSlotCells", "holds the cell in each slot.", cell, sparse.SlotCells)
}
