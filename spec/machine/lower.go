package machine

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A lowerer turns what Thompson's construction has no rule for (lazy repeats,
// anchors, intersections and differences) into ordinary automata.
type lowerer struct {
	builder    nfa.Builder
	alphabet   *nfa.Alphabet
	lineEnds   spec.LineEnds
	maxStates  int
	dfas       map[*pattern.Node]*dfa.DFA
	embedded   map[*pattern.Node]*nfa.NFA
	conditions map[conditionKey]*dfa.DFA
}

// newLowerer prepares for patterns that are made of sets.
func newLowerer(bytes bool, lineEnds spec.LineEnds, sets []pattern.Set, maxStates int) (*lowerer, error) {
	alphabet, err := nfa.NewAlphabet(pattern.Universe(bytes), sets...)
	if err != nil {
		return nil, err
	}
	l := &lowerer{
		alphabet: alphabet, lineEnds: lineEnds, maxStates: maxStates,
		dfas: map[*pattern.Node]*dfa.DFA{}, embedded: map[*pattern.Node]*nfa.NFA{}, conditions: map[conditionKey]*dfa.DFA{},
	}
	l.builder = nfa.Builder{Alphabet: alphabet, Expand: l.expand}
	return l, nil
}

// PatternNFA returns an NFA for the texts that tree matches as a whole. Unlike
// [nfa.FromPattern] it takes lazy repeats, And and Except, for which it builds
// DFAs of up to maxStates states. It refuses anchors and \k, which look outside the text.
func PatternNFA(tree *pattern.Node, bytes bool, maxStates int) (*nfa.NFA, error) {
	if tree.HasAnchor() {
		return nil, errors.New("an anchor looks at the text around a token, so it only has a meaning in a spec")
	}
	if tree.HasReference() {
		return nil, errors.New(`\k repeats a text that was read earlier, so it only has a meaning in a spec`)
	}
	l, err := newLowerer(bytes, spec.LineEndsLF, pattern.Sets(tree), cmp.Or(maxStates, dfa.DefaultMaxStates))
	if err != nil {
		return nil, err
	}
	return l.nfa(tree)
}

func isProduct(tree *pattern.Node) bool { return tree.Op == pattern.And || tree.Op == pattern.Except }

// nfa returns a new automaton for tree, tagged with endings. It has a start for
// each Context behind if tree has anchors, and else just one.
func (l *lowerer) nfa(tree *pattern.Node) (*nfa.NFA, error) {
	if !tree.HasLazy() && !tree.HasAnchor() && !isProduct(tree) {
		n, err := l.builder.Build(tree)
		if err == nil {
			n.States[len(n.States)-1].Tag = anyEnding
		}
		return n, err
	}
	d, err := l.dfa(tree)
	if err != nil {
		return nil, err
	}
	if !tree.HasAnchor() {
		d = d.From(d.Starts[0])
	}
	return d.NFA(), nil
}

// dfa returns the minimal automaton for tree, tagged with endings, with a start for each Context behind.
func (l *lowerer) dfa(tree *pattern.Node) (*dfa.DFA, error) {
	if d := l.dfas[tree]; d != nil {
		return d, nil
	}
	build := l.determinize
	if isProduct(tree) {
		build = l.product
	}
	d, err := build(tree)
	if err != nil {
		return nil, err
	}
	l.dfas[tree] = d.Minimize()
	return l.dfas[tree], nil
}

func (l *lowerer) product(tree *pattern.Node) (*dfa.DFA, error) {
	left, err := l.dfa(tree.Subs[0])
	if err != nil {
		return nil, err
	}
	right, err := l.dfa(tree.Subs[1])
	if err != nil {
		return nil, err
	}
	if tree.Op == pattern.And {
		return dfa.Product(left, right, func(a, b endings) endings { return a & b }, l.maxStates)
	}
	return dfa.Product(left, right, func(a, b endings) endings { return a &^ b }, l.maxStates)
}

func (l *lowerer) determinize(tree *pattern.Node) (*dfa.DFA, error) {
	n, err := l.builder.Build(tree)
	if err != nil {
		return nil, err
	}
	if tree.HasLazy() || tree.HasAnchor() {
		return determinizeThreads(n, tree, l.lineEnds, l.maxStates)
	}
	n.States[len(n.States)-1].Tag = anyEnding
	n.Starts = slices.Repeat(n.Starts, Contexts)
	return dfa.Determinize(n, l.maxStates)
}

// expand gives Thompson's construction the automaton of a product or an anchor.
func (l *lowerer) expand(tree *pattern.Node) (*nfa.NFA, error) {
	if !isProduct(tree) {
		edge := nfa.Edge{On: []nfa.Class{anchorClass(l.alphabet, tree.Op)}, To: 1}
		return &nfa.NFA{Alphabet: l.alphabet, States: []nfa.State{{Edges: []nfa.Edge{edge}}, {Tag: 1}}, Starts: []nfa.StateID{0}}, nil
	}
	if l.embedded[tree] == nil {
		d, err := l.dfa(tree)
		if err != nil {
			return nil, err
		}
		l.embedded[tree] = d.NFA()
	}
	return l.embedded[tree], nil
}
