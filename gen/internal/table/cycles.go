package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// markCycles gives the trait cyclic to the states that need a memo, and reports whether any search does.
// One may read without bound and then fail; with modes, a caller may also drop a long token that it has peeked.
func (b *builder) markCycles() (needsMemo bool) {
	open := func(r *row) bool { return r.role == InToken || r.role == InDecision && !r.certain }
	cyclic := b.afterCycles(open)
	needsMemo = b.Spec.HasModes() && slices.Contains(cyclic, true) ||
		slices.Contains(b.afterCycles(func(r *row) bool { return open(r) && !r.certain }), true)
	for id := range b.rows {
		if needsMemo && cyclic[id] {
			b.rows[id].facts[TraitsFact] |= driver.CyclicTrait
		}
	}
	return needsMemo
}

// afterCycles returns which rows a cycle leads to, among those that count. It takes
// away rows that nothing leads to until none is left, as in a topological sort.
func (b *builder) afterCycles(counts func(*row) bool) []bool {
	left, sources := make([]bool, len(b.rows)), make([]int, len(b.rows))
	eachTarget := func(id rowID, visit func(rowID)) {
		for _, c := range b.rows[id].next[:len(b.classes)] {
			if !c.ends() {
				visit(c.row())
			}
		}
	}
	for id := range b.rows {
		if left[id] = counts(&b.rows[id]); left[id] {
			eachTarget(rowID(id), func(to rowID) { sources[to]++ })
		}
	}
	var free []rowID
	for id := range b.rows {
		if left[id] && sources[id] == 0 {
			free = append(free, rowID(id))
		}
	}
	for i := 0; i < len(free); i++ {
		left[free[i]] = false
		eachTarget(free[i], func(to rowID) {
			if sources[to]--; sources[to] == 0 && left[to] {
				free = append(free, to)
			}
		})
	}
	return left
}

// A Loop describes a state that all but a few bytes keep. Those are the bytes
// under Below, the three of Stops, and all that are not ASCII if High is set.
type Loop struct {
	Below byte
	Stops [3]byte
	High  bool
}

// findLoops marks the looping states, and returns their different loops.
func (b *builder) findLoops() (loops []Loop) {
	numbers := map[Loop]int{}
	for id := range b.rows {
		if loop, ok := b.loop(rowID(id)); ok {
			if _, known := numbers[loop]; !known {
				numbers[loop], loops = len(loops), append(loops, loop)
			}
			b.rows[id].loops, b.rows[id].facts[LoopFact] = true, int32(numbers[loop])
		}
	}
	return loops
}

func (b *builder) loop(id rowID) (loop Loop, ok bool) {
	r := &b.rows[id]
	kept := 0
	for c, class := range b.classes {
		if r.next[c] == cellOf(id) {
			kept += class.ascii
		}
	}
	if r.role != InToken || r.facts[TraitsFact]&driver.ConditionalTrait != 0 || kept < firstWide-' '-len(loop.Stops) {
		return loop, false
	}
	leaves := func(c int) bool { return r.next[b.classOfByte[c]] != cellOf(id) }
	var stops []byte
	for c := range firstWide {
		if leaves(c) {
			stops = append(stops, byte(c))
		}
	}
	for len(stops) > len(loop.Stops) && stops[0] < ' ' {
		loop.Below, stops = stops[0]+1, stops[1:]
	}
	copy(loop.Stops[:], stops)
	if b.Spec.Bytes {
		for c := firstWide; c <= 0xFF; c++ {
			loop.High = loop.High || leaves(c)
		}
	} else {
		loop.High = !b.keepsOnWide(id)
	}
	return loop, len(stops) <= len(loop.Stops)
}
