package listing_test

import (
	"bufio"
	"encoding/json"
	"io"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/listing"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func compile(t testing.TB, text string) *machine.Machine {
	s, err := spec.Parse("a.yaml", []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestJSONIsThatOfTheStandardLibrary(t *testing.T) {
	m := compile(t, `tokens: [{name: Tägged, pattern: '<(?P<all>[^<]*)'}, {name: Rest, pattern: '[^<]+'}]`)
	random := rand.New(rand.NewPCG(1, 1))
	source := []byte("a")
	for range 20_000 {
		source = append(source, byte(random.IntN(256)))
		source = append(source, []string{"", "é", "\u2028", "\u2029", "\uFFFD", "𝄞"}[random.IntN(6)]...)
	}
	source = append(source, strings.Repeat("a", 200_000)+strings.Repeat("\x00", 50_000)...)
	var got, want strings.Builder
	l := &listing.Listing{Machine: m, File: `a"b`, NameFile: true, Source: source, Out: bufio.NewWriter(&got), Errors: report.NewPrinter(io.Discard)}
	if !l.JSON() || l.Out.Flush() != nil {
		t.Fatal("the listing failed")
	}
	type record struct {
		Kind   string            `json:"kind"`
		Text   string            `json:"text"`
		Start  int               `json:"start"`
		End    int               `json:"end"`
		Line   int               `json:"line"`
		Column int               `json:"column"`
		Groups map[string]string `json:"groups,omitempty"`
		File   string            `json:"file"`
	}
	in, encoder := m.NewInput(source), json.NewEncoder(&want)
	encoder.SetEscapeHTML(false)
	for token := range in.Scan(spec.Main) {
		pos := in.Position(token.Start)
		r := record{m.Spec.Kinds[token.Kind].Name, string(source[token.Start:token.End]), token.Start, token.End, pos.Line, pos.Column, nil, l.File}
		if inside, tagged := strings.CutPrefix(r.Text, "<"); tagged {
			r.Groups = map[string]string{"all": inside}
		}
		if err := encoder.Encode(r); err != nil {
			t.Fatal(err)
		}
	}
	if got.String() != want.String() {
		t.Errorf("got\n%.1000s\nwant\n%.1000s", got.String(), want.String())
	}
}

func BenchmarkJSON(b *testing.B) {
	m := compile(b, `tokens: [{name: Space, pattern: '\s+', skip: true}, {name: Word, pattern: '\w+'}, {name: Text, pattern: '"[^"]*"'}, {name: Mark, pattern: .}]`)
	source := []byte(strings.Repeat("\tif err := check(value, \"some text\"); err != nil {\n", 20_000))
	b.SetBytes(int64(len(source)))
	for b.Loop() {
		(&listing.Listing{Machine: m, Source: source, Out: bufio.NewWriter(io.Discard)}).JSON()
	}
}
