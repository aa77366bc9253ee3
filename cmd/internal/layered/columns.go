package layered

import "slices"

// loopHeight is how far an edge from a node to itself rises above the node.
const loopHeight = 20

// newBoard gives each node of g a slot, and each edge a chain of slots.
func newBoard(g Graph) *board {
	b := &board{Graph: g, chains: make([][]*slot, len(g.Edges))}
	for node, rank := range ranks(g) {
		// The odd columns are left to the labels.
		s := b.addSlot(2*rank, g.Nodes[node])
		s.isNode = true
		b.nodes = append(b.nodes, s)
	}
	shared := map[bundle]*slot{}
	for i, edge := range g.Edges {
		if edge.From != edge.To {
			b.chains[i] = b.addChain(edge, shared)
			continue
		}
		// A loop and its label take room above their node.
		node := b.nodes[edge.From]
		node.above += loopHeight + edge.Label.H
		node.width = max(node.width, edge.Label.W)
	}
	return b
}

// A bundle is the edges that pass through a column on their way to one node. They run as one line.
type bundle struct{ target, column int }

// addChain returns the slots of edge from its source to its target: one for its label, and then
// one in each column that it passes. It takes those from shared, or adds them there.
func (b *board) addChain(edge Edge, shared map[bundle]*slot) []*slot {
	from, to := b.nodes[edge.From], b.nodes[edge.To]
	step := 1
	if to.column < from.column {
		step = -1
	}
	label := b.addSlot(from.column+step, edge.Label)
	chain := []*slot{from, label}
	for column := label.column + step; column != to.column; column += step {
		key := bundle{edge.To, column}
		if shared[key] == nil {
			shared[key] = b.addSlot(column, Size{})
		}
		chain = append(chain, shared[key])
	}
	chain = append(chain, to)
	for i := 1; i < len(chain); i++ {
		link(chain[i-1], chain[i])
	}
	return chain
}

// addSlot puts a new slot of the given size at the bottom of column.
func (b *board) addSlot(column int, size Size) *slot {
	for len(b.columns) <= column {
		b.columns = append(b.columns, nil)
	}
	s := &slot{column: column, width: size.W, above: size.H / 2, below: size.H / 2}
	b.columns[column] = append(b.columns[column], s)
	return s
}

// link makes neighbours of two slots, which may be given in either order.
func link(left, right *slot) {
	if left.column > right.column {
		left, right = right, left
	}
	if !slices.Contains(left.right, right) {
		left.right = append(left.right, right)
		right.left = append(right.left, left)
	}
}

// ranks numbers the nodes of g so that every edge leads to a higher number, but for those that close a cycle.
func ranks(g Graph) []int {
	sorted := reversePostorder(g)
	before, after := neighboursInOrder(g, sorted)
	rank := make([]int, len(sorted))
	for _, node := range sorted {
		for _, earlier := range before[node] {
			rank[node] = max(rank[node], rank[earlier]+1)
		}
	}
	// A node with more edges to the right than to the left shortens them by moving right.
	byRank := func(a, b int) int { return rank[a] - rank[b] }
	for _, node := range slices.Backward(sorted) {
		if len(after[node]) > len(before[node]) {
			nearest := slices.MinFunc(after[node], byRank)
			rank[node] = rank[nearest] - 1
		}
	}
	return rank
}

// neighboursInOrder returns, for each node of g, its neighbours that come before and after it in sorted.
func neighboursInOrder(g Graph, sorted []int) (before, after [][]int) {
	place := make([]int, len(sorted))
	for i, node := range sorted {
		place[node] = i
	}
	before = make([][]int, len(sorted))
	after = make([][]int, len(sorted))
	for _, edge := range g.Edges {
		first, second := edge.From, edge.To
		if place[first] > place[second] {
			first, second = second, first
		}
		if first != second {
			before[second] = append(before[second], first)
			after[first] = append(after[first], second)
		}
	}
	return before, after
}

// reversePostorder sorts the nodes of g so that only edges that close a cycle lead back.
func reversePostorder(g Graph) (sorted []int) {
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
