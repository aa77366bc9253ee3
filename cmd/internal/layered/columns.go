package layered

import "slices"

// loopHeight is how far an edge from a node to itself rises above the node.
const loopHeight = 20

func newBoard(g Graph) *board {
	b := &board{Graph: g, chains: make([][]*slot, len(g.Edges))}
	for node, rank := range ranks(g) {
		size := g.Nodes[node]
		b.nodes = append(b.nodes, b.add(&slot{column: 2 * rank, isNode: true, width: size.W, above: size.H / 2, below: size.H / 2}))
	}
	// Past their labels, edges to one node share their slots, and so merge like rivers.
	type river struct{ target, column int }
	shared := map[river]*slot{}
	for i, edge := range g.Edges {
		from, to := b.nodes[edge.From], b.nodes[edge.To]
		if from == to {
			from.above += loopHeight + edge.Label.H
			from.width = max(from.width, edge.Label.W)
			continue
		}
		step := 1
		if to.column < from.column {
			step = -1
		}
		chain := []*slot{from, b.add(&slot{column: from.column + step, width: edge.Label.W, above: edge.Label.H / 2, below: edge.Label.H / 2})}
		for column := from.column + 2*step; column != to.column; column += step {
			key := river{edge.To, column}
			if shared[key] == nil {
				shared[key] = b.add(&slot{column: column})
			}
			chain = append(chain, shared[key])
		}
		b.chains[i] = append(chain, to)
		for j, s := range chain {
			link(s, b.chains[i][j+1])
		}
	}
	return b
}

func (b *board) add(s *slot) *slot {
	for len(b.columns) <= s.column {
		b.columns = append(b.columns, nil)
	}
	b.columns[s.column] = append(b.columns[s.column], s)
	return s
}

func link(left, right *slot) {
	if left.column > right.column {
		left, right = right, left
	}
	if !slices.Contains(left.right, right) {
		left.right, right.left = append(left.right, right), append(right.left, left)
	}
}

// ranks numbers the nodes so that every edge leads to a higher number, but for those that close a cycle.
func ranks(g Graph) []int {
	sorted := forwardOrder(g)
	place := make([]int, len(sorted))
	for i, node := range sorted {
		place[node] = i
	}
	before, after := make([][]int, len(sorted)), make([][]int, len(sorted))
	for _, edge := range g.Edges {
		first, second := edge.From, edge.To
		if place[first] > place[second] {
			first, second = second, first
		}
		if first != second {
			before[second], after[first] = append(before[second], first), append(after[first], second)
		}
	}
	rank := make([]int, len(sorted))
	for _, node := range sorted {
		for _, earlier := range before[node] {
			rank[node] = max(rank[node], rank[earlier]+1)
		}
	}
	// A node with more edges to the right than to the left shortens them by moving right.
	for _, node := range slices.Backward(sorted) {
		if len(after[node]) > len(before[node]) {
			rank[node] = rank[slices.MinFunc(after[node], func(a, b int) int { return rank[a] - rank[b] })] - 1
		}
	}
	return rank
}

// forwardOrder sorts the nodes so that only edges that close a cycle lead back: it
// is the order in which a depth-first search leaves them, reversed.
func forwardOrder(g Graph) (sorted []int) {
	targets := make([][]int, len(g.Nodes))
	for _, edge := range g.Edges {
		targets[edge.From] = append(targets[edge.From], edge.To)
	}
	seen := make([]bool, len(g.Nodes))
	var visit func(node int)
	visit = func(node int) {
		if seen[node] {
			return
		}
		seen[node] = true
		for _, target := range targets[node] {
			visit(target)
		}
		sorted = append(sorted, node)
	}
	for node := range g.Nodes {
		visit(node)
	}
	slices.Reverse(sorted)
	return sorted
}
