package nfa

import (
	"errors"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// FromPattern returns Thompson's NFA for tree, a Unicode pattern without lazy
// repeats, anchors, And or Except.
func FromPattern(tree *pattern.Node) (*NFA, error) {
	if tree.HasLazy() {
		return nil, errors.New("a lazy repeat needs more than Thompson's construction")
	}
	alphabet, err := NewAlphabet(pattern.Universe(false), pattern.Sets(tree)...)
	if err != nil {
		return nil, err
	}
	builder := Builder{Alphabet: alphabet}
	return builder.Build(tree)
}

// A Builder applies Thompson's construction to many patterns over one alphabet.
type Builder struct {
	// Alphabet must keep apart every set in the patterns.
	Alphabet *Alphabet
	// Expand, if set, supplies the automaton of an And, an Except or an anchor,
	// for which the construction has no rule. It may call Build.
	Expand func(*pattern.Node) (*NFA, error)

	classes map[*pattern.Node][]Class
}

// Build returns an NFA for tree whose last state accepts, with tag 1. A lazy
// repeat shows only in the order of its ε-edges.
func (b *Builder) Build(tree *pattern.Node) (*NFA, error) {
	if b.classes == nil {
		b.classes = map[*pattern.Node][]Class{}
	}
	states := countStates(tree, map[*pattern.Node]int{}) + 2 // and the first and the last
	if tree.Size() > maxTreeSize || states > MaxStates {
		return nil, errStates
	}
	n := &NFA{Alphabet: b.Alphabet, States: make([]State, 1, states), Starts: []StateID{0}}
	c := construction{NFA: n, builder: b}
	// The last state is only numbered at the end, so that numbers follow the pattern.
	c.add(tree, 0, final)
	if c.err != nil {
		return nil, c.err
	}
	c.addFinal()
	return n, nil
}

// classesOf returns the classes of the Chars node tree. All copies of the node share them.
func (b *Builder) classesOf(tree *pattern.Node) []Class {
	classes, known := b.classes[tree]
	if !known {
		classes = b.Alphabet.Classes(tree.Set)
		b.classes[tree] = classes
	}
	return classes
}

const (
	// final stands for the last state until that has its number.
	final StateID = -1
	// A tree this large is refused unseen: all but groups and fragments add a state or an edge.
	maxTreeSize = 8 * MaxStates
)

// countStates returns how many states add makes for tree, without those from
// Expand, or more than MaxStates. So a huge repeat is refused before it takes any memory.
func countStates(tree *pattern.Node, known map[*pattern.Node]int) int {
	if len(tree.Subs) == 0 || tree.Op == pattern.And || tree.Op == pattern.Except {
		return 0
	}
	if count, ok := known[tree]; ok {
		return count
	}
	const tooMany = MaxStates + 1
	count := 0
	for _, sub := range tree.Subs {
		count = min(count+countStates(sub, known)+1, tooMany) // with a state before or after it
	}
	switch {
	case tree.Op == pattern.Concat && count < tooMany:
		count-- // the last part ends where the whole does
	case tree.Op == pattern.Repeat && tree.Max == pattern.Unbounded:
		count = count*max(tree.Min, 1) + 1
	case tree.Op == pattern.Repeat:
		optional := tree.Max - tree.Min
		count = count*tree.Max + optional
	}
	known[tree] = min(count, tooMany)
	return known[tree]
}

// A construction is an NFA while a builder adds to it.
type construction struct {
	*NFA
	builder *Builder
	err     error // the first error; nothing is added after it
}

// addFinal adds the accepting state, and leads the edges to final there.
func (c *construction) addFinal() {
	last := c.addState()
	c.States[last].Tag = 1
	for _, state := range c.States {
		for i, edge := range state.Edges {
			if edge.To == final {
				state.Edges[i].To = last
			}
		}
		for i, to := range state.Epsilon {
			if to == final {
				state.Epsilon[i] = last
			}
		}
	}
}

// add makes the paths between the states from and to spell tree. No edge leaves from yet,
// and add makes none that enter from or leave to, so neighbours cannot mix.
func (c *construction) add(tree *pattern.Node, from, to StateID) {
	if c.err == nil && len(c.States) >= MaxStates {
		c.err = errStates
	}
	if c.err != nil {
		return
	}
	switch tree.Op {
	case pattern.Chars:
		c.States[from].Edges = []Edge{{On: c.builder.classesOf(tree), To: to}}
	case pattern.Concat:
		if len(tree.Subs) == 0 {
			c.link(from, to)
			return
		}
		last := len(tree.Subs) - 1
		for _, sub := range tree.Subs[:last] {
			from = c.extend(sub, from)
		}
		c.add(tree.Subs[last], from, to)
	case pattern.Alternate:
		for _, sub := range tree.Subs {
			branch := c.addState()
			c.link(from, branch)
			c.add(sub, branch, to)
		}
	case pattern.Repeat:
		c.addRepeat(tree, from, to)
	default:
		c.addExpanded(tree, from, to)
	}
}

// extend adds tree after from, and returns the state where it ends.
func (c *construction) extend(tree *pattern.Node, from StateID) StateID {
	end := c.addState()
	c.add(tree, from, end)
	return end
}

// addRepeat has the shapes that Go's regexp compiles to. They decide which
// match is preferred when the body of a loop can be empty.
func (c *construction) addRepeat(tree *pattern.Node, from, to StateID) {
	sub := tree.Subs[0]
	choose := func(at, body StateID) {
		if tree.Lazy {
			c.link(at, to, body)
		} else {
			c.link(at, body, to)
		}
	}
	copies := tree.Min
	if tree.Max == pattern.Unbounded {
		copies-- // the loop's body is one of them
	}
	for range copies {
		from = c.extend(sub, from)
	}
	if tree.Max != pattern.Unbounded {
		for range tree.Max - tree.Min {
			body := c.addState()
			choose(from, body)
			from = c.extend(sub, body)
		}
		c.link(from, to)
		return
	}
	body := c.addState()
	again := c.extend(sub, body)
	choose(again, body)
	switch {
	case tree.Min > 0:
		c.link(from, body)
	case sub.MatchesEmpty():
		choose(from, body)
	default:
		c.link(from, again)
	}
}

// addExpanded adds the automaton that the builder's Expand gives for tree.
func (c *construction) addExpanded(tree *pattern.Node, from, to StateID) {
	if c.builder.Expand == nil {
		c.err = errors.New("an anchor, an intersection or a difference needs more than Thompson's construction")
		return
	}
	part, err := c.builder.Expand(tree)
	if err != nil {
		c.err = err
		return
	}
	c.splice(part, from, to)
}
