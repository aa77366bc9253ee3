package antlr

import (
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/antlr/oracle"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func inCI() bool { return os.Getenv("CI") == "true" }

func startANTLR(t *testing.T) *oracle.ANTLR {
	t.Helper()
	jar := os.Getenv(oracle.JarVariable)
	if jar == "" && inCI() {
		t.Fatal(oracle.JarVariable + " is not set")
	}
	if jar == "" {
		t.Skip(oracle.JarVariable + " is not set")
	}
	java, err := oracle.Start(jar)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() {
		if err := java.Close(); err != nil {
			t.Error(err)
		}
	})
	return java
}

// writeFiles saves pairs of a name and a text in a new folder, and returns the path of the first.
func writeFiles(t *testing.T, pairs ...string) string {
	t.Helper()
	dir := t.TempDir()
	for i := 0; i < len(pairs); i += 2 {
		if err := os.WriteFile(filepath.Join(dir, pairs[i]), []byte(pairs[i+1]), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return filepath.Join(dir, pairs[0])
}

func importFile(path string) (*Result, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return Import(path, data, os.ReadFile)
}

func compileFile(path string) (*Result, *machine.Machine, error) {
	result, err := importFile(path)
	if err != nil {
		return nil, nil, err
	}
	s, err := spec.Parse("lexer.yaml", []byte(result.YAML))
	if err != nil {
		return nil, nil, err
	}
	m, err := machine.Compile(s, 0)
	return result, m, err
}

func firstDifference(m *machine.Machine, texts []string, answer oracle.Answer) string {
	for i, text := range texts {
		if d := oracle.Compare(m, text, answer.Scans[i]); d != nil {
			return fmt.Sprintf("in %q, %s", text, d)
		}
	}
	return ""
}

// allTexts returns each text of up to length pieces.
func allTexts(length int, pieces ...string) []string {
	texts := []string{""}
	for from := 0; length > 0; length-- {
		shorter := texts[from:]
		from = len(texts)
		for _, text := range shorter {
			for _, piece := range pieces {
				texts = append(texts, text+piece)
			}
		}
	}
	return texts
}

var agreements = []struct {
	name   string
	files  []string // the text of G.g4, and then pairs of a name and a text
	texts  []string
	marked int
}{
	{
		name: "literals of parser rules",
		files: []string{`grammar G;
			s[int n] returns [int[] m] locals [int k] @init { x = '}'; } : <assoc=right> a+='if' s['x'] # One
				| ('<=' | '<' | 'order by' | '\u002B' | '-' | '*' | '/') {f(';')}?<fail='no'> # Two ;
				catch [E e] { 'c' } finally { 'f' }
			ID : [a-z]+ ; LESS : '<' ; PLUS : '+' ; fragment MINUS : '-' ; STAR : ('*') ;
			SLASH : '/' -> type(ID), channel(HIDDEN) ; WS : ' ' -> skip ;`},
		texts: allTexts(3, "if", "x", "no", "<", "=", "order by", "+", "-", "*", "/", " "),
	},
	{
		name: "escapes and sets",
		files: []string{`lexer grammar G; A : '\uD83D\uDE00' | '\u{1F601}' | '\'\\\t' ; B : [\]\-a-c-] | [-+] | [x-z-0] ;
			C : [\p{Lu}\p{InGreek}_] ; D : ~('a' | '0'..'9' | [\P{Script=Cyrillic}]) ; E : [\uD800-\uDBFF] [\uDC00-\uDFFF] ;
			F : [\p{EmojiPresentation=TextDefault}] ; H : '{x}' '#' | '^$' ; K : [\p{Control}] ; Z : . ;`},
		texts: []string{"😀😁😂'\\\t]-ab+y0.,ÄλЖж_1©{x}#^$\u00AD\x01"},
	},
	{
		name: "case",
		files: []string{`lexer grammar G; options { caseInsensitive = true; }
			IF : 'if' ; IN : 'in' ; K : 'kß' ; E : 'é' ; N options { caseInsensitive = false; } : 'N' Low ;
			R : '#' [Z-a] ; P : '@' [\p{Ll}] ; NOT : '!' ~[a-f] ; fragment Low : [a-z] ; ID : Low+ ; Z : . ;`},
		texts: allTexts(3, "i", "F", "n", "N", "K", "\u212A", "ß", "É", "#", "z", "@", "!"),
	},
	{
		name: "non-greedy loops",
		files: []string{`lexer grammar G; A : '/' | '/=' | '/*' .*? '*/' ; B : 'a' ('b' | 'bc' | .*? 'c') '='? ;
			C : 'c' .+? ('=' | EOF) ; D : '=' 'b'?? 'b'* ; Z : . ;`},
		texts: allTexts(5, "/", "*", "=", "a", "b", "c"),
	},
	{
		name: "EOF",
		files: []string{`lexer grammar G; A : '#' 'a'? ; B : '#' ~'\n'* ('\n' | EOF) ; NL : '\n' | EOF ;
			Q : '"' -> more, pushMode(S) ; C : 'a' (EOF | 'b')  'c'? ;
			mode S; E : ('"' | EOF) -> popMode ; T : . -> more ;`},
		texts: allTexts(4, "#", "a", "b", "c", "\n", `"`),
	},
	{
		name: "commands together",
		files: []string{`lexer grammar G; tokens { X } channels { NOTES }
			A : 'a' -> pushMode(M), pushMode(Main) ; B : 'b' -> type(X), channel(NOTES), mode(M) ; C : 'c'* -> skip ;
			mode M; D : 'a' -> more, pushMode(M), mode(Main) ; E : 'b' -> popMode ; F : -> mode(DEFAULT_MODE) ;
			mode Main; H : 'a' -> popMode, popMode ; I : 'b' -> popMode, pushMode(M) ; J : 'c' -> more ;`},
		texts: allTexts(6, "a", "b", "c"),
	},
	{
		name: "imports",
		files: []string{
			"lexer grammar G; import One, Alias = Two; A : 'a' -> pushMode(M) ; mode M; D : 'd' ;",
			"One.g4", "lexer grammar One; import Three; options { caseInsensitive = true; } A : 'x' ; B : 'b' ;",
			"Two.g4", "lexer grammar Two; import Three; C : [a-d] ; mode M; E : [a-d] -> popMode ;",
			"Three.g4", "lexer grammar Three; T : [bc] ;",
		},
		texts: allTexts(3, "a", "b", "B", "c", "d", "x"),
	},
	{
		name: "recursion that a loop can say",
		files: []string{`lexer grammar G; A : 'a' A? ; N : '1'+ ('e' N)* ; W : (' ' | L)+ ; fragment L : '_' W* ;
			S : '<' (S | .)* '>' ; Z : . ;`},
		texts: allTexts(5, "a", "1", "e", " ", "_", "<", ">"),
	},
	{
		name: "brackets",
		files: []string{`lexer grammar G; B : '$' Block -> channel(HIDDEN) ;
			fragment Block : '{' (Block | ~[{}])* '}' ; Z : ~'$' ;`},
		texts: append(allTexts(7, "${", "{", "}", "a"), "$"+strings.Repeat("{a", 100)+strings.Repeat("}", 101)),
	},
	{
		name:  "long strings",
		files: []string{`lexer grammar G; S : '[' In ']' ; fragment In : '=' In '=' | '[' .*? ']' ; Z : ~'[' ;`},
		texts: allTexts(6, "[[", "[=[", "]", "=", "a"),
	},
	{
		name:   "nested comments",
		files:  []string{`lexer grammar G; C : '/*' (C | .)*? '*/' -> channel(HIDDEN) ; Z : . ;`},
		texts:  []string{"/**/*/", "/* /* * / */ **/ a /***/", strings.Repeat("/* ", 100) + strings.Repeat("*/ ", 101)},
		marked: 1,
	},
	{
		name:   "a nested comment with a rival",
		files:  []string{`lexer grammar G; C : '/*' (C | .)*? '*/' ; Op : [*/]+ ; Z : . ;`},
		texts:  allTexts(6, "/*", "*/", "*", " "),
		marked: 1,
	},
	{
		name:   "rules that call each other",
		files:  []string{`lexer grammar G; S : '"' (Hole | [a}])* '"' ; fragment Hole : '{' (S | Hole | 'a')* '}' ; Z : . ;`},
		texts:  allTexts(6, `"`, "{", "}", "a"),
		marked: 1,
	},
	{
		name: "names that the scanner has",
		files: []string{`lexer grammar G; Token : 'a' ; Error : 'b' ; ModeM : 'c' -> pushMode(M) ; NULL : 'null' ;
			mode M; End : 'a' ;`},
		texts: []string{"abnullca"},
	},
}

func TestGrammarsAgreeWithANTLR(t *testing.T) {
	java := startANTLR(t)
	for _, c := range agreements {
		t.Run(c.name, func(t *testing.T) {
			path := writeFiles(t, append([]string{"G.g4"}, c.files...)...)
			answer, err := java.Scan(path, c.texts)
			if err != nil || answer.Refusal != "" {
				t.Fatal(err, answer.Refusal)
			}
			result, m, err := compileFile(path)
			if err != nil {
				t.Fatal(err)
			}
			if difference := firstDifference(m, c.texts, answer); difference != "" {
				t.Errorf("%s\n%s", difference, result.YAML)
			}
		})
	}
}

// This half needs no Java.
func TestGrammarsGenerate(t *testing.T) {
	for _, c := range agreements {
		t.Run(c.name, func(t *testing.T) {
			result, m, err := compileFile(writeFiles(t, append([]string{"G.g4"}, c.files...)...))
			if err != nil {
				t.Fatal(err)
			}
			if result.Marked != c.marked {
				t.Errorf("%d rules are marked, want %d\n%s", result.Marked, c.marked, result.YAML)
			}
			if _, err := gen.Scanner(m, gen.Options{Package: "lexer"}); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestCompareFindsDifferences(t *testing.T) {
	_, m, err := compileFile(writeFiles(t, "G.g4", "lexer grammar G; A : 'a'+ ; H : ' ' -> channel(HIDDEN) ;"))
	if err != nil {
		t.Fatal(err)
	}
	a := oracle.Token{Name: "A", End: 2}
	hidden := oracle.Token{Name: "H", Start: 2, End: 3, Hidden: true}
	if d := oracle.Compare(m, "aa ", oracle.Scan{Tokens: []oracle.Token{a, hidden}, Ending: oracle.Complete}); d != nil {
		t.Errorf("the right tokens differ: %s", d)
	}
	for name, wrong := range map[string]oracle.Scan{
		"name":    {Tokens: []oracle.Token{{Name: "B", End: 2}, hidden}, Ending: oracle.Complete},
		"span":    {Tokens: []oracle.Token{{Name: "A", End: 1}, hidden}, Ending: oracle.Complete},
		"channel": {Tokens: []oracle.Token{a, {Name: "H", Start: 2, End: 3}}, Ending: oracle.Complete},
		"missing": {Tokens: []oracle.Token{hidden}, Ending: oracle.Complete},
		"error":   {Tokens: []oracle.Token{a}, Ending: oracle.Error, FaultAt: 2},
	} {
		if oracle.Compare(m, "aa ", wrong) == nil {
			t.Errorf("a wrong %s is not found", name)
		}
	}
}
