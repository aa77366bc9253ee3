package antlr

import (
	"encoding/binary"
	"slices"
	"unicode"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

const (
	// maxStates bounds the automaton of one rule, so that an import stays quick.
	maxStates = 20_000
	// maxPatternSize bounds a pattern that is made from an automaton, which can be exponentially long.
	maxPatternSize = 3000
)

// A judge builds the automata that say what ANTLR and Kleene each make of an expr.
// To ANTLR, EOF is one more character. Here a code point stands in for it that no set tells from the one below it.
type judge struct {
	eof  rune
	sets []pattern.Set // those of the exprs that it is for, and eof alone
}

func newJudge(exprs ...*expr) *judge {
	var sets []pattern.Set
	seen := map[*expr]bool{}
	var visit func(e *expr)
	visit = func(e *expr) {
		if seen[e] {
			return
		}
		seen[e] = true
		if e.op == opChars {
			sets = append(sets, e.set)
		}
		for _, sub := range e.subs {
			visit(sub)
		}
	}
	for _, e := range exprs {
		visit(e)
	}
	j := &judge{eof: unicode.MaxRune}
	for slices.ContainsFunc(sets, func(s pattern.Set) bool { return s.Contains(j.eof) != s.Contains(j.eof-1) }) {
		j.eof--
	}
	j.sets = slices.Concat(sets, []pattern.Set{single(j.eof)})
	return j
}

// kleene returns the texts that a rule with e as its pattern can match.
func (j *judge) kleene(e *expr) (*dfa.DFA, error) {
	n, err := machine.PatternNFA(j.tree(e), false, maxStates)
	if err != nil {
		return nil, err
	}
	return dfa.Determinize(n, maxStates)
}

func (j *judge) tree(e *expr) *pattern.Node {
	subs := make([]*pattern.Node, len(e.subs))
	for i, sub := range e.subs {
		subs[i] = j.tree(sub)
	}
	switch {
	case e == nothing:
		return pattern.NewChars(nil)
	case e.op == opChars:
		return pattern.NewChars(e.set.Subtract(single(j.eof)))
	case e.op == opEnd:
		return pattern.NewChars(single(j.eof))
	case e.op == opChoice:
		return pattern.New(pattern.Alternate, subs...)
	case e.isRepeat():
		return repeatTree(e, subs[0])
	}
	return pattern.New(pattern.Concat, subs...)
}

// repeatTree lets the parser build the repeat e of sub, since nothing else makes a lazy one.
func repeatTree(e *expr, sub *pattern.Node) *pattern.Node {
	parser := pattern.Parser{Fragments: soleFragment{sub}}
	tree, err := parser.Parse("{x}"+e.operator(), false)
	if err != nil {
		return pattern.NewChars(nil) // too deep for a pattern; reading the spec will say so
	}
	return tree
}

// A soleFragment answers to any name.
type soleFragment struct{ tree *pattern.Node }

func (soleFragment) Defined(string) bool                        { return true }
func (soleFragment) Names() []string                            { return nil }
func (f soleFragment) Tree(string, bool) (*pattern.Node, error) { return f.tree, nil }

// expr returns the texts without EOF that d accepts.
func (j *judge) expr(d *dfa.DFA) (*expr, error) {
	d = d.Minimize()
	if d.Len() > maxPatternSize/10 {
		return nil, errTooLong
	}
	tree, err := d.Pattern()
	if err != nil {
		return nil, err
	}
	if tree.Size() > maxPatternSize {
		return nil, errTooLong
	}
	return j.fromTree(tree), nil
}

// fromTree returns the matches of tree that have no EOF.
func (j *judge) fromTree(tree *pattern.Node) *expr {
	subs := make([]*expr, len(tree.Subs))
	for i, sub := range tree.Subs {
		subs[i] = j.fromTree(sub)
	}
	switch tree.Op {
	case pattern.Chars:
		if tree.Set.Contains(j.eof - 1) {
			return chars(tree.Set.Union(single(j.eof)))
		}
		return chars(tree.Set.Subtract(single(j.eof)))
	case pattern.Alternate:
		return choice(subs...)
	case pattern.Repeat:
		copies := slices.Repeat(subs, tree.Min)
		if tree.Max != pattern.Unbounded {
			optional := []*expr{repeat(opOptional, subs[0], false)}
			return sequence(append(copies, slices.Repeat(optional, tree.Max-tree.Min)...)...)
		}
		if tree.Min == 0 {
			return repeat(opStar, subs[0], false)
		}
		return sequence(append(copies[1:], repeat(opPlus, subs[0], false))...)
	}
	return sequence(subs...)
}

// beforeEnd returns the texts that d accepts with EOF after them.
func (j *judge) beforeEnd(d *dfa.DFA) *dfa.DFA {
	return d.Retag(func(s dfa.State) nfa.Tag { return d.Tag(d.Next(s, j.eof)) })
}

// antlr returns the texts that ANTLR can match with e.
//
// Like regexp, ANTLR runs all ways through a rule side by side, in order of preference. When one of them matches,
// regexp drops all that come after it. ANTLR drops only those that have passed a lazy repeat.
func (j *judge) antlr(e *expr) (*dfa.DFA, error) {
	alphabet, err := nfa.NewAlphabet(universe, j.sets...)
	if err != nil {
		return nil, err
	}
	p := &program{instructions: []instruction{accept: {}}}
	start := p.compile(e, accept)
	p.seenIn = make([]int, 2*len(p.instructions))

	p.begin(false)
	p.follow(start, false)
	step := func(threads string, class nfa.Class) string { return p.step(threads, alphabet.Set(class)[0].Lo, j.eof) }
	tag := func(threads string) nfa.Tag {
		if threads != "" && threads[len(threads)-1] == '!' {
			return 1
		}
		return 0
	}
	d, _, err := dfa.Explore(alphabet, []string{p.key()}, step, tag, maxStates)
	return d, err
}

// A program is an expr as a graph of instructions, with the state of the step that is being taken through it.
type program struct {
	instructions []instruction

	round   int
	seenIn  []int  // for each thread, the last round that has reached it
	threads []byte // those that wait for a character, by preference
	matched bool
	atEOF   bool
}

// An instruction reads a character of set, or reads EOF, or else goes on to each of next by preference.
type instruction struct {
	set  pattern.Set
	eof  bool
	lazy bool
	next []int
}

// accept is the index of the instruction that ends a match.
const accept = 0

// threadSize is how many bytes a thread takes in a key. A thread is twice the index of its instruction,
// plus 1 once it has passed a lazy repeat.
const threadSize = 4

func (p *program) add(in instruction) int {
	p.instructions = append(p.instructions, in)
	return len(p.instructions) - 1
}

// compile adds the instructions for e, which go on to next, and returns the first.
func (p *program) compile(e *expr, next int) int {
	switch {
	case e.op == opChars, e.op == opEnd:
		return p.add(instruction{set: e.set, eof: e.op == opEnd, next: []int{next}})
	case e.op == opChoice:
		var ways []int
		for _, sub := range e.subs {
			ways = append(ways, p.compile(sub, next))
		}
		return p.add(instruction{next: ways})
	case e.isRepeat():
		fork := p.add(instruction{lazy: e.lazy})
		afterBody := fork
		if e.op == opOptional {
			afterBody = next
		}
		body := p.compile(e.subs[0], afterBody)
		p.instructions[fork].next = []int{body, next}
		if e.lazy {
			p.instructions[fork].next = []int{next, body}
		}
		if e.op == opPlus {
			return body
		}
		return fork
	}
	for _, sub := range slices.Backward(e.subs) {
		next = p.compile(sub, next)
	}
	return next
}

func (p *program) begin(atEOF bool) {
	p.round++
	p.threads = p.threads[:0]
	p.matched = false
	p.atEOF = atEOF
}

// step returns the key of the threads that those of key become by reading c.
func (p *program) step(key string, c, eof rune) string {
	p.begin(c == eof)
	for ; len(key) >= threadSize; key = key[threadSize:] {
		thread := int(binary.LittleEndian.Uint32([]byte(key[:threadSize])))
		in, passedLazy := p.instructions[thread/2], thread%2 == 1
		reads := in.eof && p.atEOF || in.set.Contains(c) && !p.atEOF
		if reads && (!p.matched || !passedLazy) {
			p.follow(in.next[0], passedLazy)
		}
	}
	return p.key()
}

// follow adds the threads that the instruction at index leads to without reading.
func (p *program) follow(index int, passedLazy bool) {
	in := p.instructions[index]
	passedLazy = passedLazy || in.lazy
	thread := 2 * index
	if passedLazy {
		thread++
	}
	if p.seenIn[thread] == p.round {
		return
	}
	p.seenIn[thread] = p.round
	switch {
	case index == accept:
		p.matched = true
	case in.set == nil && (!in.eof || p.atEOF): // EOF can be read any number of times
		for _, next := range in.next {
			p.follow(next, passedLazy)
		}
	case !p.atEOF && (!p.matched || !passedLazy):
		p.threads = binary.LittleEndian.AppendUint32(p.threads, uint32(thread))
	}
}

// key returns the threads, and a ! if there is a match. No thread ends with that byte.
func (p *program) key() string {
	if p.matched {
		return string(p.threads) + "!"
	}
	return string(p.threads)
}
