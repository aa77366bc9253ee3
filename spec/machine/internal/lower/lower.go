// Package lower turns single patterns and conditions into ordinary automata.
//
// Thompson's construction does for most patterns. It has no rule for lazy repeats,
// anchors, intersections and differences, so a pattern with those becomes a DFA of its
// own first. Start at [Lowerer.NFA], which chooses. threads.go has the subset construction
// that knows priorities and anchors, and condition.go what may follow a match.
package lower

import (
	"slices"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An Endings is the set of contexts ahead in which a match may end, a bit for
// each. The automata of single patterns use it as their tag.
type Endings = nfa.Tag

// AnyEnding is the tag of a match that no anchor restricts.
const AnyEnding Endings = 1<<anchor.Contexts - 1

func ending(ahead anchor.Context) Endings { return 1 << ahead }

// A Lowerer builds the automata for the patterns of one spec.
type Lowerer struct {
	// Alphabet keeps the classes of all patterns apart. Each result is over it.
	Alphabet *nfa.Alphabet

	universe pattern.Set
	lineEnds spec.LineEnds
	budget   dfa.Budget
	thompson *thompson // over Alphabet
	narrows  bool      // each DFA gets an alphabet of its own

	dfas       map[*pattern.Node]*dfa.DFA // nil for one that was built and not kept
	room       int64                      // for keeping more of those, in cells
	conditions map[conditionKey]*dfa.DFA
}

const (
	// keptCells bounds the automata that are kept before their pattern has come a second time.
	keptCells = 8 << 20
	// rangesPerClass is where making an alphabet takes longer than the narrower rows save.
	rangesPerClass = 8
)

// New returns a lowerer for the patterns of s that are made of sets. It draws on budget.
func New(s *spec.Spec, sets []pattern.Set, budget dfa.Budget) (*Lowerer, error) {
	l := &Lowerer{
		universe:   pattern.Universe(s.Bytes),
		lineEnds:   s.Input.LineEnds,
		budget:     budget,
		dfas:       map[*pattern.Node]*dfa.DFA{},
		room:       keptCells,
		conditions: map[conditionKey]*dfa.DFA{},
	}
	alphabet, err := l.newAlphabet(sets)
	if err != nil {
		return nil, err
	}
	l.Alphabet = alphabet
	l.thompson = l.newThompson(alphabet)
	l.narrows = alphabet.Ranges() < rangesPerClass*alphabet.Len()
	return l, nil
}

// NFA returns an automaton for tree, tagged with [Endings]. It has a start for
// each context behind if tree has anchors, and else just one.
func (l *Lowerer) NFA(tree *pattern.Node) (*nfa.NFA, error) {
	if !tree.HasLazy() && !tree.HasAnchor() && !isProduct(tree) {
		return l.thompson.build(tree)
	}
	d, err := l.dfa(tree)
	if err != nil {
		return nil, err
	}
	if !tree.HasAnchor() {
		d = d.From(d.Starts[0])
	}
	return l.thompson.adopt(d)
}

func isProduct(tree *pattern.Node) bool { return tree.Op == pattern.And || tree.Op == pattern.Except }

// dfa returns the minimal automaton for tree, tagged with [Endings], with a start for each context behind.
func (l *Lowerer) dfa(tree *pattern.Node) (*dfa.DFA, error) {
	d, builtBefore := l.dfas[tree]
	if d != nil {
		return d, nil
	}
	if err := l.budget.Spend(automatonWork, automatonCells); err != nil {
		return nil, err
	}
	build := l.determinize
	if isProduct(tree) {
		build = l.product
	}
	d, err := build(tree)
	if err != nil {
		return nil, err
	}
	d = d.Minimize()

	const cellsPerState = 8 // beside its row
	cells := int64(d.Len())*int64(d.Alphabet.Len()+cellsPerState) + automatonCells
	if cells <= l.room || builtBefore {
		l.dfas[tree] = d
		l.room -= cells
	} else {
		l.dfas[tree] = nil
	}
	return d, nil
}

// product returns the automaton for an And or an Except.
func (l *Lowerer) product(tree *pattern.Node) (*dfa.DFA, error) {
	left, err := l.dfa(tree.Subs[0])
	if err != nil {
		return nil, err
	}
	right, err := l.dfa(tree.Subs[1])
	if err != nil {
		return nil, err
	}
	if tree.Op == pattern.And {
		return l.budget.And(left, right)
	}
	return l.budget.AndNot(left, right)
}

// determinize returns the automaton for any other tree, by way of Thompson's NFA.
func (l *Lowerer) determinize(tree *pattern.Node) (*dfa.DFA, error) {
	sets := pattern.Sets(tree)
	if tree.HasAnchor() {
		sets = append(sets, anchor.Sets(l.lineEnds)...)
	}
	alphabet, err := l.alphabetFor(sets)
	if err != nil {
		return nil, err
	}
	t := l.thompson
	if alphabet != l.Alphabet {
		t = l.newThompson(alphabet)
	}
	n, err := t.build(tree)
	if err != nil {
		return nil, err
	}
	if tree.HasLazy() || tree.HasAnchor() {
		return l.determinizeThreads(n, tree)
	}
	n.Starts = slices.Repeat(n.Starts, anchor.Contexts)
	return l.budget.Determinize(n)
}

// alphabetFor returns the alphabet for the DFA of a pattern that is made of sets. With only the classes
// that those tell apart, the DFA's cost does not grow with the rest of the spec, which may have thousands.
func (l *Lowerer) alphabetFor(sets []pattern.Set) (*nfa.Alphabet, error) {
	if l.narrows {
		return l.newAlphabet(sets)
	}
	return l.Alphabet, l.budget.Spend(int64(len(sets))*setWork, 0)
}

func (l *Lowerer) newAlphabet(sets []pattern.Set) (*nfa.Alphabet, error) {
	alphabet, err := nfa.NewAlphabet(l.universe, sets...)
	if err != nil {
		return nil, err
	}
	return alphabet, payForAlphabet(l.budget, alphabet, sets)
}

// firstChar returns a character that can stand for all of class.
func firstChar(alphabet *nfa.Alphabet, class nfa.Class) rune { return alphabet.Set(class)[0].Lo }
