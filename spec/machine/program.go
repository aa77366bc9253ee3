package machine

import (
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A program is a pattern as an NFA that can also test anchors, note where
// groups are, and repeat captured text. Instruction 0 accepts.
type program struct {
	instructions []instruction
	start        int
	references   []int // the args of its opRepeat instructions
}

type opcode uint8

const (
	opAccept opcode = iota
	opChar          // read a character of set
	opSplit         // go to next, or else to arg
	opAnchor        // go on if the anchor arg holds
	opSave          // note the offset in slot arg
	opRepeat        // read the captured text number arg
)

type instruction struct {
	op        opcode
	refers    bool // a path from here meets an opRepeat
	next, arg int
	set       pattern.Set
}

type programBuilder struct {
	*Machine
	*program
	groups, names []string
	products      map[*pattern.Node]*nfa.NFA
	err           error
}

// newProgram compiles tree. It saves groups, and numbers the texts that \k repeats as in names.
func (m *Machine) newProgram(tree *pattern.Node, groups, names []string) (*program, error) {
	p := &program{instructions: make([]instruction, 1)}
	b := programBuilder{Machine: m, program: p, groups: groups, names: names, products: map[*pattern.Node]*nfa.NFA{}}
	for _, name := range tree.References() {
		if !slices.Contains(names, name) {
			return nil, fmt.Errorf("there is no group named %s", name)
		}
		p.references = append(p.references, slices.Index(names, name))
	}
	p.start = b.add(tree, 0)
	return p, b.err
}

func (b *programBuilder) emit(in instruction) int {
	in.refers = in.refers || in.op == opRepeat || b.instructions[in.next].refers || in.op == opSplit && b.instructions[in.arg].refers
	b.instructions = append(b.instructions, in)
	return len(b.instructions) - 1
}

func (b *programBuilder) split(preferred, other int) int {
	return b.emit(instruction{op: opSplit, next: preferred, arg: other})
}

// add returns the first instruction of a path that matches tree and goes on to next.
func (b *programBuilder) add(tree *pattern.Node, next int) int {
	switch tree.Op {
	case pattern.Chars:
		return b.emit(instruction{op: opChar, next: next, set: tree.Set})
	case pattern.Concat:
		if group := slices.Index(b.groups, tree.Group); group >= 0 {
			next = b.emit(instruction{op: opSave, next: next, arg: 2*group + 1})
			return b.emit(instruction{op: opSave, next: b.add(tree.Subs[0], next), arg: 2 * group})
		}
		for _, sub := range slices.Backward(tree.Subs) {
			next = b.add(sub, next)
		}
		return next
	case pattern.Alternate:
		last := len(tree.Subs) - 1
		first := b.add(tree.Subs[last], next)
		for _, sub := range slices.Backward(tree.Subs[:last]) {
			first = b.split(b.add(sub, next), first)
		}
		return first
	case pattern.Repeat:
		return b.addRepeat(tree, next)
	case pattern.And, pattern.Except:
		return b.addProduct(tree, next)
	case pattern.Reference:
		return b.emit(instruction{op: opRepeat, next: next, arg: slices.Index(b.names, tree.Group)})
	}
	return b.emit(instruction{op: opAnchor, next: next, arg: int(tree.Op)})
}

// addRepeat has the shapes that Go's regexp compiles to, since they decide what the groups hold.
func (b *programBuilder) addRepeat(tree *pattern.Node, exit int) int {
	sub, first, copies := tree.Subs[0], exit, tree.Min
	choices := func(body int) (preferred, other int) {
		if tree.Lazy {
			return exit, body
		}
		return body, exit
	}
	if tree.Max == pattern.Unbounded {
		again := b.emit(instruction{op: opSplit, next: exit, refers: sub.HasReference()})
		body := b.add(sub, again)
		b.instructions[again].next, b.instructions[again].arg = choices(body)
		switch {
		case tree.Min > 0:
			first, copies = body, copies-1
		case sub.MatchesEmpty():
			first = b.split(choices(body))
		default:
			first = again
		}
	}
	for range tree.Max - tree.Min {
		first = b.split(choices(b.add(sub, first)))
	}
	for range copies {
		first = b.add(sub, first)
	}
	return first
}

// addProduct writes out the DFA of a fragment with and or except. It prefers longer matches.
func (b *programBuilder) addProduct(tree *pattern.Node, next int) int {
	if b.products[tree] == nil && b.err == nil {
		b.products[tree], b.err = PatternNFA(tree, b.Spec.Bytes, b.maxStates)
	}
	if b.err == nil && len(b.instructions) > 4*nfa.MaxStates {
		b.err = fmt.Errorf("the NFA grows past the limit of %d states", nfa.MaxStates)
	}
	if b.err != nil {
		return next
	}
	n, base := b.products[tree], len(b.instructions)
	for range n.States {
		b.emit(instruction{op: opChar, next: next}) // with no set, a dead end
	}
	deadEnd := b.instructions[base]
	for id, state := range n.States {
		choice := b.emit(deadEnd)
		if state.Tag != 0 {
			choice = next
		}
		for _, edge := range state.Edges {
			choice = b.split(b.emit(instruction{op: opChar, next: base + int(edge.To), set: n.Alphabet.Set(edge.On...)}), choice)
		}
		b.instructions[base+id] = instruction{op: opSplit, refers: deadEnd.refers, next: choice, arg: choice}
	}
	return base + int(n.Starts[0])
}
