package dfa

import "github.com/kleene-lex/kleene/nfa"

// Minimize returns the smallest DFA that gives every word the same tag from
// each start, by Hopcroft's algorithm in O(n log n). States are numbered
// breadth first, so equal automata over one alphabet come out identical.
func (d *DFA) Minimize() *DFA {
	incoming := d.incomingEdges()
	p := newPartition(d, d.liveStates(incoming))
	walk := incoming.byClass()
	// Every block is a splitter once, but for the dead one: Hopcroft may leave one
	// out. A split makes the smaller half the new block, so a state takes part in
	// at most log n splitters.
	for splitter := deadBlock + 1; splitter < len(p.blocks); splitter++ {
		walk(p.members(splitter), p.split)
	}
	return d.quotient(p)
}

// liveStates marks the states from which some word is accepted.
func (d *DFA) liveStates(incoming *edgeIndex) []bool {
	live := make([]bool, d.Len())
	var pending []State
	for s, tag := range d.tags {
		if live[s] = tag != 0; live[s] {
			pending = append(pending, State(s))
		}
	}
	for i := 0; i < len(pending); i++ {
		for _, edge := range incoming.to(pending[i]) {
			if from := incoming.source(edge); !live[from] {
				live[from], pending = true, append(pending, from)
			}
		}
	}
	return live
}

// quotient makes a state of each block that a start reaches.
func (d *DFA) quotient(p *partition) *DFA {
	result := newDFA(d.Alphabet)
	stateOf := make([]State, len(p.blocks))
	examples := []State{Dead}
	renumber := func(s State) State {
		block := p.blockOf[s]
		if block != deadBlock && stateOf[block] == Dead {
			stateOf[block], examples = result.addState(d.tags[s]), append(examples, s)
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
	touched []int
}

// A block is states[first:end]. During a split, the first marked of them are the marked ones.
type block struct{ first, end, marked int }

// newPartition starts with the dead block and one for each tag.
func newPartition(d *DFA, live []bool) *partition {
	p := &partition{index: make([]int, d.Len()), blockOf: make([]int, d.Len())}
	groups, groupOf := make([][]State, 1), map[nfa.Tag]int{}
	for s, tag := range d.tags {
		if live[s] {
			if groupOf[tag] == deadBlock {
				groupOf[tag], groups = len(groups), append(groups, nil)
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
		b := &p.blocks[p.blockOf[s]]
		if b.marked == 0 {
			p.touched = append(p.touched, p.blockOf[s])
		}
		at, front := p.index[s], b.first+b.marked
		other := p.states[front]
		p.states[at], p.states[front] = other, s
		p.index[other], p.index[s] = at, front
		b.marked++
	}
	for _, id := range p.touched {
		b := &p.blocks[id]
		cut := b.first + b.marked
		b.marked = 0
		var smaller block
		switch {
		case cut == b.end:
			continue
		case cut-b.first <= b.end-cut:
			smaller, b.first = block{first: b.first, end: cut}, cut
		default:
			smaller, b.end = block{first: cut, end: b.end}, cut
		}
		p.blocks = push(p.blocks, smaller)
		for _, s := range p.members(len(p.blocks) - 1) {
			p.blockOf[s] = len(p.blocks) - 1
		}
	}
}
