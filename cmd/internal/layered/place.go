package layered

import (
	"cmp"
	"math"
	"slices"
)

const (
	margin   = 16 // around the whole layout
	nodeGap  = 9  // above and below a node
	edgeGap  = 8  // between two edges
	leastGap = 15 // between two columns
	mostGap  = 110
)

// placeVertically sets each slot's y, and returns the height of the layout.
func (b *board) placeVertically() float64 {
	// The first rounds pull like springs, which centres a node among its neighbours. The
	// later ones favour edges that are nearly level, which makes those exactly level.
	const springRounds, levelRounds = 60, 60
	for round := range springRounds + levelRounds {
		slack := math.Inf(1)
		if round >= springRounds {
			slack = 30 * math.Pow(0.9, float64(round-springRounds))
		}
		columns := slices.All(b.columns)
		if round%2 == 1 {
			columns = slices.Backward(b.columns)
		}
		for _, column := range columns {
			settle(column, slack)
		}
	}
	for _, column := range b.columns {
		levelPassingEdges(column)
	}
	return b.moveToMargin()
}

// moveToMargin moves all slots so that the highest touches the margin, and returns the height of the layout.
func (b *board) moveToMargin() float64 {
	slots := slices.Concat(b.columns...)
	top, bottom := math.Inf(1), math.Inf(-1)
	for _, s := range slots {
		top = min(top, s.top())
		bottom = max(bottom, s.bottom())
	}
	for _, s := range slots {
		s.y += margin - top
	}
	return max(bottom-top, 0) + 2*margin
}

// A pool is a run of slots that touch, and so move as one.
type pool struct {
	first       int     // the row at which it starts
	sum, weight float64 // of its slots' wishes
}

// base returns the height from which the offsets of the pool's slots count.
func (p pool) base() float64 { return p.sum / p.weight }

// settle moves the slots of column as near to their neighbours as their order and sizes allow.
// This is isotonic regression, by pooling the slots that would overlap. For slack, see [slot.wish].
func settle(column []*slot, slack float64) {
	var pools []pool
	offsets := make([]float64, len(column)) // from the first slot, if all were packed tight
	for row, s := range column {
		if row > 0 {
			offsets[row] = offsets[row-1] + distance(column[row-1], s)
		}
		y, weight := s.wish(slack)
		p := pool{first: row, sum: (y - offsets[row]) * weight, weight: weight}
		for len(pools) > 0 {
			last := pools[len(pools)-1]
			if last.base() <= p.base() {
				break
			}
			pools = pools[:len(pools)-1]
			p = pool{first: last.first, sum: last.sum + p.sum, weight: last.weight + p.weight}
		}
		pools = append(pools, p)
	}
	end := len(column)
	for _, p := range slices.Backward(pools) {
		for row := p.first; row < end; row++ {
			column[row].y = p.base() + offsets[row]
		}
		end = p.first
	}
}

// levelPassingEdges moves an edge that only passes through column to the height that it had
// in the column before, if there is room. It then bends once, and not a little in each gap.
func levelPassingEdges(column []*slot) {
	for row, s := range column {
		if s.isNode || s.width > 0 {
			continue
		}
		byClimb := func(a, b *slot) int { return cmp.Compare(s.climbTo(a), s.climbTo(b)) }
		y := slices.MinFunc(s.left, byClimb).y
		roomAbove := row == 0 || y >= column[row-1].y+distance(column[row-1], s)
		roomBelow := row+1 == len(column) || y <= column[row+1].y-distance(s, column[row+1])
		if roomAbove && roomBelow {
			s.y = y
		}
	}
}

// distance returns the least difference between the y of upper and that of lower.
func distance(upper, lower *slot) float64 {
	if upper.isNode || lower.isNode {
		return upper.below + nodeGap + lower.above
	}
	return upper.below + edgeGap + lower.above
}

// wish returns where the neighbours of s pull it, and how hard. A neighbour that is
// much further off level than slack pulls less.
func (s *slot) wish(slack float64) (y, weight float64) {
	const inertia = 1e-6 // holds a slot that has no neighbours
	sum := s.y * inertia
	weight = inertia
	pullTo := func(n *slot, runsAlone bool) {
		// An edge had better bend where it fans out than where it runs alone.
		pull := 1.0
		if runsAlone {
			pull = 3
		}
		pull /= 1 + s.climbTo(n)/slack
		sum += n.y * pull
		weight += pull
	}
	for _, n := range s.left {
		pullTo(n, len(s.left) == 1 && len(n.right) == 1)
	}
	for _, n := range s.right {
		pullTo(n, len(s.right) == 1 && len(n.left) == 1)
	}
	return sum / weight, weight
}

// placeHorizontally sets the columns' spans, and returns the width of the layout.
func (b *board) placeHorizontally() float64 {
	var right, gap float64 = margin, 0
	for _, column := range b.columns {
		var width, climb float64
		for _, s := range column {
			width = max(width, s.width)
			for _, n := range s.right {
				climb = max(climb, s.climbTo(n))
			}
		}
		left := right + gap
		right = left + width
		b.spans = append(b.spans, span{left, right})
		// The next gap is wider if edges climb further across it.
		gap = min(leastGap+climb/3.5, mostGap)
	}
	return right + margin
}
