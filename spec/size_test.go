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

func TestCaretFarIntoALongLine(t *testing.T) {
	for length := 1000; length < 1050; length++ {
		wantDiagnostics(t, "tokens: [{doc: "+strings.Repeat("é", 1000+length)+`, name: A, pattern: 'a‸\q'}]`, `\q is not supported`)
	}
}
