package pattern_test

import (
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec/internal/ucd"
	"github.com/kleene-lex/kleene/spec/pattern"
)

func TestEachUnicodeClassIsFoundAndPrintsBack(t *testing.T) {
	tables := ucd.For(ucd.Default)
	for _, name := range tables.Names() {
		var want pattern.Set
		for _, r := range tables.Class(name) {
			want = append(want, pattern.Range(r))
		}
		want = want.Intersect(pattern.Universe(false))
		for _, text := range []string{`\p{` + name + `}`, want.String()} {
			if tree, err := pattern.Parse(text); err != nil || !slices.Equal(tree.Set, want) {
				t.Errorf("%.80s is not the class %s (error %v)", text, name, err)
			}
		}
	}
}

func TestTheUnicodeVersionDecides(t *testing.T) {
	for text, c := range map[string]rune{
		`\pL`: 0x10940, `\p{XID_Start}`: 0x10940, `[^\P{Han}]`: 0x323B0, `\p{Assigned}`: 0x1FAE9, `(?i)ɤ`: 0xA7CB, `(?i)[\x{1FD0}-\x{1FDF}]`: 0x390,
	} {
		for version, want := range map[string]bool{"": false, "15.0": false, "17.0": true} {
			p := pattern.Parser{Unicode: version}
			if tree, err := p.Parse(text, false); err != nil || tree.Set.Contains(c) != want || !p.UsesUnicode() {
				t.Errorf("in Unicode %q, %s is wrong about %U (error %v)", version, text, c, err)
			}
		}
	}
	var fault *pattern.Error
	if _, err := pattern.Parse(`\p{Sidetic}`); !errors.As(err, &fault) || !strings.Contains(fault.Hint, "unicode: 17.0") {
		t.Errorf("got %#v", err)
	}
	for _, text := range []string{`\pL`, `(?i)a`} {
		if _, err := (&pattern.Parser{Unicode: "16.0"}).Parse(text, false); err == nil {
			t.Errorf("%s parses in a version that has no tables", text)
		}
	}
}
