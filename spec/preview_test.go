package spec_test

import (
	"errors"
	"runtime"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

func TestHugeFilesOfTheWrongShapeAreRefusedUnbuilt(t *testing.T) {
	const items = 1_000_000 // which yaml.v3 would take 160 MB for, at the least
	for _, c := range []struct{ head, item, tail, want string }{
		{"tokens: [", "a,", "]", "lexer.yaml:1:10: a rule must be a mapping, not text"},
		{"tokens: [", "a,\n", "]", "lexer.yaml:1:10: a rule must be a mapping, not text"},
		{"tokens: [", "{a},", "]", `lexer.yaml:1:11: unknown key "a" in a rule`},
		{"{tokens: [{keywords: [", "é,", "]}], b: c}", `lexer.yaml:1:2000028: unknown key "b" in the spec`},
		{"tokens: {", "a,", "}", "lexer.yaml:1:9: tokens must be a list, not a mapping"},
		{"tokens: {", "+,", "}", "lexer.yaml:1:9: tokens must be a list, not a mapping"},
		{"tokens: [", "a: b,", "]", `lexer.yaml:1:10: unknown key "a" in a rule`},
		{"define: {", "a,", "}", `lexer.yaml:1:12: duplicate key "a", first given on line 1`},
		{"tokens:\n", "-\n", "", "lexer.yaml:2:2: a rule must be a mapping, not nothing"},
		{"tokens: [{keywords: [", "a,", "]", "this is not valid YAML"},
	} {
		data := []byte(c.head + strings.Repeat(c.item, items) + c.tail)
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err := spec.Parse("lexer.yaml", data)
		runtime.ReadMemStats(&after)
		var faults spec.Diagnostics
		if !errors.As(err, &faults) || !strings.Contains(err.Error(), c.want) {
			t.Errorf("%q: got %.300v, want %s", c.head+c.item, err, c.want)
		}
		if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb > 100 {
			t.Errorf("%q took %d MB", c.head+c.item, mb)
		}
	}
}

func TestHugeSoundFilesAreReadWhole(t *testing.T) {
	// Cut short, the file would lack the keyword that its test names, and most of its text.
	commas := strings.Repeat(",", 600_000)
	s, err := spec.Parse("lexer.yaml", []byte("tokens: [{keywords: ["+strings.Repeat("a,", 2000)+"late,b]}]\n"+
		"tests: [{input: '"+commas+"', tokens: [KwLate]}]"))
	if err != nil {
		t.Fatal(err)
	}
	if len(s.Rules) != 2002 || s.Tests[0].Input != commas {
		t.Errorf("got %d rules and an input of %d commas", len(s.Rules), strings.Count(s.Tests[0].Input, ","))
	}
}
