package dfa

import (
	"fmt"
	"math"

	"github.com/kleene-lex/kleene/nfa"
)

// DefaultMaxStates bounds a construction unless its caller says otherwise. It
// is far above real grammars, and an exponential one reaches it in a second.
const DefaultMaxStates = 200_000

// A limit on states bounds other things in proportion. One below DefaultMaxStates counts as that here.
const (
	// One construction may take this much for each state of the limit.
	cellsPerState   = 256  // cells of its table, which matters where classes are many
	membersPerState = 200  // NFA states kept in its subsets
	stepsPerState   = 2000 // NFA edges followed

	// All constructions under one Budget may take this much for each state of the limit. The
	// default is then ten times what 20,000 keywords take, and lasts for some seconds.
	budgetWorkPerState  = 6000
	budgetCellsPerState = 1000

	// maxCells holds whatever the limit on states, so that 32 bits can number a table's cells.
	maxCells = math.MaxUint32
)

// The prices of a DFA, beside one cell for each of its table. They cover minimizing it too.
const (
	stateWork   = 200
	stateCells  = 30
	columnWork  = 1  // for each cell of the table
	edgeWork    = 6  // for each of those that does not lead to Dead
	lookupWork  = 40 // for looking up a state in a hash table
	rangeWork   = 60 // for each range of two alphabets that are merged
	sortingWork = 10 // for each member of a closure
)

// A LimitError says that a construction was given up as too large.
type LimitError struct {
	MaxStates int
	// Cause is the tag whose part of the NFA does most to tell the states
	// apart. It is 0 if the automaton did not come from an NFA.
	Cause nfa.Tag

	what   string // the share of the limit that was passed, if not the states themselves
	shared bool   // it was passed by all that a Budget has paid for
}

func (e *LimitError) Error() string {
	switch {
	case e.shared:
		return fmt.Sprintf("compiling needs more %s than the budget for %d states allows", e.what, e.MaxStates)
	case e.what != "":
		return fmt.Sprintf("the DFA needs more %s than the limit of %d states allows for", e.what, e.MaxStates)
	}
	return fmt.Sprintf("the DFA grows past the limit of %d states", e.MaxStates)
}

// A Budget bounds many constructions together: the states of each, and the work and
// memory of all. It counts and never looks at a clock, so it runs out alike on every machine.
// A unit of work is about what following one edge takes, and a cell is four bytes.
//
// Copies of a Budget draw on the same account. They are for one goroutine at a time.
type Budget struct {
	maxStates int
	account   *account
}

type account struct {
	scale           int // the limit on states that the maximums come from
	work, maxWork   int64
	cells, maxCells int64
}

// NewBudget returns a budget that lets each DFA have maxStates states. Its work and
// cells grow with a maxStates above [DefaultMaxStates], and do not shrink with one below.
func NewBudget(maxStates int) Budget {
	scale := min(max(maxStates, DefaultMaxStates), math.MaxInt32)
	return Budget{maxStates, &account{
		scale:    scale,
		maxWork:  int64(scale) * budgetWorkPerState,
		maxCells: int64(scale) * budgetCellsPerState,
	}}
}

// alone returns the budget for a construction that only its own limits bound.
func alone(maxStates int) Budget {
	return Budget{maxStates, &account{maxWork: math.MaxInt64, maxCells: math.MaxInt64}}
}

// MaxStates returns how many states each DFA may have.
func (b Budget) MaxStates() int { return b.maxStates }

// Allowing returns a budget on the same account that lets a DFA have at least states states.
func (b Budget) Allowing(states int) Budget { return Budget{max(b.maxStates, states), b.account} }

// Spend pays for work and cells, and returns [Budget.Err].
func (b Budget) Spend(work, cells int64) error {
	b.account.work += work
	b.account.cells += cells
	return b.Err()
}

// Spent returns the work and the cells that have been paid for.
func (b Budget) Spent() (work, cells int64) { return b.account.work, b.account.cells }

// Err returns a [*LimitError] once b has run out, and nil before.
func (b Budget) Err() error {
	switch a := b.account; {
	case a.work > a.maxWork:
		return &LimitError{MaxStates: a.scale, what: "work", shared: true}
	case a.cells > a.maxCells:
		return &LimitError{MaxStates: a.scale, what: "table cells", shared: true}
	}
	return nil
}

// exceeds reports whether one construction's count is past perState for each state of the limit.
func (b Budget) exceeds(count, perState int64) bool {
	return count/perState > int64(max(b.maxStates, DefaultMaxStates))
}

// payForRow pays for the state s of d, whose row has just been set, and checks the size of d.
func (b Budget) payForRow(d *DFA, s State) error {
	if d.Len()-1 > b.maxStates { // Dead does not count
		return &LimitError{MaxStates: b.maxStates}
	}
	columns := int64(d.Alphabet.Len())
	cells := int64(d.Len()) * columns
	if b.exceeds(cells, cellsPerState) || cells > maxCells {
		return &LimitError{MaxStates: b.maxStates, what: "table cells"}
	}
	work := stateWork + columns*columnWork
	for _, to := range d.Row(s) {
		if to != Dead {
			work += edgeWork
		}
	}
	return b.Spend(work, stateCells+columns)
}
