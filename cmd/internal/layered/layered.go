// Package layered lays a directed graph out in columns from left to right, by
// the method of Sugiyama, Tagawa and Toda (1981). [Arrange] runs the stages, a file each:
//
//	columns.go  gives each node a column, and each edge a slot in every column that it crosses
//	order.go    sorts each column so that few edges cross
//	place.go    moves the slots up and down so that edges run straight
//	route.go    draws the edges through their slots
//
// Nodes stand in the even columns and the edges' labels in the odd ones. Edges
// bend only where there is room, so none runs through a node or another's label.
package layered

import "math"

// A Point is a place in the layout. Y grows downwards.
type Point struct{ X, Y float64 }

// A Size is a width and a height.
type Size struct{ W, H float64 }

// A Graph is what is to be laid out.
type Graph struct {
	Nodes []Size // each is drawn as a box whose left and right sides are half circles
	Edges []Edge
}

// An Edge joins two nodes, given by their indexes. A node may have one edge to itself.
type Edge struct {
	From, To int
	Label    Size // zero for an edge with no label
}

// A Layout holds a place for each node and edge of a graph, in the graph's order.
type Layout struct {
	Size   Size
	Nodes  []Point // the centres
	Routes []Route
}

// A Route is the course of an edge.
type Route struct {
	Curves []Curve // each starts where the one before it ends
	Tip    Point   // of the arrowhead, whose base is the end of the last curve
	Label  Point   // the centre, which is on the edge, or above a loop
}

// A Curve is a cubic Bézier curve: its start, two control points and its end.
type Curve [4]Point

// Arrange lays g out. Nodes that come first in g tend to go left and up.
func Arrange(g Graph) Layout {
	b := newBoard(g)
	b.order()
	height := b.placeVertically()
	width := b.placeHorizontally()
	layout := Layout{Size: Size{width, height}, Routes: b.routes()}
	for _, node := range b.nodes {
		layout.Nodes = append(layout.Nodes, b.centre(node))
	}
	return layout
}

// A board is a graph while it is being laid out.
type board struct {
	Graph
	columns [][]*slot
	spans   []span    // by column
	nodes   []*slot   // by node
	chains  [][]*slot // by edge, from its source to its target; nil for a loop
}

// A span is where a column starts and ends.
type span struct{ left, right float64 }

// A slot is the room that a node, a label or a passing edge takes in a column.
type slot struct {
	column, row  int
	isNode       bool
	width        float64
	above, below float64 // how far it reaches from y
	y            float64
	left, right  []*slot // its neighbours along edges
}

func (s *slot) top() float64    { return s.y - s.above }
func (s *slot) bottom() float64 { return s.y + s.below }

// climbTo returns how far an edge from s to n goes up or down.
func (s *slot) climbTo(n *slot) float64 { return math.Abs(n.y - s.y) }

func (b *board) centre(s *slot) Point {
	return Point{(b.spans[s.column].left + b.spans[s.column].right) / 2, s.y}
}
