package table

import (
	"slices"
	"unicode"
)

// fewRows is the most states that are simply numbered in order, as their whole table is short.
const fewRows = 64

// number gives each row its slot, and chooses the width of rows and cells.
//
// A scanner is checked in, so a small change to the spec should change few lines.
// Numbers in order would all shift with one new state. So each state takes its slot
// from the shortest text that leads to it, as in a hash table, and some slots stay empty.
func (t *Tables) number(b *builder) {
	roundUp := func(n, unit int) int { return (n + unit - 1) / unit * unit }
	for t.Scale = 1; ; t.Scale++ {
		if t.Width = roundUp(len(t.Attributes)+len(t.Sorts), t.Scale*stateUnit); t.Scale > maxScale || len(t.rows)*t.Width <= t.Scale*shortCells {
			break
		}
	}
	t.slots, t.Slots = make([]int, len(t.rows)), len(t.rows)
	if len(t.rows) > fewRows && t.Scale <= maxScale {
		t.Slots = min(max(len(t.rows)+len(t.rows)/8, unicode.MaxASCII+1), t.Scale*shortCells/t.Width)
		t.scatter(b)
	} else {
		for id := range t.slots {
			t.slots[id] = id
		}
	}
	t.Wide = t.Scale > maxScale && t.Slots*stateUnit > shortCells ||
		slices.ContainsFunc(t.rows, func(r row) bool { return slices.Max(r.attributes[:]) >= shortCells })
	t.Undecoded = t.state(undecoded)
	for _, id := range b.starts {
		t.Starts = append(t.Starts, t.state(id))
	}
	for _, id := range b.decisionStarts {
		t.Decisions = append(t.Decisions, t.state(id))
	}
}

func (t *Tables) scatter(b *builder) {
	taken, placed := make([]bool, t.Slots), make([]bool, len(t.rows))
	take := func(id, slot int) {
		if !placed[id] && slot < t.Slots && !taken[slot] {
			t.slots[id], placed[id], taken[slot] = slot, true, true
		}
	}
	// Every row leads to the states after a token's first character. Each has that character's number, so that it never moves.
	for id, r := range t.rows {
		if rowID(id) <= b.starts[0] {
			take(id, id)
		} else if r.parent == b.starts[0] && r.key <= unicode.MaxASCII {
			take(id, int(r.key))
		}
	}
	hashes, roots := make([]uint64, len(t.rows)), map[Role]uint64{}
	for id, r := range t.rows {
		if r.parent == none {
			roots[r.role]++
			hashes[id] = mix(uint64(r.role)<<32 | roots[r.role])
		} else {
			hashes[id] = mix(hashes[r.parent] + uint64(r.key))
		}
		// Drawing from the largest table's slots until one exists keeps a state's slot when this table grows.
		for hash := hashes[id]; !placed[id]; hash = mix(hash) {
			take(id, int(hash%(shortCells/stateUnit)))
		}
	}
}

// mix scrambles a number, as a step of the generator SplitMix64 does.
func mix(x uint64) uint64 {
	x += 0x9E3779B97F4A7C15
	x = (x ^ x>>30) * 0xBF58476D1CE4E5B9
	x = (x ^ x>>27) * 0x94D049BB133111EB
	return x ^ x>>31
}

// A Role is what a state is for.
type Role uint8

// The roles.
const (
	NoState Role = iota
	AfterUndecoded
	AfterStray
	BeforeToken
	InToken
	InDecision
)

// A Label describes a state for those who read the table.
type Label struct {
	Role Role
	Text string // for InToken: the end of a shortest text that leads there
	Cut  bool   // that text is longer
}

func (t *Tables) label(id rowID) Label {
	const longest = 24
	var text []rune
	r := &t.rows[id]
	for ; r.parent != none && len(text) < longest; r = &t.rows[r.parent] {
		text = append(text, r.sample)
	}
	slices.Reverse(text)
	return Label{t.rows[id].role, string(text), r.parent != none}
}
