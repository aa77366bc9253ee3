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
	for _, class := range ucd.For(ucd.Default).Classes {
		name := class.String()
		var want pattern.Set
		for _, r := range class.Ranges() {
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

func TestEachWayToNameAClass(t *testing.T) {
	for _, test := range []struct {
		names   string
		in, out rune
	}{
		{"Alphabetic Alpha alpha", 'Ⅳ', '4'},
		{"Uppercase Upper", 'Ⓐ', 'ⓐ'},
		{"Math", '^', '-'},
		{"Emoji", '#', 'a'},
		{"Emoji_Presentation EPres", '😀', '©'},
		{"Extended_Pictographic ExtPict", '©', '#'},
		{"Me General_Category=Enclosing_Mark gc=Me", 0x20DD, 0x300},
		{"Sc gc=Sc", '$', 'S'},
		{"Greek Grek Script=Greek sc=Grek", 'ἀ', 'Ϣ'},
		{"InGreek Block=Greek_and_Coptic blk=Greek", 'Ϣ', 'ἀ'},
		{"Block=Latin-1_Supplement InLatin1", 'é', 'e'},
		{"Grapheme_Cluster_Break=L GCB=L", 0x1100, 'L'},
	} {
		for _, version := range ucd.Versions() {
			for name := range strings.FieldsSeq(test.names) {
				tree, err := (&pattern.Parser{Unicode: version}).Parse(`\p{`+name+`}`, false)
				if err != nil || !tree.Set.Contains(test.in) || tree.Set.Contains(test.out) {
					t.Errorf("in Unicode %s, %s should have %U and not %U (error %v)", version, name, test.in, test.out, err)
				}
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
