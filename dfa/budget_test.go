package dfa_test

import (
	"errors"
	"math"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func nfaOf(text string) *nfa.NFA { return must(nfa.FromPattern(must(pattern.Parse(text)))) }

func TestProductsOfABudgetAgreeWithTheTextbook(t *testing.T) {
	budget := dfa.NewBudget(dfa.DefaultMaxStates)
	var operands []*dfa.DFA
	for _, text := range []string{"", "ab", "[ab]*a[ab]{3}", "[a-c]+", "(ab|c)*", `[^\s\S]`} {
		operands = append(operands, must(budget.Determinize(nfaOf(text))))
	}
	for _, x := range operands {
		for _, y := range operands {
			for name, pair := range map[string][2]*dfa.DFA{
				"And":    {must(budget.And(x, y)), must(dfa.Intersect(x, y))},
				"AndNot": {must(budget.AndNot(x, y)), must(dfa.Difference(x, y))},
			} {
				same, witness, err := dfa.Equivalent(pair[0], pair[1])
				if err != nil || !same {
					t.Errorf("%s differs on %q (error: %v)", name, witness, err)
				}
			}
		}
	}
}

func TestAShortOperandMakesAShortProduct(t *testing.T) {
	budget := dfa.NewBudget(dfa.DefaultMaxStates)
	word := must(budget.Determinize(nfaOf("ab")))
	large := must(budget.Determinize(nfaOf("[ab]*a[ab]{9}")))
	for _, product := range []*dfa.DFA{must(budget.And(large, word)), must(budget.AndNot(word, large))} {
		if product.Len() > word.Len() {
			t.Errorf("the product has %d states, and the word %d", product.Len(), word.Len())
		}
	}
}

func TestConstructionsShareABudget(t *testing.T) {
	budget := dfa.NewBudget(10)
	must(budget.Allowing(100).Determinize(nfaOf("[ab]*a[ab]{4}")))
	if work, cells := budget.Spent(); work == 0 || cells == 0 {
		t.Errorf("a copy has spent %d units of work and %d cells", work, cells)
	}
	if budget.Spend(math.MaxInt32, 0) == nil {
		t.Fatal("the budget has not run out")
	}
	var limit *dfa.LimitError
	if _, err := budget.Determinize(nfaOf("a")); !errors.As(err, &limit) {
		t.Errorf("got %v", err)
	}
	if err := dfa.NewBudget(math.MaxInt).Spend(math.MaxInt32, math.MaxInt32); err != nil {
		t.Errorf("the largest limit gives %v", err)
	}
}
