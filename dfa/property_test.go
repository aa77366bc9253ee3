package dfa_test

import (
	"fmt"
	"math/rand/v2"
	"regexp"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func randomPattern(random *rand.Rand, depth int) string {
	if depth == 0 {
		return []string{"a", "a", "b", "b", "c", "[ab]", "[^a]", "()"}[random.IntN(8)]
	}
	shape := []string{"%s%s", "%s%s", "(%s|%s)", "(%s)*%s", "%s(%s)+", "(%s)?%s", "(%s){1,2}|%s"}[random.IntN(7)]
	return fmt.Sprintf(shape, randomPattern(random, random.IntN(depth)), randomPattern(random, depth-1))
}

// allWords lists the words over "abcd" of up to five letters, the shortest first.
func allWords() []string {
	words := []string{""}
	for i := 0; len(words[i]) < 5; i++ {
		words = append(words, words[i]+"a", words[i]+"b", words[i]+"c", words[i]+"d")
	}
	return words
}

func TestLawsOnRandomPatterns(t *testing.T) {
	random, words := rand.New(rand.NewPCG(1, 1)), allWords()
	for range 300 {
		p, q := randomPattern(random, 4), randomPattern(random, 3)
		n := must(nfa.FromPattern(must(pattern.Parse(p))))
		a, b := determinize(n), compile(q)
		wantEqual(t, p+" and back", compile(must(a.Pattern()).String()), a)
		wantEqual(t, p+" without ε", determinize(must(n.WithoutEpsilon())), a)
		wantEqual(t, p+" then "+q, determinize(must(nfa.Concat(a.NFA(), b.NFA()))), compile("("+p+")("+q+")"))
		wantEqual(t, p+" starred", determinize(a.NFA().Star()), compile("("+p+")*"))

		notA, notB := must(a.Complement()), must(b.Complement())
		union, both, only := must(dfa.Union(a, b)), must(dfa.Intersect(a, b)), must(dfa.Difference(a, b))
		wantEqual(t, "De Morgan on the union", must(union.Complement()), must(dfa.Intersect(notA, notB)))
		wantEqual(t, "De Morgan on the intersection", must(both.Complement()), must(dfa.Union(notA, notB)))

		inP, inQ := regexp.MustCompile("^("+p+")$").MatchString, regexp.MustCompile("^("+q+")$").MatchString
		included, witness, err := dfa.Includes(b, a)
		if err != nil || !included && (!inP(witness) || inQ(witness)) {
			t.Fatalf("%s, %s: the witness is %q (error %v)", p, q, witness, err)
		}
		for _, w := range words {
			x, y := inP(w), inQ(w)
			if notA.Accepts(w) == x || union.Accepts(w) != (x || y) || both.Accepts(w) != (x && y) || only.Accepts(w) != (x && !y) {
				t.Fatalf("%s, %s: a product is wrong about %q", p, q, w)
			}
			if x && !y && (included || len(w) < len(witness)) {
				t.Fatalf("%s, %s: %q is a shorter witness than %q", p, q, w, witness)
			}
		}
	}
}

// randomDFA has unreachable and dead states, and tags from 0 to tags.
func randomDFA(random *rand.Rand, states, tags int) *dfa.DFA {
	var rows []nfa.Transition
	for from := range nfa.StateID(states) {
		for _, on := range []string{"a", "b"} {
			if random.IntN(8) > 0 {
				rows = append(rows, nfa.Transition{From: from, On: on, To: nfa.StateID(random.IntN(states))})
			}
		}
	}
	d := must(dfa.FromTable(0, nil, rows))
	return d.Retag(func(dfa.State) nfa.Tag { return nfa.Tag(max(0, random.IntN(tags+2)-1)) })
}

// mooreClasses refines the states by tag until nothing changes, and counts the classes.
func mooreClasses(d *dfa.DFA) int {
	class, count := make([]int, d.Len()), 0
	for {
		next, numbers := make([]int, d.Len()), map[string]int{}
		for s := range dfa.State(d.Len()) {
			signature := fmt.Sprint(d.Tag(s), class[s], class[d.Next(s, 'a')], class[d.Next(s, 'b')])
			if numbers[signature] == 0 {
				numbers[signature] = len(numbers) + 1
			}
			next[s] = numbers[signature]
		}
		if len(numbers) == count {
			return count
		}
		class, count = next, len(numbers)
	}
}

func TestHopcroftAgreesWithMoore(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 1))
	for i := range 2000 {
		d := randomDFA(random, 1+random.IntN(40), 1+i%3)
		if i%2 == 0 {
			// A product has many states that only differ in the part that is ignored.
			d = must(dfa.Product(d, randomDFA(random, 5, 1), func(a, _ nfa.Tag) nfa.Tag { return a }, dfa.DefaultMaxStates))
		}
		minimal := d.Minimize()
		if want := mooreClasses(d); minimal.Len() != want {
			t.Fatalf("%s: got %d states, want %d", dump(d), minimal.Len(), want)
		}
		differing := must(dfa.Product(d, minimal, func(a, b nfa.Tag) nfa.Tag { return a ^ b }, dfa.DefaultMaxStates))
		if word, found := differing.Shortest(); found {
			t.Fatalf("%s: the tag of %q has changed", dump(d), word)
		}
	}
}

