package layered

import (
	"cmp"
	"math"
	"slices"
)

const (
	arrowLength = 7
	portGap     = 7 // between two edges on one side of a node, if there is room
)

func (b *board) routes() []Route {
	routes := make([]Route, len(b.Edges))
	for i, edge := range b.Edges {
		if edge.From == edge.To {
			routes[i] = b.loop(edge)
		} else {
			routes[i] = b.route(edge, b.chains[i])
		}
	}
	return routes
}

// route runs level through each slot, and swings from the height of one to that of the next.
func (b *board) route(edge Edge, chain []*slot) Route {
	label, last := chain[1], len(chain)-1
	heading := float64(label.column - chain[0].column) // 1 to the right, -1 to the left
	r := Route{Tip: b.port(edge.To, chain[last-1]), Label: b.centre(label)}
	at, base := b.port(edge.From, label), Point{r.Tip.X - heading*arrowLength, r.Tip.Y}
	swingTo := func(x, y float64) {
		x = heading * min(heading*x, heading*base.X)
		if to, middle := (Point{x, y}), (at.X+x)/2; (x-at.X)*heading > 0 {
			r.Curves, at = append(r.Curves, Curve{at, {middle, at.Y}, {middle, y}, to}), to
		}
	}
	for i, to := range chain[1:] {
		from, y := chain[i], to.y
		if i+1 == last {
			y = base.Y
		}
		start, end := b.centre(from).X+heading*b.reach(from, y), b.centre(to).X-heading*b.reach(to, at.Y)
		swingTo(start, at.Y)
		swingTo(end, y)
	}
	swingTo(base.X, base.Y)
	return r
}

// reach returns how far from a slot's centre an edge must stay level, before it swings to the height y.
// That is the edge of the column if another slot is in the way.
func (b *board) reach(s *slot, y float64) float64 {
	column := b.columns[s.column]
	if s.row > 0 && y < column[s.row-1].y+column[s.row-1].below+edgeGap/2 ||
		s.row+1 < len(column) && y > column[s.row+1].y-column[s.row+1].above-edgeGap/2 {
		return (b.spans[s.column].right - b.spans[s.column].left) / 2
	}
	return s.width / 2
}

// port returns where the edge from a neighbour meets a node's outline.
// The edges on one side are spread out in the order of their neighbours.
func (b *board) port(node int, neighbour *slot) Point {
	s, size := b.nodes[node], b.Nodes[node]
	side, sign := s.right, 1.0
	if neighbour.column < s.column {
		side, sign = s.left, -1
	}
	side = slices.SortedFunc(slices.Values(side), func(a, b *slot) int { return cmp.Compare(a.row, b.row) })
	radius := min(size.W, size.H) / 2
	gap := min(portGap, 1.6*radius/float64(len(side)))
	dy := gap * (float64(slices.Index(side, neighbour)) - float64(len(side)-1)/2)
	// An edge that is all but level with its port is made level, which spares it a wiggle.
	if level := neighbour.y - s.y; math.Abs(level-dy) < gap/2 {
		dy = level
	}
	dx := size.W/2 - radius + math.Sqrt(radius*radius-dy*dy)
	return Point{b.centre(s).X + sign*dx, s.y + dy}
}

// loop rises from the top of a node and comes down again, with its label above it.
func (b *board) loop(edge Edge) Route {
	const halfWidth, bulge = 6, 9
	centre, size := b.centre(b.nodes[edge.From]), b.Nodes[edge.From]
	x, top := centre.X, centre.Y-size.H/2
	foot, peak := top+1, top-loopHeight*1.22
	base := Point{x + halfWidth + 2.5, foot - arrowLength + 0.5}
	return Route{
		Curves: []Curve{{{x - halfWidth, foot}, {x - halfWidth - bulge, peak}, {x + halfWidth + bulge, peak}, base}},
		Tip:    Point{x + halfWidth, foot},
		Label:  Point{x, top - loopHeight - edge.Label.H/2},
	}
}
