package table

import (
	"slices"

	"github.com/kleene-lex/kleene/gen/internal/driver"
)

// markCycles gives the trait cyclic to the states that need a memo, and reports whether any search does.
func (b *builder) markCycles() (needsMemo bool) {
	isOpen := func(r *row) bool { return r.role == InToken || r.role == InDecision && !r.certain }
	mayFail := func(r *row) bool { return isOpen(r) && !r.certain }
	cyclic := b.rowsAfterCycles(isOpen)
	failsFarOn := slices.Contains(b.rowsAfterCycles(mayFail), true)
	// A long match is in vain too if a caller peeks at it and changes the mode,
	// or if Group or Value tries it in a wrong context.
	dropsMatches := b.Spec.HasModes() || len(b.samples) > 1 && slices.ContainsFunc(b.Spec.Rules, isMatchedAgain)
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

// rowsAfterCycles returns which rows a cycle leads to, among those that count.
func (b *builder) rowsAfterCycles(counts func(*row) bool) []bool {
	eachTarget := func(id int, visit func(int)) {
		for _, c := range b.classCells(rowID(id)) {
			if !c.ends() {
				visit(int(c.row()))
			}
		}
	}
	return afterCycles(len(b.rows), func(id int) bool { return counts(&b.rows[id]) }, eachTarget)
}

// afterCycles returns which nodes of a graph a cycle leads to, among those that count. It takes
// away nodes that nothing leads to until none is left, as in a topological sort.
func afterCycles(nodes int, counts func(int) bool, eachTarget func(node int, visit func(int))) []bool {
	left := make([]bool, nodes)
	sources := make([]int, nodes)
	for node := range nodes {
		left[node] = counts(node)
		if left[node] {
			eachTarget(node, func(to int) { sources[to]++ })
		}
	}
	var free []int
	for node := range nodes {
		if left[node] && sources[node] == 0 {
			free = append(free, node)
		}
	}
	for i := 0; i < len(free); i++ {
		left[free[i]] = false
		eachTarget(free[i], func(to int) {
			sources[to]--
			if sources[to] == 0 && left[to] {
				free = append(free, to)
			}
		})
	}
	return left
}
