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
	t.chooseScale()
	isSparse := t.Scale > maxScale
	t.slots = make([]int, len(t.rows))
	if len(t.rows) > fewRows && !isSparse {
		spare := len(t.rows) / 8
		wanted := max(len(t.rows)+spare, unicode.MaxASCII+1)
		reachable := t.Scale * shortCells / t.Width
		t.Slots = min(wanted, reachable)
		t.scatter(b)
	} else {
		t.Slots = len(t.rows)
		for id := range t.slots {
			t.slots[id] = id
		}
	}

	hasWideStates := isSparse && t.Slots*stateUnit > shortCells
	hasWideAttribute := func(r row) bool { return slices.Max(r.attributes[:]) >= shortCells }
	t.Wide = hasWideStates || slices.ContainsFunc(t.rows, hasWideAttribute)

	t.Undecoded = t.state(undecoded)
	for _, id := range b.starts {
		t.Starts = append(t.Starts, t.state(id))
	}
	for _, id := range b.decisionStarts {
		t.Decisions = append(t.Decisions, t.state(id))
	}
}

// chooseScale sets the least Scale at which a 16-bit cell reaches every row, and the Width for it.
// If there is none up to maxScale, it sets the one above.
func (t *Tables) chooseScale() {
	for t.Scale = 1; ; t.Scale++ {
		t.Width = roundUp(t.columnCount(), t.Scale*stateUnit)
		fits := len(t.rows)*t.Width <= t.Scale*shortCells
		if fits || t.Scale > maxScale {
			return
		}
	}
}

// roundUp returns the least multiple of unit that is at least n.
func roundUp(n, unit int) int { return (n + unit - 1) / unit * unit }

// scatter gives each row a slot that depends only on the way to it, unless another row has taken that.
func (t *Tables) scatter(b *builder) {
	taken := make([]bool, t.Slots)
	placed := make([]bool, len(t.rows))
	try := func(id, slot int) {
		if !placed[id] && slot < t.Slots && !taken[slot] {
			t.slots[id] = slot
			placed[id] = true
			taken[slot] = true
		}
	}

	// Every row leads to the states after a token's first character.
	// Each has that character's number, so that it never moves.
	for id, r := range t.rows {
		if rowID(id) <= b.starts[0] {
			try(id, id)
		} else if r.parent == b.starts[0] && r.key <= unicode.MaxASCII {
			try(id, int(r.key))
		}
	}

	// Drawing from the largest table's slots until one exists keeps a state's slot when this table grows.
	const mostSlots = shortCells / stateUnit
	for id, hash := range t.pathHashes() {
		for !placed[id] {
			try(id, int(hash%mostSlots))
			hash = mix(hash)
		}
	}
}

// pathHashes returns, for each row, a hash of the shortest text that leads to it and of where that starts.
func (t *Tables) pathHashes() []uint64 {
	hashes := make([]uint64, len(t.rows))
	roots := map[Role]uint64{} // how many rows without a parent there are so far
	for id, r := range t.rows {
		if r.parent == none {
			roots[r.role]++
			hashes[id] = mix(uint64(r.role)<<32 | roots[r.role])
		} else {
			hashes[id] = mix(hashes[r.parent] + uint64(r.key))
		}
	}
	return hashes
}

// mix scrambles x, as a step of the generator SplitMix64 does.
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
	return Label{Role: t.rows[id].role, Text: string(text), Cut: r.parent != none}
}