func either(a, b *pattern.Node) *pattern.Node   { return pattern.New(pattern.Alternate, a, b) }
func then(parts ...*pattern.Node) *pattern.Node { return pattern.New(pattern.Concat, parts...) }
func star(n *pattern.Node) *pattern.Node        { return pattern.NewRepeat(n, 0, pattern.Unbounded) }

// edges returns the characters that lead from each state to each other.
func edges(d *dfa.DFA) [][]*pattern.Node {
	matrix := make([][]*pattern.Node, d.Len())
	for i := range matrix {
		for j := range matrix {
			var set pattern.Set
			for _, c := range "ab" {
				if d.Next(dfa.State(i), c) == dfa.State(j) {
					set = set.Union(pattern.Set{{Lo: c, Hi: c}})
				}
			}
			matrix[i] = append(matrix[i], pattern.NewChars(set))
		}
	}
	return matrix
}

// byKleene computes R(i,j,k), the paths from i to j through no state above k.
func byKleene(d *dfa.DFA) *pattern.Node {
	r := edges(d)
	for i := range r {
		r[i][i] = either(r[i][i], then())
	}
	for k := 1; k < len(r); k++ {
		next := edges(d)
		for i := range r {
			for j := range r {
				next[i][j] = either(r[i][j], then(r[i][k], star(r[k][k]), r[k][j]))
			}
		}
		r = next
	}
	result := pattern.NewChars(nil)
	for j := range r {
		if d.Tag(dfa.State(j)) != 0 {
			result = either(result, r[d.Starts[0]][j])
		}
	}
	return result
}

// byArden solves X(i) = Σ A(i,j) X(j) + B(i) from the last state back, as X = AX + B gives X = A*B.
func byArden(d *dfa.DFA) *pattern.Node {
	a, b := edges(d), make([]*pattern.Node, d.Len())
	for i := range b {
		if b[i] = pattern.NewChars(nil); d.Tag(dfa.State(i)) != 0 {
			b[i] = then()
		}
	}
	start := int(d.Starts[0])
	for k := len(b) - 1; k > start; k-- {
		for i := start; i < k; i++ {
			via := then(a[i][k], star(a[k][k]))
			b[i] = either(b[i], then(via, b[k]))
			for j := start; j < k; j++ {
				a[i][j] = either(a[i][j], then(via, a[k][j]))
			}
		}
	}
	return then(star(a[start][start]), b[start])
}

func TestStateEliminationAgreesWithKleeneAndArden(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 1))
	for range 200 {
		d := randomDFA(random, 1+random.IntN(5), 1)
		eliminated := compile(must(d.Pattern()).String())
		wantEqual(t, dump(d), eliminated, d)
		wantEqual(t, dump(d)+" by R(i,j,k)", eliminated, determinize(must(nfa.FromPattern(byKleene(d)))))
		wantEqual(t, dump(d)+" by Arden", eliminated, determinize(must(nfa.FromPattern(byArden(d)))))
	}
}

func TestPumpsPump(t *testing.T) {
	random := rand.New(rand.NewPCG(4, 1))
	for range 500 {
		d := randomDFA(random, 1+random.IntN(8), 2)
		pump, found := d.FindPump()
		// A path of non-accepting states that is longer than there are states holds a cycle.
		var endless func(s dfa.State, steps int) bool
		endless = func(s dfa.State, steps int) bool {
			return s != dfa.Dead && d.Tag(s) == 0 && (steps == 0 || endless(d.Next(s, 'a'), steps-1) || endless(d.Next(s, 'b'), steps-1))
		}
		want := false
		for s := range d.Reach() {
			want = want || endless(s, d.Len())
		}
		if found != want {
			t.Fatalf("%s: found %v, want %v", dump(d), found, want)
		}
		for loops := pump.Loop + pump.Loop; loops != ""; loops = loops[:len(loops)-1] {
			if d.Accepts(pump.Prefix + loops) {
				t.Fatalf("%s: %+v passes an accepting state", dump(d), pump)
			}
		}
	}
}
