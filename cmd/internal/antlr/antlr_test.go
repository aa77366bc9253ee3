package antlr

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/spec"
)

func importText(text string) (*Result, error) {
	others := map[string]string{"Round.g4": "lexer grammar Round;\nimport G;", "Broken.g4": "lexer grammar Broken;\nA 'a';"}
	return Import("G.g4", []byte(text), func(path string) ([]byte, error) {
		if others[path] == "" {
			return nil, fs.ErrNotExist
		}
		return []byte(others[path]), nil
	})
}

const keepable = `/*
 * A licence.
 */
// $antlr-format columnLimit 150
grammar G;
// About the parser.
query : SELECT '*' FROM Name ('<=' | ';') ; // Its end.
/** Keywords. */
SELECT : S E L E C T ;
FROM : F R O M ;
SET : S E T ;
Hex : '0x' Digit+ ; // Only a small x.
Name : Letter (Letter | Digit)* ;
Variable : '@' Name ;
Space : [ \t]+ -> channel(HIDDEN) ;
// Decimal.
fragment Digit : '0'..'9' ;
fragment Letter : [a-zA-Z_] ;
fragment C : [cC] ; fragment E : 'e' | 'E' ; fragment F : [fF] ; fragment L : [lL] ; fragment M : [mM] ;
fragment O : [oO] ; fragment R : [rR] ; fragment S : [sS] ; fragment T : ('t' | 'T') ;
`

const keepableSpec = `# Imported from G.g4.
#
# A licence.

ignore_case: ascii

define:
  Name: '{Letter}({Letter}|{Digit})*'
  # Decimal.
  Digit: '[0-9]'
  Letter: '[_a-z]'

tokens:
  - literals: {Star: '*', LessEqual: '<=', Semicolon: ';'}
  # Keywords.
  - keywords: [SELECT, FROM, SET]
    prefix: ''
  # Only a small x.
  - {name: Hex, pattern: '0x{Digit}+', ignore_case: false}
  - {name: Name, pattern: '{Name}'}
  - {name: Variable, pattern: '@{Name}'}
  - {name: Space, pattern: '[\t ]+', skip: true}
`

func TestTheSpecIsTheSameHoweverTheFileIsSaved(t *testing.T) {
	inUTF16 := func(order binary.AppendByteOrder, text string) string {
		var data []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			data = order.AppendUint16(data, unit)
		}
		return string(data)
	}
	crlf := strings.ReplaceAll(keepable, "\n", "\r\n")
	for name, text := range map[string]string{
		"plain": keepable, "mark": "\uFEFF" + keepable, "CRLF": crlf,
		"UTF-16LE": inUTF16(binary.LittleEndian, "\uFEFF"+crlf), "UTF-16BE": inUTF16(binary.BigEndian, keepable),
	} {
		result, err := importText(text)
		if err != nil {
			t.Fatalf("%s: %v", name, err)
		}
		if result.YAML != keepableSpec || result.Warnings != nil {
			t.Errorf("%s gives\n%s%v", name, result.YAML, result.Warnings)
		}
	}
}

func TestWhatIsNotExactIsMarked(t *testing.T) {
	for rules, want := range map[string]string{
		"A : 'a' {p()}? ;":                               "the predicate {p()}? is taken to hold",
		"A : F ; fragment F : 'a' {p()}? ;":              "the predicate",
		"A : 'a' { s = \"}\"; /* } */\n n++; } ;":        `the action { s = "}"; /* } */ n++; } is left out`,
		"options { superClass = a.Base; } A : 'a' ;":     "the superClass a.Base",
		"@members { int n; } A : 'a' ;":                  "the code of @members",
		`A : [a\p{Unheard_Of}] ;`:                        `no property \p{Unheard_Of}`,
		`A : [\p{Extended_Pictographic}] ;`:              "older list",
		"Illegal : 'a' ;":                                "this one is Illegal_",
		"A : 'a' -> type(EOF) ;":                         "type(EOF) names no token",
		"A : 'a' -> more, channel(HIDDEN) ; B : 'b' ;":   "the channel of a more rule",
		"A : 'a' -> Skip ;":                              "Skip is taken for skip",
		`A : '\uFEFF' ;`:                                 "byte-order mark",
		"A : 'a' A 'b' | 'c' ;":                          "follows it only 8 deep",
		"A : '(' (A | ~[()])* ')' ; B : '(' ;":           "never closed",
		"A : 'a' -> more ; B : 'b' | EOF ;":              "only after more",
		"A : F .*? 'b' ; fragment F : 'a' F? ;":          "has become a loop",
		"A : -> mode(M) ; mode M; B : 'b'? -> mode(0) ;": "twice at one place",
	} {
		result, err := importText("lexer grammar G;\n" + rules)
		if err != nil {
			t.Errorf("%s: %v", rules, err)
			continue
		}
		_, note, _ := strings.Cut(result.YAML, "# TODO(import) line 2: ")
		if !strings.Contains(result.Warnings.Error(), want) || !strings.Contains(note, want) {
			t.Errorf("%s lacks %q:\n%s%v", rules, want, result.YAML, result.Warnings)
		}
	}
}

