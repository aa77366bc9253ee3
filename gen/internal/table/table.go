// Package table lays a compiled spec out as the numbers that the driver reads.
// It knows nothing of Go syntax. The driver's table.go says what the numbers mean.
//
// Start with [New]. It takes very many keywords out of the automaton (keywords.go), finds
// a row for each state in each context (rows.go), marks loops and cycles, merges
// the columns, and numbers the rows.
package table

import (
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/machine/program"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// Tables is all that a scanner knows about its spec. States and cells are
// numbers as the driver sees them, and a column is an index into a row.
type Tables struct {
	// Spec has the rules that the rows stand for. It is a copy without the Keywords, if there are any.
	Spec *spec.Spec
	// Program has the instructions for the rules of Spec.
	Program *program.Program
	// Replacements finds the replacements in values.
	Replacements *Replacements
	// Fused says that a cell where a token ends leads on to the next token's first state.
	Fused       bool
	Attributes  []Attribute // what the first columns hold
	CharColumns []Column    // the character columns, which follow those
	Width       int         // of a row, with any padding
	Slots       int         // how many rows there is room for
	Scale       int         // a state times this is where its row starts in a table that is not Sparse
	Wide        bool        // a cell needs 32 bits

	Sparse   *Sparse   // the rows compressed, if they are too large as they are
	Keywords *Keywords // those that are not in the rows, if any

	Starts    []int // by mode, by class of previous kind, and by character class before if Anchored
	Decisions []int // where each starts, by character class before if Anchored
	Undecoded int   // the state for a byte that does not tell enough about its character

	// The first of the CharColumns are for blanks, so that a byte's column tells whether it is one.
	BlankColumns int // how many
	GoOnColumns  int // how many after those have the other bytes that a run of blanks may go on with

	ByteColumns [256]int
	WideColumns []int // the columns that have non-ASCII characters; none for the encoding bytes
	HoldColumn  int   // for the bytes after a character's first, if there are Runes
	Runes       *Trie // from a character to an index into WideColumns, if there are several

	Rules   []Rule // the first does nothing
	Rivals  [][]Rival
	Classes []int // by kind: its class as the previous token
	Loops

	Decodes   bool // some cell is Undecoded
	Switches  bool // some plain token switches the mode
	Anchored  bool // the character before a position matters
	NeedsMemo bool // some input would otherwise take quadratic time
	// BatchesModeChanges says that the rows tell enough for a batch to pass pushes and pops without the cursor.
	BatchesModeChanges bool

	rows  []row
	slots []int // by row
}

// An Attribute is something that a row says about its state.
type Attribute uint8

// The attributes.
const (
	KindAttribute Attribute = iota
	TraitsAttribute
	RuleAttribute
	DecisionAttribute
	LoopAttribute
	ModeAttribute
	PreviousAttribute
	RivalsAttribute
	attributeCount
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
	// The minimal automaton alone may show that the table is too large, which saves laying it out.
	var whole *Tables
	if m.Minimal.Len()*m.Minimal.Alphabet.Len() <= 2*maxScale*shortCells {
		var err error
		whole, err = layOut(m)
		if err != nil || whole.Scale <= maxScale {
			return whole, err
		}
	}
	t, err := layOutWithoutKeywords(m)
	if err != nil {
		return nil, err
	}
	if t == nil {
		t = whole
	}
	if t == nil {
		t, err = layOut(m)
		if err != nil {
			return nil, err
		}
	}
	if t.Scale > maxScale {
		t.Sparse = compress(t)
	}
	return t, nil
}

// layOut makes the tables for all rules of m, and leaves them uncompressed.
func layOut(m *machine.Machine) (*Tables, error) {
	b, err := buildBestPlan(m)
	if err != nil {
		return nil, err
	}
	s := m.Spec
	t := &Tables{
		Spec:     s,
		Program:  m.Program,
		Fused:    b.fused,
		Rules:    b.rules.list,
		Rivals:   b.rivals,
		Anchored: b.anchored,
		Classes:  b.classOf,
	}
	t.Replacements = newReplacements(m.Replacements)
	t.Switches = b.fused && slices.ContainsFunc(s.Rules, onlySwitches)
	t.BatchesModeChanges = b.fused && s.Indent == nil && !b.rules.refers &&
		slices.ContainsFunc(s.Rules, b.rules.isModeChangeEvent)
	t.NeedsMemo = b.markCycles()
	if s.Extras.Incomplete {
		b.markHopeful()
	}
	t.Loops = b.findLoops()
	t.layOutColumns(b, b.markBlanks())
	t.rows = b.rows
	t.chooseAttributes(s)
	t.number(b)
	return t, nil
}

// buildBestPlan tries plans that give up more and more speed for size. The last cannot fail for size.
func buildBestPlan(m *machine.Machine) (*builder, error) {
	var plans []plan
	if m.Spec.Engine != spec.Small {
		if len(m.Spec.Modes) > 1 {
			plans = append(plans, plan{fused: true, hinted: true})
		}
		plans = append(plans, plan{fused: true})
	}
	for _, p := range plans {
		b, err := build(m, p)
		if !errors.Is(err, errTooLarge) {
			return b, err
		}
	}
	return build(m, plan{})
}

// chooseAttributes gives a column to each attribute that the driver will ask for,
// and moves the other columns past those.
func (t *Tables) chooseAttributes(s *spec.Spec) {
	wanted := [attributeCount]bool{
		KindAttribute:     true,
		TraitsAttribute:   true,
		RuleAttribute:     len(t.Rules) > 1 || s.HasModes() || slices.ContainsFunc(s.Rules, isMatchedAgain),
		DecisionAttribute: t.HasConditions(),
		LoopAttribute:     t.HasNarrowLoops || len(t.WideLoops) > 0,
		ModeAttribute:     t.Switches || t.BatchesModeChanges,
		PreviousAttribute: t.Fused && t.HasPrevious(),
		RivalsAttribute:   len(t.Rivals) > 1,
	}
	for attribute := range attributeCount {
		if wanted[attribute] {
			t.Attributes = append(t.Attributes, attribute)
		}
	}
	for b := range t.ByteColumns {
		t.ByteColumns[b] += len(t.Attributes)
	}
	for i := range t.WideColumns {
		t.WideColumns[i] += len(t.Attributes)
	}
	t.HoldColumn += len(t.Attributes)
}

// HasConditions reports whether the text after a match of the table can matter.
func (t *Tables) HasConditions() bool {
	return slices.ContainsFunc(t.rows, func(r row) bool { return r.has(driver.ConditionalTrait) })
}

// HasPrevious reports whether the kind of the previous token can matter.
func (t *Tables) HasPrevious() bool { return t.ClassCount() > 1 }

// ClassCount returns how many classes of previous kind there are.
func (t *Tables) ClassCount() int { return slices.Max(t.Classes) + 1 }

// Len returns the number of states.
func (t *Tables) Len() int { return len(t.rows) }

// Row returns the ith state. They are in an order that changes little with the spec.
func (t *Tables) Row(i int) Row {
	values := make([]int, t.columnCount())
	for column := range values {
		values[column] = t.value(rowID(i), column)
	}
	return Row{t.state(rowID(i)), t.label(rowID(i)), values}
}

// columnCount returns the width of a row without its padding.
func (t *Tables) columnCount() int { return len(t.Attributes) + len(t.CharColumns) }

// state returns the driver's number for the row id.
func (t *Tables) state(id rowID) int {
	if t.Scale > maxScale {
		return t.slots[id] * stateUnit
	}
	return t.slots[id] * t.Width / t.Scale
}

// value returns the number that the row id has in column.
func (t *Tables) value(id rowID, column int) int {
	r := &t.rows[id]
	if column < len(t.Attributes) {
		return int(r.attributes[t.Attributes[column]])
	}
	c := r.next[t.CharColumns[column-len(t.Attributes)].source]
	flags := c.flags()
	if !c.ends() {
		flags = t.rows[c.row()].entryFlag
	}
	return t.state(c.row()) + int(flags)
}
