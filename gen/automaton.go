package gen

import (
	"fmt"
	"math"
	"math/bits"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

var attributeColumns = [...]string{
	table.KindAttribute:     "kleeneKindColumn",
	table.TraitsAttribute:   "kleeneTraitsColumn",
	table.RuleAttribute:     "kleeneRuleColumn",
	table.DecisionAttribute: "kleeneDecisionColumn",
	table.LoopAttribute:     "kleeneLoopColumn",
	table.ModeAttribute:     "kleeneModeColumn",
	table.PreviousAttribute: "kleenePreviousColumn",
	table.RivalsAttribute:   "kleeneRivalsColumn",
}

// writeAutomaton writes the states, their rows, and the ways from input to columns.
func (w *writer) writeAutomaton() {
	t := w.tables
	cell := integerType{"uint16", 2}
	if t.Wide {
		cell = integerType{"uint32", 4}
	}
	column := narrowest(t.Width - 1)
	w.declare(fmt.Sprintf("The table has %d states, and rows of %d columns.", t.Len(), t.Width),
		jen.Type().Id(w.name("kleeneCell")).Op("=").Id(cell.name).Line().Type().Id(w.name("kleeneColumn")).Op("=").Id(column.name))
	cell.name, column.name = w.name("kleeneCell"), w.name("kleeneColumn")
	constants := []constant{{"kleeneUndecoded", jen.Lit(t.Undecoded)}, {"kleeneOnlyStart", jen.Lit(t.Starts[0])}}
	for i, attribute := range t.Attributes {
		constants = append(constants, constant{attributeColumns[attribute], jen.Lit(i)})
	}
	w.constants("The states that the code names, and the columns that hold the attributes of a state.", constants...)
	w.constants("A cell's row starts at its bits in the mask, times any scale.",
		constant{"kleeneStateMask", verbatim(fmt.Sprintf("0x%X", (w.stateRange()-1)&^driver.Flags))}, constant{"kleeneScale", jen.Lit(t.Scale)})
	w.numbers("kleeneStarts", "holds the states before a token.", cell, t.Starts)
	w.numbers("kleeneDecisions", "holds the state that each decision starts in.", cell, t.Decisions)
	w.writeLoops()
	w.writeColumns(column)
	if t.Sparse == nil {
		w.writeDense(cell)
	} else {
		w.writeSparse(cell)
	}
	w.writeKeywords()
	w.writeBitTables()
}

// writeBitTables writes the two tables that turn a byte into the list of its set bits.
func (w *writer) writeBitTables() {
	if !w.needs("kleeneBitPlaces") {
		return
	}
	var places []string
	var counts []int
	for b := range 256 {
		list, count := uint64(0), 0
		for bit := range uint64(8) {
			if b>>bit&1 != 0 {
				list, count = list|bit<<(8*count), count+1
			}
		}
		places, counts = append(places, fmt.Sprintf("%#x", list)), append(counts, count)
	}
	lines := jen.Null()
	for line := range slices.Chunk(places, 8) {
		lines.Comment(rowMark + strings.Join(line, ", ") + ",").Line()
	}
	w.table("kleeneBitPlaces", "lists the set bits of each byte, a byte for each, from the lowest.", integerType{"uint64", 8}, len(places), lines)
	w.narrowNumbers("kleeneBitCounts", "counts the set bits of each byte.", counts)
}

func (w *writer) writeLoops() {
	var loops []jen.Code
	for _, loop := range w.tables.WideLoops {
		eight := func(name string, b byte) field {
			return field{name, b != 0, jen.LitRune(rune(b)).Op("*").Add(w.id("kleeneLowBits"))}
		}
		loops = append(loops, w.fields(eight("below", loop.Below), eight("a", loop.Stops[0]), eight("b", loop.Stops[1]), eight("c", loop.Stops[2]),
			field{"high", loop.High, w.id("kleeneHighBits")}))
	}
	const loopBytes = 5 * 8
	w.tableBytes += loopBytes * len(loops)
	w.array("kleeneWideLoops", "describes the states that all but a few bytes keep.", "kleeneWideLoop", loops)
	w.numbers("kleeneLoopSets", "gives each byte a bit for each of the other loops that it keeps.", integerType{"uint8", 1}, w.tables.LoopSets[:])
	w.numbers("kleeneBlanks", "marks the bytes that are skipped before a token.", integerType{"uint8", 1}, w.tables.Blanks[:])
	w.constants("How many bytes the lanes can run for what one plain token saves. The cursor loses most time at names.",
		constant{"kleeneTokenWorth", jen.Lit(tokenWorth(w.tables))})
}

// tokenWorth gives the measured mean length of a token up to which the lanes are faster than the cursor.
func tokenWorth(t *table.Tables) int {
	if t.HasNames {
		return 64
	}
	return 8
}

func (w *writer) writeColumns(column integerType) {
	t := w.tables
	w.numbers("kleeneByteColumns", "gives each byte its column.", column, t.ByteColumns[:])
	var classes []int
	for b := range t.ByteColumns {
		classes = append(classes, driver.CharClass(byte(b)))
	}
	w.numbers("kleeneByteClasses", "gives each byte its character class.", integerType{w.name("kleeneCharClass"), 1}, classes)
	if len(t.WideColumns) == 1 {
		w.constants("All non-ASCII characters share a column.", constant{"kleeneRuneColumn", jen.Lit(t.WideColumns[0])})
	}
	if t.Runes == nil {
		return
	}
	codes := slices.Concat(t.ByteColumns[:driver.HoldCode], []int{t.HoldColumn}, t.WideColumns)
	codes = append(codes, make([]int, max(0, len(t.ByteColumns)-len(codes)))...)
	w.numbers("kleeneCodeColumns", "gives each code its column: ASCII, the hold code, then each sort of non-ASCII character.", column, codes)
	w.constants("The characters from the first of these on all have the second as their code.",
		constant{"kleeneRuneEnd", verbatim(fmt.Sprintf("0x%X", t.Runes.End))},
		constant{"kleeneLastCode", verbatim(fmt.Sprintf("0x%X", driver.HoldCode+1+t.Runes.Last))})
	w.narrowNumbers("kleenePairCodes", "gives a character's code by the low six bits of its first two bytes, or 0 if those do not tell.", t.Runes.PairCodes)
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
		if row.Values[0] == len(w.spec.Kinds) {
			kind = cell.name + "(" + w.name("kleeneMaybeKeyword") + ")"
		} else if row.Values[0] != 0 {
			kind = cell.name + "(" + w.kindName(spec.KindID(row.Values[0])) + ")"
		}
		first, head := fmt.Sprintf("%s%d: %s, ", rowMark, row.State*t.Scale, kind), len(t.Attributes)
		if len(t.Sorts) <= perLine {
			head = len(row.Values)
		}
		lines.Comment(first + spellNumbers(row.Values[1:head]) + " // " + printable(describeRow(row.Label))).Line()
		for line := range slices.Chunk(row.Values[head:], perLine) {
			lines.Comment(rowMark + spellNumbers(line)).Line()
		}
	}
	length := t.Slots * t.Width
	if w.needs("kleeneStateMask") {
		length = w.stateRange()*t.Scale + max(t.Width, math.MaxUint8)
	}
	w.table("kleeneCells", "holds the rows. Each starts with the attributes of its state.", cell, length, lines)
}

// stateRange returns the least power of 2 that all states of a table that is not sparse are below.
func (w *writer) stateRange() int {
	return 1 << bits.Len(uint((w.tables.Slots-1)*w.tables.Width/w.tables.Scale))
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
		text := fmt.Sprintf("%d: %s", len(w.tables.Attributes)+i, describeColumn(column))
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