func TestFaultsHaveTheirPlace(t *testing.T) {
	var doubling strings.Builder
	for i := range 40 {
		fmt.Fprintf(&doubling, "fragment F%d : F%d F%[2]d ;", i, i+1)
	}
	const head = "lexer grammar G;\n"
	for text, want := range map[string]string{
		"":                                        "G.g4:1:1: expected grammar NAME;",
		head:                                      "G.g4:1:1: this grammar has no rule that gives a token",
		"parser grammar G; import Gone; s : A ;":  "G.g4:1:1: a parser grammar has no lexer rules",
		"grammar G;\ns : A\nt : B ;":              `G.g4:3:3: expected ;, found ":"`,
		"grammar G;\ns : (A ;":                    "G.g4:2:8: expected )",
		head + "import Gone;":                     "G.g4:2:8: the imported grammar Gone.g4 is missing",
		head + "import Round;":                    "Round.g4:2:8: the imports go round in a circle: G, Round, G",
		head + "import Broken;":                   "Broken.g4:2:3: expected :",
		head + "A : 'a'\nB : 'b' ;":               "G.g4:3:1: expected ; before the rule B",
		head + "A : 'a'":                          "G.g4:2:8: expected ;, but the file ends",
		head + "A : 'a ;":                         "G.g4:2:5: this ' is not closed",
		head + "A : [a ;":                         "G.g4:2:5: this [ is not closed",
		head + "A : 'a' {x ;":                     "G.g4:2:9: this { is never closed",
		head + "/* A":                             "G.g4:2:1: this comment is never closed",
		head + `A : 'a\q' ;`:                      `G.g4:2:7: ANTLR has no escape \q`,
		head + `A : [\u12] ;`:                     `G.g4:2:6: \u needs four`,
		head + "A : [az-a] ;":                     "G.g4:2:7: this range runs backwards",
		head + "A : '\xE9' ;":                     "G.g4:2:6: this is not UTF-8",
		head + "A : ~'ab' ;":                      "G.g4:2:6: ~ takes only",
		head + "A : B ;":                          "G.g4:2:5: no lexer rule is called B",
		head + "A : 'a' ;\nA : 'b' ;":             "G.g4:3:1: the rule A is defined on line 2 already",
		head + "a : 'a' ;":                        "G.g4:2:1: a lexer grammar cannot have the parser rule a",
		head + "A : 'a' -> jump ;":                "G.g4:2:12: unknown command jump",
		head + "A : 'a' -> pushMode(M) ;":         "G.g4:2:12: no mode is called M",
		head + "A : 'a' | 'b' -> skip ;":          "G.g4:2:15: a command must follow",
		head + "A : " + strings.Repeat("(", 9999): "G.g4:2:205: this is nested more than 200 deep",
		head + "A : F0 ; fragment F40 : 'a' ;" + doubling.String(): "with its fragments written out",
	} {
		_, err := importText(text)
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%.80q gives %.300v, want %s", text, err, want)
		}
	}
}

// Any file gives a spec that opens, or a message about a place in the file itself.
func FuzzImport(f *testing.F) {
	f.Add(keepable)
	for _, c := range agreements {
		f.Add(c.files[0])
	}
	f.Fuzz(func(t *testing.T, text string) {
		_, err := importText(text)
		var faults spec.Diagnostics
		if err != nil && (!errors.As(err, &faults) || !strings.HasSuffix(faults[0].File, ".g4")) {
			t.Error(err)
		}
	})
}
