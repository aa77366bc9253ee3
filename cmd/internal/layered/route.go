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

// route draws edge level through each slot of chain, and swings from the height of one to that of the next.
func (b *board) route(edge Edge, chain []*slot) Route {
	label := chain[1]
	last := len(chain) - 1
	heading := float64(label.column - chain[0].column)
	tip := b.port(edge.To, chain[last-1])
	base := Point{tip.X - heading*arrowLength, tip.Y}

	p := pen{at: b.port(edge.From, label), heading: heading, limit: base.X}
	for i := 1; i <= last; i++ {
		from, to := chain[i-1], chain[i]
		y := to.y
		if i == last {
			y = base.Y
		}
		start := b.centre(from).X + heading*b.reach(from, y)
		end := b.centre(to).X - heading*b.reach(to, p.at.Y)
		p.swingTo(Point{start, p.at.Y})
		p.swingTo(Point{end, y})
	}
	p.swingTo(base)
	return Route{Curves: p.curves, Tip: tip, Label: b.centre(label)}
}

// A pen draws a line that only goes one way across the layout.
type pen struct {
	at      Point
	heading float64 // 1 to the right, -1 to the left
	limit   float64 // the x that it does not pass
	curves  []Curve
}

// swingTo adds a curve that starts and ends level, unless to is not ahead of the pen.
func (p *pen) swingTo(to Point) {
	if p.isAhead(to.X, p.limit) {
		to.X = p.limit
	}
	if !p.isAhead(to.X, p.at.X) {
		return
	}
	middle := (p.at.X + to.X) / 2
	p.curves = append(p.curves, Curve{p.at, {middle, p.at.Y}, {middle, to.Y}, to})
	p.at = to
}

// isAhead reports whether x lies further along the pen's heading than other.
func (p *pen) isAhead(x, other float64) bool { return (x-other)*p.heading > 0 }

// reach returns how far from the centre of s an edge must stay level, before it swings to the height y.
// That is the edge of the column if another slot is in the way.
func (b *board) reach(s *slot, y float64) float64 {
	column := b.columns[s.column]
	hitsUpper := s.row > 0 && y < column[s.row-1].bottom()+edgeGap/2
	hitsLower := s.row+1 < len(column) && y > column[s.row+1].top()-edgeGap/2
	if hitsUpper || hitsLower {
		return (b.spans[s.column].right - b.spans[s.column].left) / 2
	}
	return s.width / 2
}

// port returns where the edge from neighbour meets the outline of node.
// The edges on one side are spread out in the order of their neighbours.
func (b *board) port(node int, neighbour *slot) Point {
	s := b.nodes[node]
	side := s.right
	sign := 1.0
	if neighbour.column < s.column {
		side = s.left
		sign = -1
	}
	side = slices.SortedFunc(slices.Values(side), func(a, b *slot) int { return cmp.Compare(a.row, b.row) })

	size := b.Nodes[node]
	radius := min(size.W, size.H) / 2
	gap := min(portGap, 1.6*radius/float64(len(side)))
	middle := float64(len(side)-1) / 2
	dy := gap * (float64(slices.Index(side, neighbour)) - middle)
	// An edge that is all but level with its port is made level, which spares it a wiggle.
	if level := neighbour.y - s.y; math.Abs(level-dy) < gap/2 {
		dy = level
	}
	// The port lies on the half circle that ends the node.
	dx := size.W/2 - radius + math.Sqrt(radius*radius-dy*dy)
	return Point{b.centre(s).X + sign*dx, s.y + dy}
}

// loop draws edge up from the top of its node and down again, with its label above it.
func (b *board) loop(edge Edge) Route {
	const halfWidth, bulge = 6, 9
	centre := b.centre(b.nodes[edge.From])
	x := centre.X
	top := centre.Y - b.Nodes[edge.From].H/2
	foot := top + 1
	peak := top - loopHeight*1.22 // a curve stays below its control points
	start := Point{x - halfWidth, foot}
	base := Point{x + halfWidth + 2.5, foot - arrowLength + 0.5}
	return Route{
		Curves: []Curve{{start, {x - halfWidth - bulge, peak}, {x + halfWidth + bulge, peak}, base}},
		Tip:    Point{x + halfWidth, foot},
		Label:  Point{x, top - loopHeight - edge.Label.H/2},
	}
}
