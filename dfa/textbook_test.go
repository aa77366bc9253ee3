package dfa_test

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// live counts the states but the dead one.
func live(d *dfa.DFA) int { return d.Len() - 1 }

func wantEqual(t *testing.T, what string, a, b *dfa.DFA) {
	t.Helper()
	if equal, witness, err := dfa.Equivalent(a, b); err != nil || !equal {
		t.Errorf("%s: the languages differ on %q (error %v)", what, witness, err)
	}
}

// table reads rows like "0a1", an edge from 0 on a to 1.
func table(rows string) (transitions []nfa.Transition) {
	for _, row := range strings.Fields(rows) {
		from, to := nfa.StateID(row[0]-'0'), nfa.StateID(row[len(row)-1]-'0')
		transitions = append(transitions, nfa.Transition{From: from, On: row[1 : len(row)-1], To: to})
	}
	return transitions
}

func TestMinimalSizes(t *testing.T) {
	sizes := map[string]int{
		`[01]*010[01]*`: 4, `[ab]*ab`: 3, `(aa|aab)*b`: 5, `[ab]*(aa|bb)[ab]*`: 4, `[ab]*aa[ab]*|[ab]*b`: 4, `[ab]*b[ab]*aa[ab]*`: 4,
		`(aa*bb*)*`: 3, `(aab)*(a|aba)*`: 6, `b*a(b|ab*a)*`: 2, `(01|1)*0?`: 2, `[ab]*b[ab][ab]?`: 5, `[A-Za-z_][A-Za-z0-9_]*`: 2,
		`()`: 1, `[^\s\S]`: 0, `ab[^\s\S]|c`: 2,
	}
	for n := range 11 {
		sizes[`[ab]*a[ab]{`+strconv.Itoa(n)+`}`] = 2 << n
	}
	for text, want := range sizes {
		if got := live(compile(text).Minimize()); got != want {
			t.Errorf("%s has %d states, want %d", text, got, want)
		}
	}
}

func TestEqualLanguages(t *testing.T) {
	for _, texts := range [][]string{
		{`(a*b*)*`, `(a|b)*`, `[ab]*ab[ab]*|b*a*`},
		{`b*ab*(ab*ab*)*`, `b*a(b*ab*a)*b*`, `b*a(b|ab*a)*`, `(b|ab*a)*ab*`},
	} {
		for _, text := range texts[1:] {
			wantEqual(t, text, compile(texts[0]), compile(text))
			if got, want := dump(compile(text).Minimize()), dump(compile(texts[0]).Minimize()); got != want {
				t.Errorf("%s is numbered %s, and %s is numbered %s", text, got, texts[0], want)
			}
		}
	}
}

func dump(d *dfa.DFA) (text string) {
	for s := range dfa.State(d.Len()) {
		text += fmt.Sprint(d.Tag(s), d.Next(s, 'a'), d.Next(s, 'b'), ";")
	}
	return text
}

func TestSubsetConstruction(t *testing.T) {
	for _, c := range []struct {
		rows      string
		accepting nfa.StateID
		subsets   []string
		language  string
		minimal   int
	}{
		{"000 001 010 112 203 3013", 3, []string{"[0]", "[0 1]", "[0 2]", "[0 1 3]", "[0 2 3]", "[0 3]"}, `[01]*010[01]*`, 4},
		{"0a1 0a2 0b4 1a0 2a3 3b0", 4, []string{"[0]", "[1 2]", "[4]", "[0 3]", "[0 4]"}, `(aa|aab)*b`, 5},
	} {
		d := determinize(must(nfa.FromTable(0, []nfa.StateID{c.accepting}, table(c.rows))))
		var subsets []string
		for s := range d.Reach() {
			subsets = append(subsets, fmt.Sprint(d.Subset(s)))
		}
		if !slices.Equal(subsets, c.subsets) || live(d.Minimize()) != c.minimal {
			t.Errorf("%s: got %v, and %d minimal states", c.rows, subsets, live(d.Minimize()))
		}
		wantEqual(t, c.rows, d, compile(c.language))
	}
}

func TestOperationsOnAutomata(t *testing.T) {
	containsAA := must(dfa.FromTable(0, []nfa.StateID{2}, table("0a1 0b0 1a2 1b0 2ab2")))
	endsInB := must(dfa.FromTable(0, []nfa.StateID{1}, table("0a0 0b1 1a0 1b1")))

	if union := must(dfa.Union(containsAA, endsInB)); live(union) != 5 || live(union.Minimize()) != 4 {
		t.Errorf("the union has %d pairs and %d minimal states", live(union), live(union.Minimize()))
	}
	wantEqual(t, "concatenation", determinize(must(nfa.Concat(endsInB.NFA(), containsAA.NFA()))), compile(`[ab]*b[ab]*aa[ab]*`))
	wantEqual(t, "closure", determinize(compile(`aa*bb*`).Minimize().NFA().Star()), compile(`(a[ab]*b)?`))
	if star := endsInB.NFA().Star(); !star.Accepts("") || star.Accepts("a") {
		t.Error("the closure mixes up its start state with the old one")
	}
	oddBs := must(dfa.FromTable(1, []nfa.StateID{1, 2}, table("1a1 2a1 3a1 1b2 2b3 3b2")))
	wantEqual(t, "to pattern", compile(must(oddBs.Pattern()).String()), compile(`([ab]*a)?(b(bb)*)?`))
}

func TestATableMustBeDeterministic(t *testing.T) {
	for _, rows := range []string{"0a0 0a1", "01"} {
		if _, err := dfa.FromTable(0, nil, table(rows)); err == nil {
			t.Errorf("%s is accepted", rows)
		}
	}
}

func TestPatternsReadWell(t *testing.T) {
	for _, text := range []string{
		`\pL+`, `[\pL_][\pL\p{Nd}]*`, `\p{XID_Start}\p{XID_Continue}*`, `"([^"\\]|\\.)*"`, `/\*([^*]|\*+[^*/])*\*+/`,
		`[ab]*a[ab]{9}`, `(ab)+`, `call`, `a{1000}b{0,900}`, `()`, `[^\s\S]`,
	} {
		if got := must(compile(text).Pattern()).String(); got != text {
			t.Errorf("%s comes back as %s", text, got)
		}
	}
}

func TestLimits(t *testing.T) {
	n := must(nfa.FromPattern(must(pattern.Parse(`[ab]*a[ab]{9}`))))
	if _, err := dfa.Determinize(n, 1000); !errors.As(err, new(*dfa.LimitError)) {
		t.Errorf("got %v", err)
	}
	// The numerals that 97 divides have a small automaton, and only huge patterns.
	var rows []nfa.Transition
	for rest := range nfa.StateID(97) {
		for digit := range nfa.StateID(10) {
			rows = append(rows, nfa.Transition{From: rest, On: fmt.Sprint(digit), To: (rest*10 + digit) % 97})
		}
	}
	if _, err := must(dfa.FromTable(0, []nfa.StateID{0}, rows)).Pattern(); err == nil || !strings.Contains(err.Error(), "limit of 10000") {
		t.Errorf("got %v", err)
	}
}
