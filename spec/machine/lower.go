package machine

import (
	"cmp"
	"errors"
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A lowerer turns what Thompson's construction has no rule for (lazy repeats,
// anchors, intersections and differences) into ordinary automata.
type lowerer struct {
	*thompson // over the classes of all patterns
	universe  pattern.Set
	lineEnds  spec.LineEnds
	maxStates int
	narrows   bool // each DFA gets an alphabet of its own

	dfas       map[*pattern.Node]*dfa.DFA // nil for one that was built and not kept
	room       int64                      // for keeping more of those, in cells
	conditions map[conditionKey]*dfa.DFA
}

// keptCells bounds the automata that are kept before their pattern has come a second time.
const keptCells = 8 << 20

// newLowerer prepares for patterns that are made of sets.
func newLowerer(bytes bool, lineEnds spec.LineEnds, sets []pattern.Set, maxStates int) (*lowerer, error) {
	l := &lowerer{
		universe: pattern.Universe(bytes), lineEnds: lineEnds, maxStates: maxStates, room: keptCells,
		dfas: map[*pattern.Node]*dfa.DFA{}, conditions: map[conditionKey]*dfa.DFA{},
	}
	alphabet, err := nfa.NewAlphabet(l.universe, sets...)
	if err != nil {
		return nil, err
	}
	ranges := 0
	for class := range alphabet.Len() {
		ranges += len(alphabet.Set(nfa.Class(class)))
	}
	const rangesPerClass = 8 // past this, making an alphabet takes longer than the narrower rows save
	l.thompson, l.narrows = l.newThompson(alphabet), ranges < rangesPerClass*alphabet.Len()
	return l, nil
}

// alphabetFor returns the alphabet for the DFA of a pattern that is made of sets. With only the classes
// that those tell apart, the DFA's cost does not grow with the rest of the spec, which may have thousands.
func (l *lowerer) alphabetFor(sets []pattern.Set) (*nfa.Alphabet, error) {
	if !l.narrows {
		return l.Alphabet, nil
	}
	return nfa.NewAlphabet(l.universe, sets...)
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
		n, err := l.Build(tree)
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
	return l.adopt(d), nil
}

// dfa returns the minimal automaton for tree, tagged with endings, with a start for each Context behind.
func (l *lowerer) dfa(tree *pattern.Node) (*dfa.DFA, error) {
	d, builtBefore := l.dfas[tree]
	if d != nil {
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
	const cellsPerState, cellsPerAlphabet = 8, 256 // what else takes memory
	d, l.dfas[tree] = d.Minimize(), nil
	if cells := int64(d.Len())*int64(d.Alphabet.Len()+cellsPerState) + cellsPerAlphabet; cells <= l.room || builtBefore {
		l.dfas[tree], l.room = d, l.room-cells
	}
	return d, nil
}

// product leaves out the pairs of states in which the result is already known to be no match.
// So a short keyword with a large operand costs only as much as the keyword.
func (l *lowerer) product(tree *pattern.Node) (*dfa.DFA, error) {
	left, err := l.dfa(tree.Subs[0])
	if err != nil {
		return nil, err
	}
	right, err := l.dfa(tree.Subs[1])
	if err != nil {
		return nil, err
	}
	alphabet, err := left.Alphabet.Merge(right.Alphabet)
	if err != nil {
		return nil, err
	}
	type pair struct{ left, right dfa.State }
	pairOf := func(x, y dfa.State) pair {
		if x == dfa.Dead || y == dfa.Dead && tree.Op == pattern.And {
			return pair{}
		}
		return pair{x, y}
	}
	var starts []pair
	for behind := range Contexts {
		starts = append(starts, pairOf(left.Starts[behind], right.Starts[behind]))
	}
	inLeft, inRight := classesIn(left.Alphabet, alphabet), classesIn(right.Alphabet, alphabet)
	step := func(p pair, c nfa.Class) pair {
		return pairOf(left.Row(p.left)[inLeft[c]], right.Row(p.right)[inRight[c]])
	}
	tag := func(p pair) endings {
		if tree.Op == pattern.And {
			return left.Tag(p.left) & right.Tag(p.right)
		}
		return left.Tag(p.left) &^ right.Tag(p.right)
	}
	d, _, err := dfa.Explore(alphabet, starts, step, tag, l.maxStates)
	return d, err
}

// classesIn returns, for each class of fine, the class of coarse that holds it.
func classesIn(coarse, fine *nfa.Alphabet) []nfa.Class {
	classes := make([]nfa.Class, fine.Len())
	for class := range classes {
		classes[class] = coarse.Class(firstChar(fine, nfa.Class(class)))
	}
	return classes
}

func (l *lowerer) determinize(tree *pattern.Node) (*dfa.DFA, error) {
	sets := pattern.Sets(tree)
	if tree.HasAnchor() {
		sets = append(sets, anchor.Sets(l.lineEnds)...)
	}
	alphabet, err := l.alphabetFor(sets)
	if err != nil {
		return nil, err
	}
	own := l.thompson
	if alphabet != l.Alphabet {
		own = l.newThompson(alphabet)
	}
	n, err := own.Build(tree)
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
