package nfa

import (
	"testing"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// The limit on states is applied to the count, so the count must be exact.
func TestStatesAreCountedBeforeTheyAreBuilt(t *testing.T) {
	for _, text := range []string{"a", "()", "abc", "a|b|()", "(ab)*", "(a*)*", "(a|b)+", "a?", "(ab){0}", "(ab){3}", "(a|bc){2,5}", "(ab){3,}c"} {
		tree, err := pattern.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		n, err := FromPattern(tree)
		if counted := countStates(tree, map[*pattern.Node]int{}) + 2; err != nil || len(n.States) != counted {
			t.Errorf("%s: counted %d states, and built %v (error %v)", text, counted, n, err)
		}
	}
}

func TestWhatThompsonCannotDoIsRefused(t *testing.T) {
	for _, text := range []string{"a*?", "^a", "((a{1000}){1000}){3}"} {
		tree, err := pattern.Parse(text)
		if err != nil {
			t.Fatal(err)
		}
		if _, err := FromPattern(tree); err == nil {
			t.Errorf("%s was built", text)
		}
	}
}
