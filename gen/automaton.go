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
	cell, column := w.writeTableTypes()
	w.writeTableConstants()
	w.numbers("kleeneStarts", "holds the states before a token.", cell, t.Starts)
	w.numbers("kleeneDecisions", "holds the state that each decision starts in.", cell, t.Decisions)
	w.writeLoops()
	w.writeLaneLimits()
	w.writeByteColumns(column)
	w.writeRuneColumns(column)
	if t.Sparse == nil {
		w.writeDense(cell)
	} else {
		w.writeSparse(cell)
	}
	w.writeKeywords()
	w.writeBitTables()
}

// writeTableTypes declares the types of a cell and of a column's number, and returns them.
func (w *writer) writeTableTypes() (cell, column integerType) {
	t := w.tables
	cellBase := uint16Type
	if t.Wide {
		cellBase = uint32Type
	}
	columnBase := narrowest(t.Width - 1)
	cell = integerType{w.name("kleeneCell"), cellBase.bytes}
	column = integerType{w.name("kleeneColumn"), columnBase.bytes}
	w.declare(fmt.Sprintf("The table has %d states, and rows of %d columns.", t.Len(), t.Width),
		jen.Type().Id(cell.name).Op("=").Id(cellBase.name).Line().
			Type().Id(column.name).Op("=").Id(columnBase.name))
	return cell, column
}

// writeTableConstants writes what the driver needs to find its way in the rows.
func (w *writer) writeTableConstants() {
	t := w.tables
	constants := []constant{{"kleeneUndecoded", jen.Lit(t.Undecoded)}, {"kleeneOnlyStart", jen.Lit(t.Starts[0])}}
	for i, attribute := range t.Attributes {
		constants = append(constants, constant{attributeColumns[attribute], jen.Lit(i)})
	}
	lastBlank := len(t.Attributes) + t.BlankColumns - 1
	constants = append(constants,
		constant{"kleeneLastBlankColumn", jen.Lit(lastBlank)},
		constant{"kleeneLastGoOnColumn", jen.Lit(lastBlank + t.GoOnColumns)})
	w.constants("The states and the columns that the code names.", constants...)

	stateMask := (w.stateRange() - 1) &^ driver.Flags
	w.constants("A cell's row starts at its bits in the mask, times any scale.",
		constant{"kleeneStateMask", hexadecimal(stateMask)},
		constant{"kleeneScale", jen.Lit(t.Scale)})
}

// writeBitTables writes the two tables that turn a byte into the list of its set bits.
func (w *writer) writeBitTables() {
	if !w.needs("kleeneBitPlaces") {
		return
	}
	var places []string
	var counts []int
	for b := range 256 {
		places = append(places, fmt.Sprintf("%#x", bitPlaces(byte(b))))
		counts = append(counts, bits.OnesCount8(byte(b)))
	}
	const perLine = 8
	lines := jen.Null()
	for line := range slices.Chunk(places, perLine) {
		lines.Comment(rowMark + strings.Join(line, ", ") + ",").Line()
	}
	w.table("kleeneBitPlaces", "lists the set bits of each byte, a byte for each, from the lowest.",
		uint64Type, len(places), lines)
	w.narrowNumbers("kleeneBitCounts", "counts the set bits of each byte.", counts)
}

// bitPlaces returns the indexes of the set bits of b, packed a byte each, from the lowest.
func bitPlaces(b byte) uint64 {
	var list uint64
	shift := 0
	for place := range uint64(8) {
		if b&(1<<place) != 0 {
			list |= place << shift
			shift += 8
		}
	}
	return list
}

// writeLoops writes the tables with which the cursor passes a run of bytes that keep a state.
func (w *writer) writeLoops() {
	t := w.tables
	inEachByte := func(name string, b byte) field {
		return field{name, b != 0, jen.LitRune(rune(b)).Op("*").Add(w.id("kleeneLowBits"))}
	}
	var loops []jen.Code
	for _, loop := range t.WideLoops {
		loops = append(loops, w.fields(
			inEachByte("below", loop.Below),
			inEachByte("a", loop.Stops[0]),
			inEachByte("b", loop.Stops[1]),
			inEachByte("c", loop.Stops[2]),
			field{"high", loop.High, w.id("kleeneHighBits")}))
	}
	const wordsPerLoop = 5
	w.tableBytes += len(loops) * wordsPerLoop * uint64Type.bytes
	w.array("kleeneWideLoops", "describes the states that all but a few bytes keep.", "kleeneWideLoop", loops)
	w.numbers("kleeneLoopSets", "gives each byte a bit for each of the other loops that it keeps.",
		uint8Type, t.LoopSets[:])
	w.constants("The bits of the loops among those that are passed eight bytes at a time.",
		constant{"kleeneWordLoops", jen.Lit(t.WordLoops)})
}

