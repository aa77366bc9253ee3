package machine

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
)

func mustParse(t *testing.T, text string) *spec.Spec {
	t.Helper()
	s, err := spec.Parse("lexer.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// compileAll compiles s on b, with every decision that a scanner needs.
func compileAll(s *spec.Spec, b *budget) error {
	m, err := compile(s, b)
	if err != nil {
		return err
	}
	for tag := range m.outcomes {
		if _, err := m.Decision(m.Outcome(nfa.Tag(tag))); err != nil {
			return err
		}
	}
	return nil
}

// nearlySpent returns the default budget with only work left of it, so that small specs can use it up.
func nearlySpent(work int64) *budget {
	const step = 10_000
	probe := newBudget(0)
	var all int64
	for probe.Spend(step, 0) == nil {
		all += step
	}
	b := newBudget(0)
	_ = b.Spend(all-work, 0)
	return b
}

// Each of these is far within the limit on states, so only the budget can stop it.
func TestTheBudgetReachesEveryAutomaton(t *testing.T) {
	const (
		large   = "'[ab]*a[ab]{11}'"
		define  = "define: {f: {pattern: " + large + ", and: 'a{3}b*'}}\n"
		healthy = "tokens:\n- {name: Good, pattern: '[a-z]+', followed_by: ';'}\n"
	)
	for name, rules := range map[string]string{
		"union":       "- {name: Bad, pattern: " + large + "}",
		"product":     "- {name: Bad, literal: aaab, except: " + large + "}",
		"lazy repeat": "- {name: Bad, pattern: '[ab]*?a[ab]{11}c', and: aaab}",
		"condition":   "- {name: Bad, literal: X, not_followed_by: '[ab]*a[ab]{11}c'}",
		"decision":    numbered(200, "- {name: Bad, literal: X, followed_by: 'y%d;'}\n"),
		"program":     "- {name: Bad, literal: X, until: 'b{1000}'}",
		"until":       "- {name: Bad, literal: X, until: '{f}'}",
		"table":       "- {name: Bad, pattern: 'X.*a.{7}|(" + numbered(40, `\x{1%03d}{2}|`) + "Y)Z'}",
		"replacement": "- {name: Bad, literal: X, replace: [{pattern: " + large + ", to: x}]}",
	} {
		if err := compileAll(mustParse(t, define+healthy), nearlySpent(1_000_000)); err != nil {
			t.Fatal(err)
		}
		s := mustParse(t, define+healthy+rules)
		if err := compileAll(s, newBudget(0)); err != nil {
			t.Errorf("%s: %v", name, err)
		}
		err := compileAll(s, nearlySpent(1_000_000))
		if err == nil || !strings.Contains(err.Error(), "budget for 200000 states allows, because of rule Bad") {
			t.Errorf("%s: got %v", name, err)
		}
	}
}

func TestTheCostliestRuleIsBlamedAndNotTheLast(t *testing.T) {
	s := mustParse(t, "tokens:\n- {name: Bad, literal: X, until: '(b{1000}){99}'}\n"+
		numbered(20, "- {name: Small, literal: 'Y%d', until: '(b{1000}){25}'}\n"))
	_, err := Compile(s, 0)
	if err == nil || !strings.Contains(err.Error(), "because of rule Bad") {
		t.Errorf("got %v", err)
	}
}

func TestALargerLimitMendsARefusal(t *testing.T) {
	s := mustParse(t, "tokens: [{keywords: ["+numbered(8, "k%d, ")+"], until: 'x|(b{1000}){90}'}]")
	for _, maxStates := range []int{100, 0} {
		_, err := Compile(s, maxStates)
		if err == nil || !strings.Contains(err.Error(), "raise -max-states above 200000") {
			t.Fatalf("with %d states: got %v", maxStates, err)
		}
	}
	m, err := Compile(s, 2*dfa.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	want := []Token{{Kind: s.Rules[3].Kind, End: 5}}
	if got := slices.Collect(m.Scan([]byte("k3bbx"))); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestALowLimitLeavesTheBudgetWhole(t *testing.T) {
	s := mustParse(t, "tokens: [{name: A, literal: a, until: '(b{1000}){90}'}]")
	if _, err := Compile(s, 2); err != nil {
		t.Error(err)
	}
}

func TestTheLimitOnStatesReachesAProductUnderUntil(t *testing.T) {
	s := mustParse(t, "{define: {f: {pattern: '[ab]*a[ab]{6}', and: '.*b'}}, tokens: [{name: A, literal: a, until: '{f}'}]}")
	if _, err := Compile(s, 50); err == nil || !strings.Contains(err.Error(), "limit of 50 states, because of rule A") {
		t.Errorf("got %v", err)
	}
	if _, err := Compile(s, 500); err != nil {
		t.Error(err)
	}
}

// keywords returns count different words of up to ten letters, with few prefixes in common.
func keywords(count int) string {
	var list strings.Builder
	for i := range count {
		list.WriteString("k")
		for n := uint64(i+1) * 0x9E3779B97F4A7C15 >> 28; n > 0; n /= 26 {
			list.WriteByte('a' + byte(n%26))
		}
		list.WriteString(", ")
	}
	return list.String()
}

func TestRealGrammarsTakeUnderATenthOfTheBudget(t *testing.T) {
	texts := map[string]string{
		"20,000 keywords": "tokens: [{keywords: [" + keywords(20_000) + `]}, {name: Name, pattern: '[a-zA-Z_]\w*'}]`,
	}
	for _, glob := range []string{"../../examples/*/lexer.yaml", "../../examples/bench/testdata/*.yaml"} {
		paths, err := filepath.Glob(glob)
		if err != nil || len(paths) == 0 {
			t.Fatal(glob, err)
		}
		for _, path := range paths {
			text, err := os.ReadFile(path)
			if err != nil {
				t.Fatal(err)
			}
			texts[path] = string(text)
		}
	}
	for name, text := range texts {
		b := newBudget(0)
		if err := compileAll(mustParse(t, text), b); err != nil {
			t.Fatal(name, err)
		}
		work, cells := b.Spent()
		if err := b.Spend(9*work, 9*cells); err != nil {
			t.Errorf("%s takes %d units of work and %d cells: %v", name, work, cells, err)
		}
	}
}

func TestAVariantGoesOnWithTheBudget(t *testing.T) {
	m := mustCompile(t, `tokens: [{name: A, pattern: '[ab]*a[ab]{5}'}]`)
	variant, err := m.CompileVariant(m.Spec)
	if err != nil {
		t.Fatal(err)
	}
	if once, twice := m.budget.cost(), variant.budget.cost(); once == 0 || twice != 2*once {
		t.Errorf("one compilation costs %d, and two %d", once, twice)
	}
}
