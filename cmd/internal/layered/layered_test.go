package layered

import (
	"math"
	"math/rand/v2"
	"reflect"
	"testing"
)

func randomGraph(random *rand.Rand) (g Graph) {
	for range 1 + random.IntN(25) {
		g.Nodes = append(g.Nodes, Size{28 + 90*float64(random.IntN(2))*random.Float64(), 28})
	}
	seen := map[[2]int]bool{}
	for range random.IntN(2 * len(g.Nodes)) {
		from, to := random.IntN(len(g.Nodes)), random.IntN(len(g.Nodes))
		if !seen[[2]int{from, to}] {
			seen[[2]int{from, to}] = true
			g.Edges = append(g.Edges, Edge{from, to, Size{12 + 100*random.Float64(), 16}})
		}
	}
	return g
}

type box struct {
	Point
	Size
}

func (a box) overlaps(b box) bool {
	return math.Abs(a.X-b.X) < (a.W+b.W)/2-0.01 && math.Abs(a.Y-b.Y) < (a.H+b.H)/2-0.01
}

// outside returns how far p is from the outline of a box with round ends; inside it is negative.
func (a box) outside(p Point) float64 {
	return math.Hypot(max(0, math.Abs(p.X-a.X)-(a.W-a.H)/2), p.Y-a.Y) - a.H/2
}

func points(r Route) (all []Point) {
	for _, c := range r.Curves {
		for step := range 21 {
			t := float64(step) / 20
			u := 1 - t
			var p Point
			for i, weight := range []float64{u * u * u, 3 * t * u * u, 3 * t * t * u, t * t * t} {
				p = Point{p.X + weight*c[i].X, p.Y + weight*c[i].Y}
			}
			all = append(all, p)
		}
	}
	return all
}

func TestNothingOverlapsAndEdgesJoinTheirNodes(t *testing.T) {
	for seed := range uint64(150) {
		g := randomGraph(rand.New(rand.NewPCG(seed, 0)))
		layout := Arrange(g)
		var boxes []box // the nodes, then the labels
		for i, size := range g.Nodes {
			boxes = append(boxes, box{layout.Nodes[i], size})
		}
		for i, edge := range g.Edges {
			boxes = append(boxes, box{layout.Routes[i].Label, edge.Label})
		}
		for i, a := range boxes {
			if !(a.X >= a.W/2 && a.Y >= a.H/2 && a.X+a.W/2 <= layout.Size.W && a.Y+a.H/2 <= layout.Size.H) {
				t.Fatalf("seed %d: %v is not within %v", seed, a, layout.Size)
			}
			for _, b := range boxes[:i] {
				if a.overlaps(b) {
					t.Fatalf("seed %d: %v overlaps %v", seed, a, b)
				}
			}
		}
		for i, edge := range g.Edges {
			route := layout.Routes[i]
			from := boxes[edge.From].outside(route.Curves[0][0])
			to := boxes[edge.To].outside(route.Tip)
			if math.Abs(from) > 1.5 || math.Abs(to) > 1.5 {
				t.Fatalf("seed %d: edge %d starts %.1f and ends %.1f off its nodes", seed, i, from, to)
			}
			for j := 1; j < len(route.Curves); j++ {
				if route.Curves[j][0] != route.Curves[j-1][3] {
					t.Fatalf("seed %d: edge %d has a gap", seed, i)
				}
			}
			for _, p := range points(route) {
				for j, b := range boxes {
					isOwn := j == edge.From || j == edge.To || j == len(g.Nodes)+i
					if !isOwn && b.overlaps(box{Point: p}) {
						t.Fatalf("seed %d: edge %d runs through %v", seed, i, b)
					}
				}
			}
		}
		if seed < 10 && !reflect.DeepEqual(layout, Arrange(g)) {
			t.Fatalf("seed %d: the layout differs from run to run", seed)
		}
	}
}

func TestAChainIsLevelAndGoesRight(t *testing.T) {
	size := Size{28, 28}
	nodes := Arrange(Graph{[]Size{size, size, size, size}, []Edge{{0, 2, size}, {2, 1, size}, {1, 3, size}}}).Nodes
	for _, pair := range [][2]int{{0, 2}, {2, 1}, {1, 3}} {
		if from, to := nodes[pair[0]], nodes[pair[1]]; to.X <= from.X || math.Abs(to.Y-from.Y) > 0.1 {
			t.Errorf("an edge goes from %v to %v", from, to)
		}
	}
}

func TestOrderRemovesCrossings(t *testing.T) {
	// Depth first, 1, 2 and 3 keep their order, and the edge from 3 to 4 crosses the one from 2 to 5.
	g := Graph{Nodes: make([]Size, 6)}
	for _, pair := range [][2]int{{0, 1}, {0, 2}, {0, 3}, {1, 4}, {2, 5}, {3, 4}} {
		g.Edges = append(g.Edges, Edge{From: pair[0], To: pair[1]})
	}
	b := newBoard(g)
	b.orderDepthFirst()
	before := b.crossings()
	b.order()
	if before != 1 || b.crossings() != 0 {
		t.Errorf("the crossings go from %d to %d, want from 1 to 0", before, b.crossings())
	}
}

func TestEmptyGraph(t *testing.T) {
	if size := Arrange(Graph{}).Size; size != (Size{2 * margin, 2 * margin}) {
		t.Errorf("got %v", size)
	}
}
