// Package table lays a compiled spec out as the numbers that the driver reads.
// It knows nothing of Go syntax. The driver's table.go describes the numbering.
package table

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A State is a state of the fused automaton, which runs across tokens.
type State int32

// Tables is all that a scanner knows about its spec.
type Tables struct {
	States          int
	FirstLoop, Lost State
	Starts          []State // by mode, and by context behind if Anchored
	Columns         []Column
	Sparse          *Sparse // the columns compressed, if they are too large as they are

	ByteColumns [256]int // an index into Columns for each byte
	WideColumns []int    // one for each sort of non-ASCII character; none for the encoding bytes
	HoldColumn  int      // for the bytes after a character's first, if there are Runes
	Runes       *Trie    // from a character to an index into WideColumns, if there are several

	Accepts    []Accept      // by state
	Rules      []spec.Action // for special accepts; the first is unused
	Loops      []Loop        // from FirstLoop on
	DecisionOf []int         // by state: 1 + the number of its decision, or 0; nil without conditions
	Decisions  []State       // where each starts, by context behind if Anchored

	Anchored bool // the character before a position matters
	BacksUp  bool // a search can read without bound and accept nothing
}

// A Column is the state that each state leads to on some characters.
type Column struct {
	Next  []State
	Chars pattern.Set
	Raw   bool // it is also for the bytes of non-ASCII characters that are not decoded
	Hold  bool // it is also HoldColumn
}

// maxDenseCells is where compression starts. Below it the table is a few hundred
// kilobytes of source at most, and plain indexing is faster.
const maxDenseCells = 120_000

// New lays out m.
func New(m *machine.Machine) (*Tables, error) {
	f, err := fuse(m)
	if err != nil {
		return nil, err
	}
	t := &Tables{States: len(f.rows), Rules: f.accepts.rules, Anchored: f.anchored, BacksUp: backsUp(m, f.decisions)}
	order, number := t.number(f)
	for _, start := range f.starts {
		t.Starts = append(t.Starts, number[start])
	}
	for _, start := range f.decisionStarts {
		t.Decisions = append(t.Decisions, number[start])
	}
	for _, old := range order {
		t.Accepts = append(t.Accepts, f.rows[old].accept)
		if len(f.decisions) > 0 {
			t.DecisionOf = append(t.DecisionOf, f.rows[old].decision)
		}
	}
	t.layOutColumns(f, order, number)
	if t.States*len(t.Columns) > maxDenseCells {
		t.Sparse = compress(t)
	}
	return t, nil
}

// Stray returns the first of the states where a token starts.
func (t *Tables) Stray() State { return t.Lost + 1 }

// number sorts the states into the driver's order.
func (t *Tables) number(f *fusion) (order, number []State) {
	var inside, looping, starting []State
	for s := stray + 1; int(s) < len(f.rows); s++ {
		if f.rows[s].place.startsToken {
			starting = append(starting, s)
		} else if loop, ok := f.loop(s); ok {
			looping, t.Loops = append(looping, s), append(t.Loops, loop)
		} else {
			inside = append(inside, s)
		}
	}
	t.FirstLoop, t.Lost = State(len(inside)), State(len(inside)+len(looping))
	order = slices.Concat(inside, looping, []State{lost, stray}, starting)
	number = make([]State, len(order))
	for i, old := range order {
		number[old] = State(i)
	}
	return order, number
}

// backsUp reports whether a match or a decision can go round a cycle and still be open.
func backsUp(m *machine.Machine, decisions []*dfa.DFA) bool {
	hasOpenCycle := func(d *dfa.DFA, certain func(dfa.State) bool) bool {
		d = d.Retag(func(s dfa.State) nfa.Tag {
			if certain(s) {
				return 1
			}
			return 0
		})
		return slices.ContainsFunc(slices.Compact(slices.Clone(d.Starts)), func(start dfa.State) bool {
			_, found := d.From(start).FindPump()
			return found
		})
	}
	return hasOpenCycle(m.Minimal, func(s dfa.State) bool {
		outcome := m.Outcome(m.Minimal.Tag(s))
		return len(outcome) > 0 && outcome[len(outcome)-1].Condition == nil
	}) || slices.ContainsFunc(decisions, func(d *dfa.DFA) bool {
		return hasOpenCycle(d, func(s dfa.State) bool { return machine.Settled(d, s) })
	})
}
