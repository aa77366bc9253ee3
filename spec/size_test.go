package spec_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

func TestManyRulesInManyModes(t *testing.T) {
	text := "tokens: [{keywords: [" + strings.Repeat("a, ", 2500) + "]}]\nmodes:\n"
	for i := range 999 {
		text += fmt.Sprintf("  M%d: [{include: Main}]\n", i)
	}
	const want = "lexer.yaml:802:3: the spec is past the limit of 2000000 rules"
	if _, err := spec.Parse("lexer.yaml", []byte(text)); fmt.Sprint(err) != want {
		t.Errorf("got %v, want %s", err, want)
	}
}

func TestKeywordsAreCountedBeforeTheyAreBuilt(t *testing.T) {
	// Each takes 10,000 states.
	keywords := "{error: no, keywords: [" + strings.Repeat(strings.Repeat("é", 9999)+", ", 100)
	wantDiagnostics(t, "tokens: ["+keywords+"]}, "+strings.Replace(keywords, "[", "‸[", 1)+"a]}]", "the NFA of the keywords grows past the limit of 2000000 states")
	for _, sound := range []string{keywords + "]}, " + keywords + "]}", keywords + "]}, " + keywords + "a], and: a}"} {
		if _, err := spec.Parse("lexer.yaml", []byte("tokens: ["+sound+"]")); err != nil {
			t.Errorf("%.200v", err)
		}
	}
}

func TestALongListOfOperandsHasEachOnce(t *testing.T) {
	s, err := spec.Parse("lexer.yaml", []byte("tokens: [{keywords: [x, y], except: ["+strings.Repeat("a, b, ", 1000)+"c]}]"))
	if err != nil {
		t.Fatal(err)
	}
	if x, y := s.Rules[0].Pattern.Subs[1], s.Rules[1].Pattern.Subs[1]; x != y || len(x.Subs) != 3 {
		t.Errorf("the keywords have %d and %d operands, want the same three", len(x.Subs), len(y.Subs))
	}
}

func TestListsThatAreReadTwice(t *testing.T) {
	s, err := spec.Parse("lexer.yaml", []byte(`tokens: [{keywords: &words [a, b]}, {keywords: *words, prefix: Too}]`))
	if err != nil || len(s.Rules) != 4 {
		t.Fatalf("with an alias: %v", err)
	}
	// A fragment is read once for each way of folding case.
	if _, err = spec.Parse("lexer.yaml", []byte(`{define: {name: {pattern: '[a-z]+', except: [if, else]}}, tokens: [{name: Name, pattern: '(?i){name}'}]}`)); err != nil {
		t.Error(err)
	}
}

func TestCaretFarIntoALongLine(t *testing.T) {
	for length := 1000; length < 1050; length++ {
		wantDiagnostics(t, "tokens: [{doc: "+strings.Repeat("é", 1000+length)+`, name: A, pattern: 'a‸\q'}]`, `\q is not supported`)
	}
}

func TestTagsCannotMultiplyWithoutBound(t *testing.T) {
	var words strings.Builder
	for i := range 4000 {
		fmt.Fprintf(&words, "w%d, ", i)
	}
	keywords := "keywords: [" + words.String() + "]"
	const want = "the tags stand for more than 10000000 kinds"
	wantDiagnostics(t, "tokens: [‸{"+keywords+", tags: ["+words.String()+"]}]", want)
	wantDiagnostics(t, "tokens: [{"+keywords+", tags: T, after: ["+strings.Repeat("T, ", 2499)+"‸T, T]}]", want)
}
