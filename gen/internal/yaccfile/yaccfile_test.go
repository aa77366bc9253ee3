package yaccfile_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/gen/internal/yaccfile"
)

const grammar = `%{
package p // %token IN_CODE '?'
%}
%union { n int; pair struct{ a, b int } }
%token <n> NUMBER 300 NAME, Größe /* %token IN_COMMENT */
	NEXT_LINE // IN_COMMENT
%term PLUS "+" UNUSED;
%type <n> expr '#'
%left '-' TIMES
%nonassoc <n> '\'' '\n'
%binary '{' '%'
%right NEGATE
%start all
%error NAME NAME : "two names: 'x'"
%%
all: expr | all error '\n' | NEXT_LINE Größe = { _ = '}' }
expr
	: NUMBER { _ = "} '!' \" UNUSED"; /* } */ if true { $$ = '{' } // }
	} PLUS { $<n>$ = 1 }
	| '-' NAME %prec NEGATE { $$ = 1 }
	| NAME TIMES '\'' '<' '=' '😀' %= '%'
	;
%%
var _ = '@' // it's no token
`

func TestTokens(t *testing.T) {
	want := []yaccfile.Token{
		{Name: "NUMBER", Code: 300, Line: 5, Declared: true, InRules: true},
		{Name: "NAME", Line: 5, Declared: true, InRules: true},
		{Name: "Größe", Line: 5, Declared: true, InRules: true},
		{Name: "NEXT_LINE", Line: 6, Declared: true, InRules: true},
		{Name: "PLUS", Line: 7, Declared: true, InRules: true},
		{Name: `"+"`, Code: '+', Line: 7, Declared: true},
		{Name: "UNUSED", Line: 7, Declared: true},
		{Name: "'#'", Code: '#', Line: 8},
		{Name: "'-'", Code: '-', Line: 9, InRules: true},
		{Name: "TIMES", Line: 9, InRules: true},
		{Name: `'\''`, Code: '\'', Line: 10, InRules: true},
		{Name: `'\n'`, Code: '\n', Line: 10, InRules: true},
		{Name: "'{'", Code: '{', Line: 11},
		{Name: "'%'", Code: '%', Line: 11, AfterPrec: true},
		{Name: "NEGATE", Line: 12, AfterPrec: true},
		{Name: "'<'", Code: '<', Line: 21, InRules: true},
		{Name: "'='", Code: '=', Line: 21, InRules: true},
		{Name: "'😀'", Code: '😀', Line: 21, InRules: true},
	}
	for _, saved := range []string{grammar, "\uFEFF" + strings.ReplaceAll(grammar, "\n", "\r\n")} {
		if got, err := yaccfile.Tokens(saved); err != nil || !slices.Equal(got, want) {
			t.Errorf("got %+v and %v", got, err)
		}
	}
}

func TestAgreesWithGoyacc(t *testing.T) {
	input, output := filepath.Join(t.TempDir(), "p.y"), filepath.Join(t.TempDir(), "p.go")
	if err := os.WriteFile(input, []byte(grammar), 0o666); err != nil {
		t.Fatal(err)
	}
	if said, err := exec.Command("go", "tool", "goyacc", "-v", "", "-o", output, input).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, said)
	}
	parser, _ := os.ReadFile(output)
	list := regexp.MustCompile(`(?s)"\$unk",\n(.*?)\n}`).FindSubmatch(parser)
	var got []string
	tokens, err := yaccfile.Tokens(grammar)
	for _, token := range tokens {
		got = append(got, strconv.Quote(token.Name)+",")
	}
	if err != nil || list == nil || !slices.Equal(got, strings.Fields(string(list[1]))) {
		t.Errorf("got %s and %v, want %s", got, err, list)
	}
}

func TestAnAliasIsItsToken(t *testing.T) {
	got, err := yaccfile.Tokens("%token EQ 300 \"==\" NE \"!=\"\n%left \"==\"\n%%\na: \"==\"")
	want := []yaccfile.Token{{Name: "EQ", Code: 300, Line: 1, Declared: true, InRules: true}, {Name: "NE", Line: 1, Declared: true}}
	if err != nil || !slices.Equal(got, want) {
		t.Errorf("got %+v and %v", got, err)
	}
}

func TestFaults(t *testing.T) {
	for text, want := range map[string]string{
		"":                   "1:1: the grammar ends before its %% line",
		"%token A\n":         "2:1: the grammar ends before its %% line",
		"%{\npackage p\n":    "1:1: this %{ is never closed",
		"%token é /*/":       "1:10: this /* is never closed",
		"%token <a A":        "1:8: this < is never closed",
		"%%\na: 'b\n'":       "2:4: this quote is not closed on its line",
		"%%\na: \"==\"":      "2:4: a token in quotes must be one character",
		"%%\na: { if a { }":  "2:4: this Go code is never closed",
		"\xFF\xFE%\x00%\x00": "1:1: the grammar is saved as UTF-16, and goyacc reads only UTF-8",
	} {
		if _, err := yaccfile.Tokens(text); err == nil || err.Error() != want {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

func FuzzTokens(f *testing.F) {
	for cut := 0; cut < len(grammar); cut += 7 {
		f.Add(grammar[:cut])
	}
	f.Fuzz(func(t *testing.T, text string) {
		tokens, _ := yaccfile.Tokens(text)
		lines := strings.Split(text, "\n")
		for _, token := range tokens {
			if !strings.Contains(lines[token.Line-1], token.Name) {
				t.Errorf("%s is not on line %d", token.Name, token.Line)
			}
		}
	})
}
