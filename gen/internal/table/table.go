// Package table lays a compiled spec out as the numbers that the driver reads.
// It knows nothing of Go syntax. The driver's table.go says what the numbers mean.
package table

import (
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Tables is all that a scanner knows about its spec. States and cells are
// numbers as the driver sees them, and a column is an index into a row.
type Tables struct {
	// Fused says that a cell where a token ends leads on to the next token's first state.
	Fused bool
	Facts []Fact   // what the first columns hold
	Sorts []Column // the columns after those, for characters
	Width int      // of a row, with any padding
	Slots int      // how many rows there is room for
	Scale int      // a state times this is where its row starts in a table that is not Sparse
	Wide  bool     // a cell needs 32 bits

	Sparse *Sparse // the rows compressed, if they are too large as they are

	Starts    []int // by mode, by class of previous kind, and by side before if Anchored
	Decisions []int // where each starts, by side before if Anchored
	Undecoded int   // the state for a byte that does not tell enough about its character

	ByteColumns [256]int
	WideColumns []int // one for each sort of non-ASCII character; none for the encoding bytes
	HoldColumn  int   // for the bytes after a character's first, if there are Runes
	Runes       *Trie // from a character to an index into WideColumns, if there are several

	Rules   []Rule // the first does nothing
	Rivals  [][]Rival
	Loops   []Loop
	Classes []int // by kind: its class as the previous token

	Decodes   bool // some cell is Undecoded
	Switches  bool // some plain token switches the mode
	Anchored  bool // the character before a position matters
	NeedsMemo bool // some input would otherwise take quadratic time

	rows  []row
	slots []int // by row
}

// A Fact is something that a row says about its state.
type Fact uint8

// The facts.
const (
	KindFact Fact = iota
	TraitsFact
	RuleFact
	DecisionFact
	LoopFact
	ModeFact
	PreviousFact
	RivalsFact
	factCount
)

// A Column is some characters that all states treat alike.
type Column struct {
	Chars pattern.Set
	Raw   bool // it is also for the bytes of non-ASCII characters that are not decoded
	Hold  bool // it is also HoldColumn

	source int // an index into row.next
}

// A Row is a state, as the generated file lists it.
type Row struct {
	State  int
	Label  Label
	Values []int // by column, without padding
}

const (
	// shortCells is how many cells 16 bits can tell apart.
	shortCells = 1 << 16
	// maxScale is where compression starts. Below it the table is under a megabyte
	// of source, and plain indexing is faster.
	maxScale = 2
	// stateUnit is what all states are multiples of, to leave room for the flags.
	stateUnit = driver.Flags + 1
)

// New lays out m.
func New(m *machine.Machine) (*Tables, error) {
	// Each plan gives up some speed for size, and the last cannot fail for size.
	plans := []plan{{fused: true, hinted: true}, {fused: true}, {}}
	if m.Spec.Engine == spec.Small {
		plans = plans[2:]
	} else if len(m.Spec.Modes) == 1 {
		plans = plans[1:]
	}
	b, err := build(m, plans[0])
	for ; errors.Is(err, errTooLarge); b, err = build(m, plans[0]) {
		plans = plans[1:]
	}
	if err != nil {
		return nil, err
	}
	t := &Tables{Fused: b.fused, Rules: b.rules.list, Rivals: b.rivals, Anchored: b.anchored, Classes: b.classOf}
	t.Switches = b.fused && slices.ContainsFunc(m.Spec.Rules, onlySwitches)
	t.NeedsMemo = b.markCycles()
	if b.fused {
		t.Loops = b.findLoops()
	}
	t.layOutColumns(b)
	t.rows = b.rows
	t.chooseFacts(m.Spec)
	if t.number(b); t.Scale > maxScale {
		t.Sparse = compress(t)
	}
	return t, nil
}

// chooseFacts gives a column to each fact that the driver will ask for, and moves the other columns past those.
func (t *Tables) chooseFacts(s *spec.Spec) {
	for fact, wanted := range [factCount]bool{
		KindFact: true, TraitsFact: true, RuleFact: len(t.Rules) > 1 || s.HasModes() || slices.ContainsFunc(s.Rules, hasSteps),
		DecisionFact: t.HasConditions(), LoopFact: len(t.Loops) > 0,
		ModeFact: t.Switches || t.HasMoves(), PreviousFact: t.Fused && t.HasPrevious(), RivalsFact: len(t.Rivals) > 1,
	} {
		if wanted {
			t.Facts = append(t.Facts, Fact(fact))
		}
	}
	for b := range t.ByteColumns {
		t.ByteColumns[b] += len(t.Facts)
	}
	for i := range t.WideColumns {
		t.WideColumns[i] += len(t.Facts)
	}
	t.HoldColumn += len(t.Facts)
}

// HasConditions reports whether the text after a match of the table can matter.
func (t *Tables) HasConditions() bool { return t.hasTrait(driver.ConditionalTrait) }

// HasMoves reports whether some match is an event only because it changes the mode.
func (t *Tables) HasMoves() bool { return t.hasTrait(driver.MovesTrait) }

func (t *Tables) hasTrait(trait int32) bool {
	return slices.ContainsFunc(t.rows, func(r row) bool { return r.facts[TraitsFact]&trait != 0 })
}

// HasPrevious reports whether the kind of the previous token can matter.
func (t *Tables) HasPrevious() bool { return t.ClassCount() > 1 }

// ClassCount returns how many classes of previous kind there are.
func (t *Tables) ClassCount() (count int) {
	for _, class := range t.Classes {
		count = max(count, class+1)
	}
	return count
}

// Len returns the number of states.
func (t *Tables) Len() int { return len(t.rows) }

// Row returns the ith state. They are in an order that changes little with the spec.
func (t *Tables) Row(i int) Row {
	values := make([]int, len(t.Facts)+len(t.Sorts))
	for column := range values {
		values[column] = t.value(rowID(i), column)
	}
	return Row{t.state(rowID(i)), t.label(rowID(i)), values}
}

func (t *Tables) state(id rowID) int {
	if t.Scale > maxScale {
		return t.slots[id] * stateUnit
	}
	return t.slots[id] * t.Width / t.Scale
}

func (t *Tables) value(id rowID, column int) int {
	r := &t.rows[id]
	if column < len(t.Facts) {
		return int(r.facts[t.Facts[column]])
	}
	c := r.next[t.Sorts[column-len(t.Facts)].source]
	if !c.ends() && t.rows[c.row()].loops {
		c |= driver.AlertFlag
	}
	return t.state(c.row()) + int(c.flags())
}
