package machine

import (
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

// numbered returns count copies of format, each with its own number.
func numbered(count int, format string) string {
	var text strings.Builder
	for i := range count {
		fmt.Fprintf(&text, format, i)
	}
	return text.String()
}

// A rule's cost must not grow with the rest of the spec. If it did, each of these would take gigabytes.
func TestManyRulesBesideALargeOne(t *testing.T) {
	wide := "{name: Wide, pattern: '" + numbered(9000, `\x{1%04d}|`) + "z'}, "
	const tooLarge = "{name: Huge, pattern: '[ab]*a[ab]{30}'}"
	for _, c := range []struct{ rules, want string }{
		{wide + numbered(6000, "{name: A, pattern: 'x%d.*?y'}, "), "table cells"},
		{wide + numbered(9000, "{name: A, pattern: 'x%d', except: '.*c'}, "), "table cells"},
		{numbered(100, "{name: A, literal: x, followed_by: '[ab]*a[ab]{15}%d'}, ") + tooLarge, "because of rule Huge"},
		{"{keywords: [" + numbered(500, "k%d, ") + "], except: ['[a-z]*a[a-z]{13}', k1]}, " + tooLarge, "because of rule Huge"},
	} {
		s, err := spec.Parse("lexer.yaml", []byte("tokens: ["+c.rules+"]"))
		if err != nil {
			t.Fatal(err)
		}
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, err = Compile(s, 0)
		runtime.ReadMemStats(&after)
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %s", err, c.want)
		}
		if mb := (after.TotalAlloc - before.TotalAlloc) >> 20; mb > 500 {
			t.Errorf("%s took %d MB", c.rules[len(c.rules)-100:], mb)
		}
	}
}
