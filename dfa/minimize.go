package dfa

import "github.com/kleene-lex/kleene/nfa"

// Minimize returns the smallest DFA that gives every word the same tag from
// each start, by Hopcroft's algorithm in O(n log n). States are numbered
// breadth first, so equal automata over one alphabet come out identical.
func (d *DFA) Minimize() *DFA {
	incoming := d.incomingEdges()
	p := newPartition(d, d.liveStates(incoming))
	walker := newEdgeWalker(incoming)
	// Every block is a splitter once, but for the dead one: Hopcroft may leave one
	// out. A split makes the smaller half the new block, so a state takes part in
	// at most log n splitters.
	for splitter := deadBlock + 1; splitter < len(p.blocks); splitter++ {
		walker.walk(p.members(splitter), p.split)
	}
	return d.quotient(p)
}

// liveStates marks the states from which some word is accepted.
func (d *DFA) liveStates(incoming *edgeIndex) []bool {
	live := make([]bool, d.Len())
	var pending []State
	for s, tag := range d.tags {
		if tag != 0 {
			live[s] = true
			pending = append(pending, State(s))
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, edge := range incoming.to(pending[i]) {
			from := incoming.source(edge)
			if !live[from] {
				live[from] = true
				pending = append(pending, from)
			}
		}
	}
	return live
}

// quotient makes a state of each block of p that a start reaches.
func (d *DFA) quotient(p *partition) *DFA {
	result := newDFA(d.Alphabet)
	stateOf := make([]State, len(p.blocks))
	examples := []State{Dead} // by new state: an old one from its block
	renumber := func(s State) State {
		block := p.blockOf[s]
		if block != deadBlock && stateOf[block] == Dead {
			stateOf[block] = result.addState(d.tags[s])
			examples = append(examples, s)
		}
		return stateOf[block]
	}
	for _, start := range d.Starts {
		result.Starts = append(result.Starts, renumber(start))
	}
	row := make([]State, d.Alphabet.Len())
	for s := Dead + 1; int(s) < result.Len(); s++ {
		for class, old := range d.Row(examples[s]) {
			row[class] = renumber(old)
		}
		result.setRow(s, row)
	}
	return result
}

// deadBlock holds Dead and every state that accepts nothing.
const deadBlock = 0

// A partition keeps the states of each block side by side in one slice.
type partition struct {
	states  []State
	index   []int // by state: where it is in states
	blockOf []int
	blocks  []block
	touched []int // during a split: the blocks with marked states
}

// A block is states[first:end]. During a split, the first marked of them are the marked ones.
type block struct{ first, end, marked int }

// newPartition starts with the dead block, and one for each tag of the states of d that are live.
func newPartition(d *DFA, live []bool) *partition {
	p := &partition{index: make([]int, d.Len()), blockOf: make([]int, d.Len())}
	groups := make([][]State, 1)
	groupOf := map[nfa.Tag]int{}
	for s, tag := range d.tags {
		if live[s] {
			if groupOf[tag] == deadBlock {
				groupOf[tag] = len(groups)
				groups = append(groups, nil)
			}
			p.blockOf[s] = groupOf[tag]
		}
		groups[p.blockOf[s]] = append(groups[p.blockOf[s]], State(s))
	}
	for _, group := range groups {
		p.blocks = append(p.blocks, block{first: len(p.states), end: len(p.states) + len(group)})
		p.states = append(p.states, group...)
	}
	for i, s := range p.states {
		p.index[s] = i
	}
	return p
}

func (p *partition) members(id int) []State { return p.states[p.blocks[id].first:p.blocks[id].end] }

// split separates, in every block, the states in marked from the others.
func (p *partition) split(marked []State) {
	p.touched = p.touched[:0]
	for _, s := range marked {
		p.mark(s)
	}
	for _, id := range p.touched {
		p.splitBlock(id)
	}
}

// mark swaps s to the end of the marked states of its block.
func (p *partition) mark(s State) {
	b := &p.blocks[p.blockOf[s]]
	if b.marked == 0 {
		p.touched = append(p.touched, p.blockOf[s])
	}
	at := p.index[s]
	front := b.first + b.marked
	other := p.states[front]
	p.states[at], p.states[front] = other, s
	p.index[other], p.index[s] = at, front
	b.marked++
}

// splitBlock makes a new block of the marked states of the block id, or of its others if those are fewer.
func (p *partition) splitBlock(id int) {
	b := &p.blocks[id]
	cut := b.first + b.marked
	b.marked = 0
	if cut == b.end {
		return
	}
	var smaller block
	if cut-b.first <= b.end-cut {
		smaller = block{first: b.first, end: cut}
		b.first = cut
	} else {
		smaller = block{first: cut, end: b.end}
		b.end = cut
	}
	newID := len(p.blocks)
	p.blocks = push(p.blocks, smaller)
	for _, s := range p.members(newID) {
		p.blockOf[s] = newID
	}
}
