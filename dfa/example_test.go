package dfa_test

import (
	"fmt"
	"log"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func must[T any](value T, err error) T {
	if err != nil {
		log.Panic(err)
	}
	return value
}

func determinize(n *nfa.NFA) *dfa.DFA { return must(dfa.Determinize(n, dfa.DefaultMaxStates)) }

func compile(text string) *dfa.DFA {
	return determinize(must(nfa.FromPattern(must(pattern.Parse(text)))))
}

// Kleene's theorem in both directions.
func Example() {
	tree := must(pattern.Parse(`(_|[a-zA-Z])([a-zA-Z]|\d|_)*`))
	subsets := must(dfa.Determinize(must(nfa.FromPattern(tree)), dfa.DefaultMaxStates))
	minimal := subsets.Minimize()
	fmt.Println(minimal.Len()-1, "states and the dead one")
	fmt.Println(must(minimal.Pattern()))
	// Output:
	// 2 states and the dead one
	// [A-Z_a-z][0-9A-Z_a-z]*
}

func ExampleFromTable() {
	oddAs := must(dfa.FromTable(0, []nfa.StateID{1}, []nfa.Transition{
		{From: 0, On: "a", To: 1}, {From: 0, On: "b", To: 0}, {From: 1, On: "a", To: 0}, {From: 1, On: "b", To: 1},
	}))
	fmt.Println(oddAs.Accepts("bab"), must(oddAs.Pattern()))
	// Output: true (b|ab*a)*ab*
}

func ExampleEquivalent() {
	fmt.Println(dfa.Equivalent(compile(`(aa|aab)*b`), compile(`(aa)*(aab)*b`)))
	// Output: false aabaab <nil>
}

func ExampleIncludes() {
	fmt.Println(dfa.Includes(compile(`\w+`), compile(`\pL+`)))
	// Output: false ª <nil>
}

func ExampleDifference() {
	fmt.Println(must(must(dfa.Difference(compile(`\pL`), compile(`[a-z]`))).Pattern()))
	// Output: [\pL--[a-z]]
}

func ExampleDFA_Complement() {
	noCloser := must(compile(`(?s).*\*/.*`).Complement())
	fmt.Println(must(dfa.Intersect(noCloser, compile(`[*/]{3}`))).Shortest())
	// Output: *** true
}

func ExampleDFA_FindPump() {
	pump, found := compile(`/|/\*[^*]*\*/`).Minimize().FindPump()
	fmt.Printf("%v: %q, then %q for ever\n", found, pump.Prefix, pump.Loop)
	// Output: true: "/*", then "a" for ever
}
