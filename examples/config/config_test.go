package config_test

import (
	"errors"
	"fmt"
	"io"
	"reflect"
	"strings"
	"testing"
	"testing/iotest"

	"github.com/alecthomas/participle/v2"
	"github.com/alecthomas/participle/v2/lexer"

	"github.com/kleene-lex/kleene/examples/config"
)

const sample = `# The front door.
server {
  name = "café"  ports = [80, 443]
  limits { rate = 2.5 }
}
`

func Example() {
	file, err := config.Parser.ParseString("app.conf", sample)
	if err != nil {
		fmt.Println(err)
		return
	}
	for _, entry := range file.Entries[0].Entries {
		fmt.Println(entry.Pos, entry.Key)
	}
	_, err = config.Parser.ParseString("app.conf", `name = "open`)
	fmt.Println(err)
	// Output:
	// app.conf:3:3 name
	// app.conf:3:18 ports
	// app.conf:4:3 limits
	// app.conf:1:8: unterminated string
}

// regexpLexer is participle's own lexer for the same tokens. It drops those with lower-case names.
var regexpLexer = lexer.MustSimple([]lexer.SimpleRule{
	{Name: "space", Pattern: `\s+`},
	{Name: "comment", Pattern: `#.*`},
	{Name: "Ident", Pattern: `[A-Za-z_]\w*`},
	{Name: "Number", Pattern: `-?\d+(\.\d+)?`},
	{Name: "String", Pattern: `"([^"\\\n]|\\.)*"`},
	{Name: "Punct", Pattern: `[=,{}\[\]]`},
})

var regexpParser = participle.MustBuild[config.File](participle.Lexer(regexpLexer), participle.Unquote("String"))

func TestAgreesWithParticiplesOwnLexer(t *testing.T) {
	for _, input := range []string{"", strings.Repeat(sample, 100), "a = ", "a { b = 1\n", "a = [1 2]", `a = "\t\u00e9\"\101"`} {
		want, wantErr := regexpParser.ParseString("f", input)
		for way, parse := range map[string]func() (*config.File, error){
			"string": func() (*config.File, error) { return config.Parser.ParseString("f", input) },
			"bytes":  func() (*config.File, error) { return config.Parser.ParseBytes("f", []byte(input)) },
			"reader": func() (*config.File, error) {
				return config.Parser.Parse("f", iotest.HalfReader(strings.NewReader(input)))
			},
		} {
			if got, err := parse(); !reflect.DeepEqual(got, want) || fmt.Sprint(err) != fmt.Sprint(wantErr) {
				t.Errorf("%.20q as %s: got %.200v and %v, want %.200v and %v", input, way, got, err, want, wantErr)
			}
		}
	}
}

func TestErrors(t *testing.T) {
	var located participle.Error
	if _, err := config.Parser.ParseString("f", "a = é"); !errors.As(err, &located) || located.Position().Column != 5 {
		t.Errorf("got %#v", err)
	}
	broken := errors.New("broken")
	for _, before := range []string{"a = 1", `a = "b`} {
		if _, err := config.Parser.Parse("f", io.MultiReader(strings.NewReader(before), iotest.ErrReader(broken))); !errors.Is(err, broken) {
			t.Errorf("%s: got %v", before, err)
		}
	}
}

func TestErrorsKeepTheirPlacesAndNames(t *testing.T) {
	for input, want := range map[string]struct {
		name   error
		column int
	}{`a = "b\qc"`: {config.ErrBadEscape, 7}, `a = "b`: {config.ErrOpenString, 5}} {
		_, err := config.Parser.ParseString("f", input)
		var located participle.Error
		var ofLexer *lexer.Error
		if !errors.Is(err, want.name) || !errors.As(err, &located) || located.Position().Column != want.column || !errors.As(err, &ofLexer) {
			t.Errorf("%s: got %#v", input, err)
		}
	}
}

// With Unquote, participle hands the lexer a reader even for a string.
func TestAStringIsNotCopiedTokenByToken(t *testing.T) {
	input := strings.Repeat("name ", 1000)
	allocations := testing.AllocsPerRun(1, func() {
		if _, err := config.Parser.Lex("f", strings.NewReader(input)); err != nil {
			t.Fatal(err)
		}
	})
	if allocations > 100 {
		t.Errorf("1,000 tokens take %v allocations", allocations)
	}
}

func TestKeepSkipped(t *testing.T) {
	definition := config.Definition{KeepSkipped: true}
	lex, err := definition.LexBytes("f", []byte("# a"))
	if err != nil {
		t.Fatal(err)
	}
	tokens, err := lexer.ConsumeAll(lex)
	if err != nil || len(tokens) != 2 || tokens[0].Type != definition.Symbols()["Comment"] || !tokens[1].EOF() {
		t.Errorf("got %#v and %v", tokens, err)
	}
}

func BenchmarkLex(b *testing.B) {
	input := strings.Repeat(sample, 1000)
	for _, side := range []struct {
		name       string
		definition lexer.StringDefinition
	}{{"kleene", config.Definition{}}, {"regexp", regexpLexer}} {
		b.Run(side.name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				lex, err := side.definition.LexString("f", input)
				for token := (lexer.Token{}); err == nil && !token.EOF(); {
					token, err = lex.Next()
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}

func BenchmarkParse(b *testing.B) {
	input := strings.Repeat(sample, 1000)
	for _, side := range []struct {
		name   string
		parser *participle.Parser[config.File]
	}{{"kleene", config.Parser}, {"regexp", regexpParser}} {
		b.Run(side.name, func(b *testing.B) {
			b.SetBytes(int64(len(input)))
			for b.Loop() {
				if _, err := side.parser.ParseString("f", input); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
