package layered

import (
	"cmp"
	"slices"
)

// sweeps is how often the columns are sorted. More seldom removes another crossing.
const sweeps = 16

// order sorts each column by where its slots' neighbours stand, from the left and
// from the right in turn, and keeps the order with the fewest crossings.
func (b *board) order() {
	b.orderDepthFirst()
	best := b.copyColumns()
	fewest := b.crossings()
	for sweep := 0; sweep < sweeps && fewest > 0; sweep++ {
		if sweep%2 == 0 {
			b.sweepRight()
		} else {
			b.sweepLeft()
		}
		// Swaps that gain nothing by themselves can open the way for some that do,
		// so every other pair of sweeps makes them.
		onTies := sweep%4 >= 2
		b.swapNeighbours(onTies)
		if count := b.crossings(); count < fewest {
			best = b.copyColumns()
			fewest = count
		}
	}
	b.columns = best
	for _, column := range b.columns {
		number(column)
	}
}

func (b *board) sweepRight() {
	for _, column := range b.columns {
		sortByNeighbours(column, func(s *slot) []*slot { return s.left })
	}
}

func (b *board) sweepLeft() {
	for _, column := range slices.Backward(b.columns) {
		sortByNeighbours(column, func(s *slot) []*slot { return s.right })
	}
}

// orderDepthFirst gives an order in which a tree has no crossings.
func (b *board) orderDepthFirst() {
	b.columns = make([][]*slot, len(b.columns))
	seen := map[*slot]bool{}
	var visit func(s *slot)
	visit = func(s *slot) {
		if seen[s] {
			return
		}
		seen[s] = true
		s.row = len(b.columns[s.column])
		b.columns[s.column] = append(b.columns[s.column], s)
		for _, next := range s.right {
			visit(next)
		}
	}
	for _, node := range b.nodes {
		visit(node)
	}
}

func (b *board) copyColumns() (columns [][]*slot) {
	for _, column := range b.columns {
		columns = append(columns, slices.Clone(column))
	}
	return columns
}

func number(column []*slot) {
	for row, s := range column {
		s.row = row
	}
}

// sortByNeighbours sorts column by the mean row of each slot's neighbours, its barycentre.
// A slot that has no neighbours stays in its row.
func sortByNeighbours(column []*slot, neighbours func(*slot) []*slot) {
	var movable []*slot
	mean := make([]float64, len(column))
	for row, s := range column {
		for _, n := range neighbours(s) {
			mean[row] += float64(n.row) / float64(len(neighbours(s)))
		}
		if len(neighbours(s)) > 0 {
			movable = append(movable, s)
		}
	}
	slices.SortStableFunc(movable, func(a, b *slot) int { return cmp.Compare(mean[a.row], mean[b.row]) })
	for row, s := range column {
		if len(neighbours(s)) > 0 {
			column[row] = movable[0]
			movable = movable[1:]
		}
	}
	number(column)
}

// swapNeighbours swaps slots that stand one above the other, where that removes crossings.
// With onTies, it also swaps those whose edges cross as often either way.
func (b *board) swapNeighbours(onTies bool) {
	const passes = 4
	for range passes {
		for _, column := range b.columns {
			for row := 1; row < len(column); row++ {
				upper, lower := column[row-1], column[row]
				now := crossed(upper.left, lower.left) + crossed(upper.right, lower.right)
				swapped := crossed(lower.left, upper.left) + crossed(lower.right, upper.right)
				if swapped < now || onTies && swapped == now && now > 0 {
					column[row-1], column[row] = lower, upper
					upper.row, lower.row = row, row-1
				}
			}
		}
	}
}

// crossed counts the crossings between the edges of two slots, given the neighbours of each on one side.
func crossed(ofUpper, ofLower []*slot) (count int) {
	for _, a := range ofUpper {
		for _, b := range ofLower {
			if a.row > b.row {
				count++
			}
		}
	}
	return count
}

func (b *board) crossings() (count int) {
	for _, column := range b.columns {
		var above []*slot
		for _, s := range column {
			count += crossed(above, s.right)
			above = append(above, s.right...)
		}
	}
	return count
}
