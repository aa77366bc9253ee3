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
	top, bottom := math.Inf(1), math.Inf(-1)
	for _, s := range slices.Concat(b.columns...) {
		top, bottom = min(top, s.y-s.above), max(bottom, s.y+s.below)
	}
	for _, s := range slices.Concat(b.columns...) {
		s.y += margin - top
	}
	return max(bottom-top, 0) + 2*margin
}

// settle moves a column's slots as near to their neighbours as their order and sizes allow.
// Slots that would overlap are pooled, and move as one (isotonic regression).
func settle(column []*slot, slack float64) {
	type pool struct {
		first       int
		sum, weight float64
	}
	var pools []pool
	offsets := make([]float64, len(column)) // from the first slot, if all were packed tight
	for row, s := range column {
		if row > 0 {
			offsets[row] = offsets[row-1] + distance(column[row-1], s)
		}
		y, weight := s.wish(slack)
		p := pool{row, (y - offsets[row]) * weight, weight}
		for len(pools) > 0 {
			last := pools[len(pools)-1]
			if last.sum/last.weight <= p.sum/p.weight {
				break
			}
			p, pools = pool{last.first, last.sum + p.sum, last.weight + p.weight}, pools[:len(pools)-1]
		}
		pools = append(pools, p)
	}
	end := len(column)
	for _, p := range slices.Backward(pools) {
		for row := p.first; row < end; row++ {
			column[row].y = p.sum/p.weight + offsets[row]
		}
		end = p.first
	}
}

// levelPassingEdges moves an edge that only passes through a column to the height that it had
// in the column before, if there is room. It then bends once, and not a little in each gap.
func levelPassingEdges(column []*slot) {
	for row, s := range column {
		if s.isNode || s.width > 0 {
			continue
		}
		y := slices.MinFunc(s.left, func(a, b *slot) int { return cmp.Compare(math.Abs(a.y-s.y), math.Abs(b.y-s.y)) }).y
		if (row == 0 || y >= column[row-1].y+distance(column[row-1], s)) && (row+1 == len(column) || y <= column[row+1].y-distance(s, column[row+1])) {
			s.y = y
		}
	}
}

func distance(upper, lower *slot) float64 {
	if upper.isNode || lower.isNode {
		return upper.below + nodeGap + lower.above
	}
	return upper.below + edgeGap + lower.above
}

// wish returns where a slot's neighbours pull it, and how hard. A neighbour that is
// much further off level than slack pulls less.
func (s *slot) wish(slack float64) (y, weight float64) {
	const inertia = 1e-6 // holds a slot that has no neighbours
	sum, weight := s.y*inertia, inertia
	pullTo := func(n *slot, siblings int) {
		// An edge had better bend where it fans out than where it runs alone.
		pull := 1.0
		if siblings == 2 {
			pull = 3
		}
		pull /= 1 + math.Abs(n.y-s.y)/slack
		sum, weight = sum+n.y*pull, weight+pull
	}
	for _, n := range s.left {
		pullTo(n, len(s.left)+len(n.right))
	}
	for _, n := range s.right {
		pullTo(n, len(s.right)+len(n.left))
	}
	return sum / weight, weight
}

// placeHorizontally sets the columns' spans, and returns the width of the layout.
// A gap is wider where edges climb further across it.
func (b *board) placeHorizontally() float64 {
	x, gap := float64(margin), 0.0
	for _, column := range b.columns {
		width, climb := 0.0, 0.0
		for _, s := range column {
			width = max(width, s.width)
			for _, n := range s.right {
				climb = max(climb, math.Abs(n.y-s.y))
			}
		}
		b.spans = append(b.spans, span{x + gap, x + gap + width})
		x, gap = x+gap+width, min(leastGap+climb/3.5, mostGap)
	}
	return x + margin
}
