package lower

import (
	"encoding/binary"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A thompson is Thompson's construction over one alphabet, for patterns that may hold anchors and products.
type thompson struct {
	lowerer  *Lowerer
	builder  nfa.Builder
	products map[*pattern.Node]*nfa.NFA
	classes  map[string][]nfa.Class // by the ranges of a set, so that edges on the same characters share their memory
}

func (l *Lowerer) newThompson(alphabet *nfa.Alphabet) *thompson {
	t := &thompson{lowerer: l, products: map[*pattern.Node]*nfa.NFA{}, classes: map[string][]nfa.Class{}}
	t.builder = nfa.Builder{Alphabet: alphabet, Expand: t.expand}
	return t
}

// build returns the NFA for tree, whose last state has the tag [AnyEnding].
func (t *thompson) build(tree *pattern.Node) (*nfa.NFA, error) {
	n, err := t.builder.Build(tree)
	if err != nil {
		return nil, err
	}
	n.States[len(n.States)-1].Tag = AnyEnding
	// Groups and fragments add no state, but take time.
	const mostNodesPerState = 1000
	nodes := min(int64(tree.Size()), mostNodesPerState*int64(len(n.States)))
	if err := t.lowerer.budget.Spend(nodes, 0); err != nil {
		return nil, err
	}
	if err := PayForCopy(t.lowerer.budget, n); err != nil {
		return nil, err
	}
	return n, nil
}

// expand returns the automaton of a product or an anchor, of which the builder then makes a copy.
func (t *thompson) expand(tree *pattern.Node) (*nfa.NFA, error) {
	if !isProduct(tree) {
		return anchorNFA(t.builder.Alphabet, tree.Op), nil
	}
	n := t.products[tree]
	if n == nil {
		d, err := t.lowerer.dfa(tree)
		if err != nil {
			return nil, err
		}
		n, err = t.adopt(d)
		if err != nil {
			return nil, err
		}
		t.products[tree] = n
	}
	// A repeat may ask for a thousand copies, so each is paid for before it is made.
	return n, PayForCopy(t.lowerer.budget, n)
}

// adopt returns d as a new NFA over t's alphabet, which must keep all of d's classes apart.
func (t *thompson) adopt(d *dfa.DFA) (*nfa.NFA, error) {
	budget := t.lowerer.budget
	// The columns are read twice, and the edges' lists of classes take up to half a cell for each.
	columns := int64(d.Len()) * int64(d.Alphabet.Len())
	if err := budget.Spend(2*columns, columns/2); err != nil {
		return nil, err
	}
	if err := budget.Spend(0, nfaEdgeCells*int64(d.Edges())); err != nil {
		return nil, err
	}
	n := d.NFA()
	if n.Alphabet == t.builder.Alphabet {
		return n, nil
	}

	n.Alphabet = t.builder.Alphabet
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
				var err error
				on, err = t.classesOf(d.Alphabet.Set(edge.On...))
				if err != nil {
					return nil, err
				}
				adopted[string(key)] = on
			}
			state.Edges[i].On = on
		}
	}
	return n, nil
}

// classesOf returns the classes of t's alphabet that make up set.
func (t *thompson) classesOf(set pattern.Set) ([]nfa.Class, error) {
	var key []byte
	for _, r := range set {
		key = binary.AppendUvarint(key, uint64(r.Lo))
		key = binary.AppendUvarint(key, uint64(r.Hi))
	}
	work := int64(len(set)) * rangeWork
	classes := t.classes[string(key)]
	if classes != nil {
		return classes, t.lowerer.budget.Spend(work, 0)
	}
	classes = t.builder.Alphabet.Classes(set)
	t.classes[string(key)] = classes
	return classes, t.lowerer.budget.Spend(work+int64(len(classes))*rangeWork, int64(len(classes)+len(set)))
}
