package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// markCycles gives the trait cyclic to the states that need a memo, and reports whether any search does.
func (b *builder) markCycles() (needsMemo bool) {
	isOpen := func(r *row) bool { return r.role == InToken || r.role == InDecision && !r.certain }
	mayFail := func(r *row) bool { return isOpen(r) && !r.certain }
	cyclic := b.afterCycles(isOpen)
	failsFarOn := slices.Contains(b.afterCycles(mayFail), true)
	// A long match is in vain too if a caller peeks at it and changes the mode, or if Group tries it in a wrong context.
	dropsMatches := b.Spec.HasModes() || len(b.samples) > 1 && slices.ContainsFunc(b.Spec.Rules, hasProgram)
	if !failsFarOn && (!dropsMatches || !slices.Contains(cyclic, true)) {
		return false
	}
	for id := range b.rows {
		if cyclic[id] {
			b.rows[id].attributes[TraitsAttribute] |= driver.CyclicTrait
		}
	}
	return true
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
