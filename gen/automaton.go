package gen

import (
	"fmt"
	"slices"
	"strings"
	"unicode"

	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// writeAutomaton writes the states, the transitions, and the ways from input to columns.
func (w *writer) writeAutomaton() {
	t := w.tables
	state := narrowest(t.States - 1)
	w.file.Line().Add(comment(fmt.Sprintf("A %s is one of the automaton's %d states.", w.name("kleeneState"), t.States)))
	w.file.Type().Add(w.id("kleeneState")).Op("=").Id(state.name)
	state.name = w.name("kleeneState")
	w.constants("Where the sorts of state begin.",
		constant{"kleeneFirstLoop", jen.Lit(int(t.FirstLoop))},
		constant{"kleeneLost", jen.Lit(int(t.Lost))},
		constant{"kleeneStray", jen.Lit(int(t.Stray()))})

	w.numbers("kleeneStarts", "holds the states before a token.", state, section{values: ints(t.Starts)})
	// With an entry for every value of a byte, indexing by a byte-sized state needs no check.
	accepts := append(ints(t.Accepts), make([]int, max(0, 256-t.States))...)
	w.narrowNumbers("kleeneAccepts", "says what each state accepts.", accepts)
	w.narrowNumbers("kleeneDecisionOf", "gives each state with conditions the number of its decision, from 1.", t.DecisionOf)
	w.numbers("kleeneDecisions", "holds the state that each decision starts in.", state, section{values: ints(t.Decisions)})
	w.writeLoops()
	w.writeColumns()
	if t.Sparse == nil {
		w.writeDense(state)
	} else {
		w.writeSparse(state)
	}
	w.writeBitTables()
}

// writeBitTables writes the two tables that turn a byte into the list of its set bits.
func (w *writer) writeBitTables() {
	var indexes []string
	var counts []int
	for b := range 256 {
		list, count := uint64(0), 0
		for bit := range uint64(8) {
			if b>>bit&1 != 0 {
				list, count = list|bit<<(8*count), count+1
			}
		}
		indexes, counts = append(indexes, fmt.Sprintf("%#x", list)), append(counts, count)
	}
	var rows []jen.Code
	for row := range slices.Chunk(indexes, 8) {
		rows = append(rows, verbatim(fmt.Sprintf("%d: %s", 8*len(rows), strings.Join(row, ", "))))
	}
	w.array("kleeneBitIndexes", "lists the set bits of each byte, a byte for each, from the lowest.", jen.Uint64(), rows)
	w.narrowNumbers("kleeneBitCounts", "counts the set bits of each byte.", counts)
}

func (w *writer) writeLoops() {
	var loops []jen.Code
	for _, loop := range w.tables.Loops {
		loops = append(loops, jen.ValuesFunc(func(g *jen.Group) {
			for i, b := range append([]byte{loop.Below}, loop.Stops[:]...) {
				if b != 0 {
					g.Id([]string{"below", "a", "b", "c"}[i]).Op(":").LitRune(rune(b)).Op("*").Add(w.id("kleeneLowBits"))
				}
			}
			if loop.High {
				g.Id("high").Op(":").Add(w.id("kleeneHighBits"))
			}
		}))
	}
	const loopBytes = 5 * 8
	w.tableBytes += loopBytes * len(loops)
	w.array("kleeneLoops", "describes each looping state.", w.id("kleeneLoop"), loops)
}

// column returns what the driver adds to a state, or to a row's start, to reach a column.
func (w *writer) column(index int) int {
	if w.tables.Sparse != nil {
		return index
	}
	return index * w.tables.States
}

func (w *writer) writeColumns() {
	t := w.tables
	var bytes, codes []int
	for _, index := range t.ByteColumns {
		bytes = append(bytes, w.column(index))
	}
	w.numbers("kleeneByteColumns", "gives each byte its column.", columnType, section{values: bytes})
	if len(t.WideColumns) == 1 {
		w.constants("All non-ASCII characters share a column.", constant{"kleeneRuneColumn", jen.Lit(w.column(t.WideColumns[0]))})
	}
	if t.Runes == nil {
		return
	}
	for _, index := range append([]int{t.HoldColumn}, t.WideColumns...) {
		codes = append(codes, w.column(index))
	}
	codes = append(codes, make([]int, max(0, len(bytes)-holdCode-len(codes)))...)
	w.numbers("kleeneCodeColumns", "gives each code its column.", columnType,
		section{"ASCII", bytes[:holdCode]}, section{"the hold code, then each sort of non-ASCII character", codes})
	w.constants("The shape of the three tables that give a non-ASCII character its code.",
		constant{"kleeneBranchBits", jen.Lit(t.Runes.BranchBits)},
		constant{"kleeneLeafBits", jen.Lit(t.Runes.LeafBits)},
		constant{"kleeneRuneEnd", verbatim(fmt.Sprintf("0x%X", t.Runes.End))},
		constant{"kleeneLastCode", verbatim(fmt.Sprintf("0x%X", holdCode+1+t.Runes.Last))})
	w.narrowNumbers("kleeneTwoByteSorts", "gives the sort of each character of two bytes at once.", t.Runes.TwoByte)
	w.narrowNumbers("kleeneRuneRoots", "picks a branch by a character's high bits.", t.Runes.Roots)
	w.narrowNumbers("kleeneRuneBranches", "picks a leaf by the middle bits.", t.Runes.Branches)
	w.narrowNumbers("kleeneRuneLeaves", "picks the sort of character by the low bits.", t.Runes.Leaves)
}

func (w *writer) writeDense(state integerType) {
	var sections []section
	for _, column := range w.tables.Columns {
		sections = append(sections, section{describeColumn(column), ints(column.Next)})
	}
	w.numbers("kleeneTransitions", "holds the next state of each state, one column after another.", state, sections...)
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
	return "on " + strings.Join(uses, ", or ")
}

func (w *writer) writeSparse(state integerType) {
	sparse := w.tables.Sparse
	w.numbers("kleeneTemplates", "holds a few whole rows, which states mostly follow.", state, section{values: ints(sparse.Templates)})
	w.narrowNumbers("kleeneTemplateOf", "says where each state's template starts.", sparse.TemplateOf)
	w.narrowNumbers("kleeneSlotOf", "says where the slots start that hold a state's differences from its template.", sparse.SlotOf)
	w.narrowNumbers("kleeneSlotColumns", "says which column each slot is for.", sparse.SlotColumns)
	w.numbers("kleeneSlotTargets", "holds the next state in each slot.", state, section{values: ints(sparse.SlotTargets)})
}
