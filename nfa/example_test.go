package nfa_test

import (
	"fmt"
	"log"

	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func mustBuild(text string) *nfa.NFA {
	tree, err := pattern.Parse(text)
	if err != nil {
		log.Fatal(err)
	}
	n, err := nfa.FromPattern(tree)
	if err != nil {
		log.Fatal(err)
	}
	return n
}

// This automaton guesses where "010" starts.
func ExampleFromTable() {
	n, err := nfa.FromTable(0, []nfa.StateID{3}, []nfa.Transition{
		{From: 0, On: "01", To: 0}, {From: 0, On: "0", To: 1}, {From: 1, On: "1", To: 2}, {From: 2, On: "0", To: 3}, {From: 3, On: "01", To: 3},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n.Run("101"), n.Accepts("101"))
	fmt.Println(n.Run("1010"), n.Accepts("1010"))
	// Output:
	// [0 2] false
	// [0 1 3] true
}

func ExampleNFA_WithoutEpsilon() {
	n, err := nfa.FromTable(1, []nfa.StateID{5}, []nfa.Transition{
		{From: 1, To: 2}, {From: 2, On: "a", To: 2}, {From: 2, On: "a", To: 3}, {From: 3, On: "b", To: 4},
		{From: 4, On: "b", To: 5}, {From: 4, To: 1}, {From: 5, On: "a", To: 4},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("closure of 4:", n.Closure(4))
	if n, err = n.WithoutEpsilon(); err != nil {
		log.Fatal(err)
	}
	for id := nfa.StateID(1); id <= 5; id++ {
		n.Starts = []nfa.StateID{id}
		fmt.Println(id, "on a:", n.Run("a"), "on b:", n.Run("b"))
	}
	// Output:
	// closure of 4: [1 2 4]
	// 1 on a: [2 3] on b: []
	// 2 on a: [2 3] on b: []
	// 3 on a: [] on b: [1 2 4]
	// 4 on a: [2 3] on b: [5]
	// 5 on a: [1 2 4] on b: []
}

func ExampleConcat() {
	sign, err := nfa.Union(mustBuild(`\+`), mustBuild(`-`))
	if err != nil {
		log.Fatal(err)
	}
	number, err := nfa.Concat(sign, mustBuild(`\d`).Star())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(number.Accepts("-12"), number.Accepts("+"), number.Accepts("12"))
	// Output: true true false
}

func ExampleNewAlphabet() {
	letters, hex := pattern.Set{{Lo: 'a', Hi: 'z'}}, pattern.Set{{Lo: '0', Hi: '9'}, {Lo: 'a', Hi: 'f'}}
	alphabet, err := nfa.NewAlphabet(pattern.Universe(false), letters, hex)
	if err != nil {
		log.Fatal(err)
	}
	for _, sample := range alphabet.Samples() {
		fmt.Printf("class %d is %v, such as %q\n", sample.Class, alphabet.Set(sample.Class), sample.Char)
	}
	// Output:
	// class 2 is [a-f], such as 'a'
	// class 3 is [g-z], such as 'g'
	// class 0 is [^0-9a-z], such as 'A'
	// class 1 is [0-9], such as '0'
}
