package table

import (
	"fmt"
	"maps"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func tablesOf(t *testing.T, yaml string) *Tables {
	t.Helper()
	s, err := spec.Parse("lexer.yaml", []byte(yaml))
	if err != nil {
		t.Fatal(err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	tables, err := New(m)
	if err != nil {
		t.Fatal(err)
	}
	return tables
}

// flagsOn runs ASCII text through a table. It marks each byte where a token ends before it:
// + for a plain one, - for one that is skipped, and ! for an event.
// A match that is joined to the next has ~.
func flagsOn(t *Tables, text string) string {
	rows := map[int][]int{}
	for i := range t.Len() {
		rows[t.Row(i).State] = t.Row(i).Values
	}
	marks, cell := "", t.Starts[0]
	for _, c := range []byte(text) {
		cell = rows[cell&^driver.Flags][t.ByteColumns[c]]
		marks += string("   ~-+!?"[cell&driver.Flags])
	}
	return marks
}

// A token that is an event for no reason is still scanned rightly, so only speed would show it.
func TestWhichTokensArePlain(t *testing.T) {
	const words = `{name: Space, literal: ' ', skip: true}, {name: Word, pattern: '[a-z]+'}`
	const indent = `indent: {newline: Line, indent: In, dedent: Out}`
	for _, c := range []struct{ yaml, text, want string }{
		{`tokens: [` + words + `]`, "ab c?d", "  +-+!"},
		{`tokens: [{name: Dots, literal: ...}, {name: Dot, literal: .}, ` + words + `]`, ".a..b", " ++ !"},
		{`tokens: [{name: Regex, pattern: '/\w/', not_after: Word}, {name: Div, literal: /}, ` + words + `]`, "/a/ b /c/ ", "   +-+-+++"},
		{`tokens: [{name: Number, pattern: '\d', not_followed_by: x}, ` + words + `]`, "1 1x", " +-!"},
		{`tokens: [{name: First, pattern: '^#'}, {name: Line, literal: "\n"}, ` + words + `]`, "#\n#a#a", " ++++!"},
		{`{tokens: [{name: Q, literal: '"', switch: S}, ` + words + `], modes: {S: [{name: Q, literal: '"', switch: Main}, {name: T, pattern: '[^"]+'}]}}`,
			`a"b c" d`, " ++  ++-"},
		{`tokens: [{literal: '#', more: true}, ` + words + `]`, "a#b c", " +~+-"},
		// A newline is plain, unless the kernels can change the context.
		{`{tokens: [{name: Line, literal: "\n"}, ` + words + `], ` + indent + `}`, "a\nb", " ++"},
		{`{tokens: [{name: Line, literal: "\n", after: Word}, ` + words + `], ` + indent + `}`, "a\nb", " +!"},
		// After a stray character, the lanes go on in the mode where it has a meaning.
		{`{tokens: [{name: Q, literal: '"', push: S}, ` + words + `],
			modes: {S: [{name: Q, literal: '"', pop: true}, {name: V, literal: $}, {name: T, pattern: '[^"$]+'}]}}`, `$a b"a b`, "!!  +!+-"},
		// The lanes know which mode each } goes back to.
		{`{tokens: [{name: Q, literal: '"', push: S}, {name: L, literal: '{', push: Main}, {name: R, literal: '}', pop: true}, ` + words + `],
			modes: {S: [{name: Q, literal: '"', pop: true}, {name: L, literal: '{', push: Main}, {name: T, pattern: '[^"{]+'}]}}`,
			`{}a b"{}a b"`, " !!+-+!!!  +"},
	} {
		if got := flagsOn(tablesOf(t, c.yaml), c.text); got != c.want {
			t.Errorf("%s\n on %q\ngot %q\nnot %q", c.yaml, c.text, got, c.want)
		}
	}
}

func TestOnlyUnboundedFailuresNeedTheMemo(t *testing.T) {
	for yaml, want := range map[string]bool{
		`tokens: [{name: A, pattern: '\w+'}]`:                       false,
		`tokens: [{name: A, pattern: '\w{1,64}@'}]`:                 false,
		`tokens: [{name: A, literal: a, followed_by: '.{0,50}:'}]`:  false,
		`tokens: [{name: A, pattern: '\w+@'}]`:                      true,
		`tokens: [{name: A, literal: a, followed_by: '.*:'}]`:       true,
		`tokens: [{name: A, pattern: '\w+', push: Main}]`:           true,
		`tokens: [{name: A, pattern: 'a+', not_followed_by: '\d'}]`: true,
	} {
		if got := tablesOf(t, yaml).NeedsMemo; got != want {
			t.Errorf("%s: got %v", yaml, got)
		}
	}
}

func TestCompressedRowsKeepEveryCell(t *testing.T) {
	random, words := rand.New(rand.NewPCG(1, 1)), map[string]bool{}
	for len(words) < 1500 {
		words[fmt.Sprintf("%c%x", 'g'+random.IntN(20), random.Uint32()>>8)] = true
	}
	tables := tablesOf(t, `tokens: [{name: Op, pattern: '[-+]=?'}, {keywords: [`+strings.Join(slices.Sorted(maps.Keys(words)), ", ")+`]}, {name: Word, pattern: '[A-Z]\w+'}]`)
	s := tables.Sparse
	if s == nil || len(s.Templates)+len(s.SlotCells) > 4*tables.Len() {
		t.Fatalf("%d states are not compressed well", tables.Len())
	}
	for i := range tables.Len() {
		for column, want := range tables.Row(i).Values {
			got := s.Templates[s.TemplateOf[i]+column]
			if slot := s.SlotOf[i] + column; s.SlotColumns[slot] == column {
				got = s.SlotCells[slot]
			}
			if got != want {
				t.Fatalf("row %d, column %d: got %d, want %d", i, column, got, want)
			}
		}
	}
}
