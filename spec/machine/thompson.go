package machine

import (
	"encoding/binary"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A thompson is Thompson's construction over one alphabet, for patterns that may hold anchors and products.
type thompson struct {
	nfa.Builder
	embedded map[*pattern.Node]*nfa.NFA
	classes  map[string][]nfa.Class // by the ranges of a set, so that edges on the same characters share their memory
}

func (l *lowerer) newThompson(alphabet *nfa.Alphabet) *thompson {
	t := &thompson{embedded: map[*pattern.Node]*nfa.NFA{}, classes: map[string][]nfa.Class{}}
	t.Builder = nfa.Builder{Alphabet: alphabet, Expand: func(tree *pattern.Node) (*nfa.NFA, error) { return t.expand(tree, l) }}
	return t
}

// expand returns the automaton of a product or an anchor.
func (t *thompson) expand(tree *pattern.Node, l *lowerer) (*nfa.NFA, error) {
	if !isProduct(tree) {
		edge := nfa.Edge{On: []nfa.Class{anchorClass(t.Alphabet, tree.Op)}, To: 1}
		return &nfa.NFA{Alphabet: t.Alphabet, States: []nfa.State{{Edges: []nfa.Edge{edge}}, {Tag: 1}}, Starts: []nfa.StateID{0}}, nil
	}
	if t.embedded[tree] == nil {
		d, err := l.dfa(tree)
		if err != nil {
			return nil, err
		}
		t.embedded[tree] = t.adopt(d)
	}
	return t.embedded[tree], nil
}

// adopt returns d as a new NFA over t's alphabet, which must keep all of d's classes apart.
func (t *thompson) adopt(d *dfa.DFA) *nfa.NFA {
	n := d.NFA()
	if n.Alphabet == t.Alphabet {
		return n
	}
	n.Alphabet = t.Alphabet
	adopted := map[string][]nfa.Class{} // by the classes of d
	var key []byte
	for _, state := range n.States {
		for i, edge := range state.Edges {
			key = key[:0]
			for _, class := range edge.On {
				key = binary.LittleEndian.AppendUint16(key, uint16(class))
			}
			on := adopted[string(key)]
			if on == nil {
				on = t.classesOf(d.Alphabet.Set(edge.On...))
				adopted[string(key)] = on
			}
			state.Edges[i].On = on
		}
	}
	return n
}

func (t *thompson) classesOf(set pattern.Set) []nfa.Class {
	var key []byte
	for _, r := range set {
		key = binary.AppendUvarint(binary.AppendUvarint(key, uint64(r.Lo)), uint64(r.Hi))
	}
	if t.classes[string(key)] == nil {
		t.classes[string(key)] = t.Alphabet.Classes(set)
	}
	return t.classes[string(key)]
}
