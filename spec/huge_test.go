package spec_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

func TestHugeFilesOfTheWrongShapeAreRefused(t *testing.T) {
	const items = 20_000
	for _, c := range []struct{ head, item, tail, want string }{
		{"tokens: [", "a,", "]", "lexer.yaml:1:10: a rule must be a mapping, not text"},
		{"tokens: [", "a,\n", "]", "lexer.yaml:1:10: a rule must be a mapping, not text"},
		{"tokens: [", "{a},", "]", `lexer.yaml:1:11: unknown key "a" in a rule`},
		{"{tokens: [{keywords: [", "é,", "]}], b: c}", `lexer.yaml:1:40028: unknown key "b" in the spec`},
		{"tokens: {", "a,", "}", "lexer.yaml:1:9: tokens must be a list, not a mapping"},
		{"tokens: {", "+,", "}", "lexer.yaml:1:9: tokens must be a list, not a mapping"},
		{"tokens: [", "a: b,", "]", `lexer.yaml:1:10: unknown key "a" in a rule`},
		{"define: {", "a,", "}", `lexer.yaml:1:12: duplicate key "a", first given on line 1`},
		{"tokens:\n", "-\n", "", "lexer.yaml:2:2: a rule must be a mapping, not nothing"},
		{"tokens: [{keywords: [", "a,", "]", "this is not valid YAML"},
	} {
		data := []byte(c.head + strings.Repeat(c.item, items) + c.tail)
		_, err := spec.Parse("lexer.yaml", data)
		var faults spec.Diagnostics
		if !errors.As(err, &faults) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %.300v, want %s", c.head+c.item, err, c.want)
		}
	}
}