// writeByteColumns writes the tables that are indexed by a byte of the input.
func (w *writer) writeByteColumns(column integerType) {
	t := w.tables
	w.numbers("kleeneByteColumns", "gives each byte its column.", column, t.ByteColumns[:])
	var classes []int
	for b := range t.ByteColumns {
		classes = append(classes, driver.CharClass(byte(b)))
	}
	charClass := integerType{w.name("kleeneCharClass"), 1}
	w.numbers("kleeneByteClasses", "gives each byte its character class.", charClass, classes)
}

// writeRuneColumns writes the way from a non-ASCII character to its column.
func (w *writer) writeRuneColumns(column integerType) {
	t := w.tables
	if len(t.WideColumns) == 1 {
		w.constants("All non-ASCII characters share a column.", constant{"kleeneRuneColumn", jen.Lit(t.WideColumns[0])})
	}
	if t.Runes == nil {
		return
	}
	codes := slices.Concat(t.ByteColumns[:driver.HoldCode], []int{t.HoldColumn}, t.WideColumns)
	// With an element for every byte, the lanes need no bounds check.
	for len(codes) <= math.MaxUint8 {
		codes = append(codes, 0)
	}
	w.numbers("kleeneCodeColumns",
		"gives each code its column: ASCII, the hold code, then one for each set of non-ASCII characters that rules treat alike.", column, codes)
	w.constants("The characters from the first of these on all have the second as their code.",
		constant{"kleeneRuneEnd", hexadecimal(int(t.Runes.End))},
		constant{"kleeneLastCode", hexadecimal(table.WideCode(t.Runes.Last))})
	w.narrowNumbers("kleenePairCodes",
		"gives a character's code by the low six bits of its first two bytes, or 0 if those do not tell.",
		t.Runes.PairCodes)
	w.narrowNumbers("kleeneRuneRoots", "picks a branch by a character's high bits.", t.Runes.Roots)
	w.narrowNumbers("kleeneRuneBranches", "picks a leaf by the middle bits.", t.Runes.Branches)
	w.narrowNumbers("kleeneRuneLeaves", "picks the set that a character is in by its low bits.", t.Runes.Leaves)
}

// writeDense writes a table that is not sparse, whose elements have the type cell.
func (w *writer) writeDense(cell integerType) {
	t := w.tables
	lines := jen.Null()
	if t.Fused {
		for _, line := range w.describeColumns() {
			lines.Add(comment(line)).Line()
		}
	}
	for i := 1; i < t.Len(); i++ {
		row := t.Row(i)
		if slices.Max(row.Values) == 0 {
			continue
		}
		for _, line := range w.spellRow(row, cell) {
			lines.Comment(rowMark + line).Line()
		}
	}
	length := t.Slots * t.Width
	if w.needs("kleeneStateMask") {
		// With room for any masked state and any column, a look-up needs no bounds check.
		length = w.stateRange()*t.Scale + max(t.Width, math.MaxUint8)
	}
	w.table("kleeneCells", "holds the rows. Each starts with the attributes of its state.", cell, length, lines)
}

// spellRow returns the lines of row. It has its own key, and its kind by name, so that they only change with the row.
func (w *writer) spellRow(row table.Row, cell integerType) []string {
	const perLine = 16
	t := w.tables
	onFirstLine := len(t.Attributes)
	if len(t.CharColumns) <= perLine {
		onFirstLine = len(row.Values)
	}
	key := row.State * t.Scale
	kind := w.spellKind(row.Values[0], cell)
	label := printable(describeRow(row.Label))
	lines := []string{fmt.Sprintf("%d: %s, %s // %s", key, kind, spellNumbers(row.Values[1:onFirstLine]), label)}
	for line := range slices.Chunk(row.Values[onFirstLine:], perLine) {
		lines = append(lines, spellNumbers(line))
	}
	return lines
}

// spellKind returns a row's kind as a constant of the type cell.
func (w *writer) spellKind(kind int, cell integerType) string {
	maybeKeyword := len(w.spec.Kinds)
	switch kind {
	case 0:
		return "0"
	case maybeKeyword:
		return cell.name + "(" + w.name("kleeneMaybeKeyword") + ")"
	}
	return cell.name + "(" + w.kindName(spec.KindID(kind)) + ")"
}

// stateRange returns the least power of 2 that all states of a table that is not sparse are below.
func (w *writer) stateRange() int {
	t := w.tables
	lastState := (t.Slots - 1) * t.Width / t.Scale
	return 1 << bits.Len(uint(lastState))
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
	for i, column := range w.tables.CharColumns {
		text := fmt.Sprintf("%d: %s", len(w.tables.Attributes)+i, describeColumn(column))
		last := len(lines) - 1
		if i > 0 && len(lines[last])+len(text) < lineWidth {
			lines[last] += "   " + text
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
	wide := column.Chars.Subtract(ascii)
	if len(wide) > shownRanges {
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
	w.narrowNumbers("kleeneSlotOf", "says where the slots start that hold a state's differences from its template.",
		sparse.SlotOf)
	w.narrowNumbers("kleeneSlotColumns", "says which column each slot is for.", sparse.SlotColumns)
	w.numbers("kleeneSlotCells", "holds the cell in each slot.", cell, sparse.SlotCells)
}
