package gen_test

import (
	"fmt"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/gen"
)

// A pairing is a spec beside a grammar.
type pairing struct {
	keys, rules        string // of the spec, which also skips spaces
	declarations, rule string // of the grammar

	input  string
	tokens string // as the parser names them, and the lexer's errors
	found  string // by the check, a diagnostic on each line
}

const (
	wordRule   = `{name: Ident, pattern: '[a-z]+'}`
	numberRule = `{name: Int, pattern: '\d+'}`
)

var pairings = []pairing{
	{
		rules:        `{keywords: [int]}, ` + numberRule,
		declarations: "%token INT INT_TYPE",
		rule:         "INT INT_TYPE",
		input:        "1 int",
		tokens:       `INT $unk [1:3: syntax error: unexpected "int", as the parser has no token for the kind KwInt: INT goes to the kind Int]`,
		found:        "the parser has no token for the kind KwInt: INT goes to the kind Int\nwarning: no kind gives the parser's token INT_TYPE (p.y:3)",
	},
	{
		keys:         "tokens: {KwInt: INT_TYPE, Hex: INT, Newline: '\\n', X: 'x', Odd: $unk, EOF: END}",
		declarations: "%token INT INT_TYPE END ODD",
		rule:         `INT INT_TYPE '\n' 'x' END`,
		rules:        `{keywords: [int]}, ` + numberRule + `, {name: Hex, literal: '0x'}, {name: Newline, pattern: '\r?\n'}, {name: X, literal: xx}, {name: Odd, literal: '??'}`,
		input:        "1 int 0x\r\nxx ??",
		tokens:       `INT INT_TYPE INT '\n' 'x' $unk END []`,
		found:        "warning: no kind gives the parser's token ODD (p.y:3)",
	},
	{
		keys:         "tokens: {KwInt: INT}",
		rules:        `{keywords: [int]}, ` + numberRule,
		declarations: "%token INT",
		rule:         "INT",
		input:        "int 1",
		tokens:       `INT $unk [1:5: syntax error: unexpected "1", as the parser has no token for the kind Int: INT goes to the kind KwInt]`,
		found:        "the parser has no token for the kind Int: INT goes to the kind KwInt",
	},
	{
		keys:         "tokens: {Number: INT}",
		rules:        `{keywords: [int]}, {name: Number, pattern: '\d+'}`,
		declarations: "%token INT",
		rule:         "INT",
		input:        "int 1",
		tokens:       "INT INT []",
		found:        "warning: the keyword KwInt becomes INT, as the kind Number does",
	},
	{
		keys:         "tokens: {Ident: NAME}",
		rules:        wordRule,
		declarations: "%token IDENT",
		rule:         "",
		input:        "ab",
		tokens:       `$unk [1:1: syntax error: unexpected "ab", as the parser has no token for the kind Ident: goyacc.tokens names NAME, which the grammar does not have]`,
		found:        "the parser has no token for the kind Ident: goyacc.tokens names NAME, which the grammar does not have\nwarning: no kind gives the parser's token IDENT (p.y:3)",
	},
	// A character comes before a loose fit, and leaves that to the keyword.
	{
		rules:        `{keywords: [percent]}, {literals: {Equal: '=', Percent: '%', Minus: '-'}}, {name: Same, literal: '=='}, {name: Char, pattern: '[\x{E100}😀é;]'}`,
		keys:         "tokens: {Same: EQUAL}",
		declarations: "%token EQUAL PERCENT MINUS CHAR",
		rule:         `EQUAL PERCENT MINUS CHAR '=' '%' '\ue100' '😀' 'é'`,
		input:        "= == % percent - \uE100 😀 é ;",
		tokens:       `'=' EQUAL '%' PERCENT MINUS '\ue100' '😀' 'é' CHAR []`,
	},
	// Characters that are only declared, and names that have a character's number.
	{
		rules:        `{literals: {Plus: '+', Tilde: '~'}}, {name: Op, pattern: '[*/]'}, ` + wordRule,
		declarations: `%token PLUS "+" TIMES 42 IDENT 97 '~'`,
		rule:         "PLUS TIMES IDENT",
		input:        "+ * ~ a b",
		tokens:       "PLUS TIMES '~' IDENT IDENT []",
	},
	{
		rules:        `{keywords: [auto_increment, autoincrement, if, do, comment]}, {name: Comment, literal: '#', skip: true}, {name: BigNum, literal: '11'}`,
		declarations: "%token AUTO_INCREMENT AUTOINCREMENT IF KW_DO DO COMMENT BIG_NUM 70000\n%right UNARY\n%left UNUSED",
		rule:         "AUTO_INCREMENT %prec UNARY",
		input:        "auto_increment autoincrement if do # comment 11",
		tokens:       "AUTO_INCREMENT AUTOINCREMENT IF KW_DO COMMENT BIG_NUM []",
		found:        "warning: no kind gives the parser's token DO (p.y:3)",
	},
	{
		rules:        wordRule,
		declarations: "%token T_IDENT",
		rule:         "T_IDENT ';'",
		input:        "x",
		tokens:       `$unk [1:1: syntax error: unexpected "x", as the parser has no token for the kind Ident]`,
		found:        "the parser has no token for the kind Ident\nwarning: no kind gives the parser's token T_IDENT (p.y:3)\nwarning: no kind gives the parser's token ';' (p.y:5)",
	},
	{
		rules:        `{literals: {Ab: ab, Ab_: ba, Abc: cc, ABc: dd, Xy: xy}}`,
		declarations: "%token AB ABC XY xy",
		rule:         "",
		input:        "ab cc xy",
		tokens: `AB $unk $unk [1:4: syntax error: unexpected "cc", as the parser has no token for the kind Abc: ABC fits the kind ABc just as well ` +
			`1:7: syntax error: unexpected "xy", as the parser has no token for the kind Xy: XY and xy fit it equally well]`,
		found: "the parser has no token for the kind Ab_: AB goes to the kind Ab\n" +
			"the parser has no token for the kind Abc: ABC fits the kind ABc just as well\nthe parser has no token for the kind ABc: ABC fits the kind Abc just as well\n" +
			"the parser has no token for the kind Xy: XY and xy fit it equally well\nwarning: no kind gives the parser's token ABC (p.y:3)\n" +
			"warning: no kind gives the parser's token XY (p.y:3)\nwarning: no kind gives the parser's token xy (p.y:3)",
	},
	{
		rules:  `{name: Op, pattern: '[-+]=?'}, {name: Sign, pattern: '(\*|/){1}'}`,
		rule:   "'+' '*'",
		input:  "+ += *",
		tokens: `'+' $unk '*' [1:3: syntax error: unexpected "+=", as the parser has no token for the kind Op]`,
		found:  "the parser has no token for the kind Op",
	},
	// An exact name comes before the character, and %token EOF is not the end without an entry.
	{
		rules:        `{literals: {PLUS: '+', Token: '!!'}}`,
		declarations: "%token PLUS EOF TOKEN",
		rule:         "PLUS '+' TOKEN",
		input:        "+ !!",
		tokens:       "PLUS TOKEN []",
		found:        "warning: no kind gives the parser's token EOF (p.y:3)\nwarning: no kind gives the parser's token '+' (p.y:5)",
	},
}

func (p pairing) spec() string {
	return "kind_prefix: Tok\ntokens: [" + p.rules + ", {name: Space, literal: ' ', skip: true}]\ngoyacc: {" + strings.TrimPrefix(p.keys+", parser: p.y}", ", ")
}

func (p pairing) grammar() string {
	return "%{ package p\n%} %union { }\n" + p.declarations + "\n%%\nall: " + p.rule + "\n"
}

func findings(t *testing.T, yaml, grammar string) string {
	var lines []string
	for _, d := range gen.CheckGoyacc(mustCompile(t, yaml).Spec, "p.y", []byte(grammar)) {
		_, line, _ := strings.Cut(d.String(), ": ")
		lines = append(lines, line)
	}
	return strings.Join(lines, "\n")
}

func TestTheCheckOfKindsAgainstAGrammar(t *testing.T) {
	for _, p := range pairings {
		if got := findings(t, p.spec(), p.grammar()); got != p.found {
			t.Errorf("%s\n%sgot:\n%s\nwant:\n%s", p.spec(), p.grammar(), got, p.found)
		}
	}
}

func TestWhatTheCheckKnowsOfAKindsLengths(t *testing.T) {
	const lacks = "the parser has no token for the kind Semi"
	for yaml, want := range map[string]string{
		`tokens: [{name: Semi, pattern: ';+', and: '.'}]`:                                                  "",
		`tokens: [{name: Semi, pattern: '^;$'}, {name: Semi, pattern: ';;', skip: true}]`:                  "",
		`tokens: [{name: Semi, pattern: ';|\z'}]`:                                                          lacks,
		`tokens: [{name: Semi, pattern: ';{1,2}'}]`:                                                        lacks,
		`tokens: [{name: Semi, literal: ';', until: x}]`:                                                   lacks,
		`tokens: [{name: Semi, literal: ';'}], external: {kinds: [Semi]}`:                                  lacks,
		`tokens: [{literal: x, more: true, push: M}], modes: {M: [{name: Semi, literal: ';', pop: true}]}`: lacks,
	} {
		if got := findings(t, "{goyacc: true, "+yaml+"}", "%%\na: ';'"); got != want {
			t.Errorf("%s: got %q, want %q", yaml, got, want)
		}
	}
}

func TestConstantsThatWouldClash(t *testing.T) {
	const yaml = "goyacc: {parser: p.y, tokens: {EOF: EOF, Word: Token}}\ntokens:\n- {name: NUMBER, literal: '11'}\n- {name: Word, literal: ab}\n"
	const grammar = "%token NUMBER\n%token EOF Token\n%%\n"
	const want = "lexer.yaml:1:18: the scanner and the parser (p.y:2) would both declare EOF\n" +
		"lexer.yaml:1:18: the scanner and the parser (p.y:2) would both declare Token\n" +
		"lexer.yaml:3:10: the scanner and the parser (p.y:1) would both declare NUMBER"
	if got := gen.CheckGoyacc(mustCompile(t, yaml).Spec, "p.y", []byte(grammar)).Error(); got != want {
		t.Errorf("got:\n%s", got)
	}
	if got := findings(t, yaml+"prefix: Lex", grammar); got != "" {
		t.Errorf("with a prefix, got:\n%s", got)
	}
}

// addParser runs goyacc on a grammar, for the package in a folder of the module.
func (m module) addParser(goyacc, folder, grammar string) {
	m.write(filepath.Join(folder, "p.y"), grammar)
	m.write(filepath.Join(folder, "generate.go"), "package p\n//go:generate "+strconv.Quote(goyacc)+" -l p.y\n")
}

func goyaccCommand(t *testing.T) string {
	return strings.TrimSpace(module{t, "."}.goCommand("tool", "-n", "goyacc"))
}

// The tokens go through goyacc's own yylex1, which turns a lexer's code into the parser's token.
const listTokens = `package p

import "fmt"

func List(input string) {
	l := NewYaccLexer(NewStringScanner(input), nil)
	for {
		if code, token := yylex1(l, new(yySymType)); code > 0 {
			fmt.Print(yyTokname(token), " ")
		} else {
			fmt.Println(l.Errors())
			return
		}
	}
}
`

func TestWhichTokenTheParserGets(t *testing.T) {
	t.Parallel()
	mod := newModule(t)
	goyacc := goyaccCommand(t)
	var imports, calls string
	for i, p := range pairings {
		folder := "p" + strconv.Itoa(i)
		mod.write(folder+"/lexer_gen.go", generate(t, mustCompile(t, "engine: small\n"+p.spec()), "p"))
		mod.write(folder+"/list.go", listTokens)
		mod.addParser(goyacc, folder, strings.Replace(p.grammar(), "%{ package p", "%{\npackage p", 1))
		imports += fmt.Sprintf("import %s \"probe/%[1]s\"\n", folder)
		calls += fmt.Sprintf("%s.List(%q)\n", folder, p.input)
	}
	mod.write("main.go", "package main\n"+imports+"func main() {\n"+calls+"}\n")
	mod.goCommand("generate", "./...")
	lines := strings.Split(mod.goCommand("run", "."), "\n")
	for i, p := range pairings {
		if lines[i] != p.tokens {
			t.Errorf("%s\n%sgot  %s\nwant %s", p.spec(), p.grammar(), lines[i], p.tokens)
		}
	}
}

const renamedGrammar = `%{
package p
%}
%union { }
%token NAME OR AND
%%
all: value | all OR value | all AND value | all '+' value
value: NAME | '(' all ')' ';'
`

// The file's name sorts before that of the scanner, so its init comes first.
const renameTokens = `package p

import "fmt"

func init() {
	yyErrorVerbose = true
	// One takes the name of another, one looks like a character, and one has no name left.
	names := map[string]string{"NAME": "OR", "OR": "'||'", "AND": "", "'+'": "plus", "';'": "the end", "$end": "EOF"}
	for i, old := range yyToknames {
		if name, ok := names[old]; ok {
			yyToknames[i] = name
		}
	}
}

func Parse() {
	for _, input := range []string{"a||b&&(c+d);", "a||||", "a+", "(a)b"} {
		l := NewYaccLexer(NewStringScanner(input), nil)
		fmt.Println(yyParse(l), l.Errors())
	}
}
`

func TestAParserMayRenameItsTokens(t *testing.T) {
	t.Parallel()
	const rules = `
engine: small
kind_prefix: Tok
tokens:
  - literals: {OR: '||', Both: '&&', Plus: '+', Open: '(', Close: ')', Semi: ';'}
  - {name: Name, pattern: '[a-z]'`
	mod := newModule(t)
	goyacc := goyaccCommand(t)
	for folder, yaml := range map[string]string{
		"plain":     "goyacc: {tokens: {Both: AND}}" + rules + "}",
		"displayed": "goyacc: {tokens: {Both: AND}, parser: p.y}" + rules + ", display: a name}",
	} {
		mod.write(folder+"/lexer_gen.go", generate(t, mustCompile(t, yaml), "p"))
		mod.write(folder+"/errors.go", renameTokens)
		mod.addParser(goyacc, folder, renamedGrammar)
	}
	mod.write("main.go", `package main

import (
	displayed "probe/displayed"
	plain "probe/plain"
)

func main() {
	plain.Parse()
	displayed.Parse()
}
`)
	mod.goCommand("generate", "./...")
	const want = `0 []
1 [1:4: syntax error: unexpected '||', expecting OR or '(']
1 [1:3: syntax error: unexpected EOF, expecting OR or '(']
1 [1:4: syntax error: unexpected OR, expecting the end]
0 []
1 [1:4: syntax error: unexpected "||", expecting a name or "("]
1 [1:3: syntax error: unexpected end of input, expecting a name or "("]
1 [1:4: syntax error: unexpected a name, expecting ";"]
`
	if got := mod.goCommand("run", "."); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

// Both lexers run on one spec, with and without a filter. testdata/glue holds the program.
const bothLexersSpec = `
prefix: Lex
kind_prefix: Tok
participle: true
goyacc: {tokens: {Newline: '\n', Indent: '{', Dedent: '}'}}
indent: {newline: Newline, indent: Indent, dedent: Dedent}
tokens:
  - {name: Space, pattern: ' +', skip: true}
  - {name: Comment, pattern: '#.*', skip: true}
  - {name: Newline, literal: "\n"}
  - {name: Word, pattern: '[a-z]+'}
  - {name: String, pattern: '"[^"]*"', display: a string}
  - {name: Assign, literal: ':='}
  - {name: Colon, literal: ':'}
`

// newParticipleModule returns a module that has the project's own dependencies.
func newParticipleModule(t *testing.T) module {
	mod := newModule(t)
	mod.write("go.mod", strings.Replace(readFile(t, "../go.mod"), "github.com/kleene-lex/kleene", "probe", 1))
	mod.write("go.sum", readFile(t, "../go.sum"))
	return mod
}

func (m module) addParticipleLexer(folder, pkg, yaml string) {
	compiled := mustCompile(m, yaml)
	definition, err := gen.Participle(compiled.Spec, gen.Options{Package: pkg})
	if err != nil {
		m.Fatal(err)
	}
	m.write(folder+"/lexer_gen.go", generate(m, compiled, pkg))
	m.write(folder+"/lexer_participle_gen.go", string(definition))
}

func TestParticipleGetsNoSkippedTokenOfAKindThatCounts(t *testing.T) {
	t.Parallel()
	mod := newParticipleModule(t)
	mod.addParticipleLexer(".", "main", `{participle: true, tokens: [
		{name: Space, literal: ' ', skip: true}, {name: Comma, literal: ',,', skip: true}, {name: Comma, literal: ','}, {name: Word, literal: a}]}`)
	mod.write("main.go", `package main

import (
	"fmt"
	"strings"
)

func main() {
	lexer, _ := Definition{KeepSkipped: true}.LexString("", strings.Repeat("a, a,,", 1000))
	for t, err := lexer.Next(); err == nil && !t.EOF(); t, err = lexer.Next() {
		fmt.Print(t.Value)
	}
}
`)
	if got := mod.goCommand("run", "."); got != strings.Repeat("a, a", 1000) {
		t.Errorf("got %d bytes: %.100s", len(got), got)
	}
}

func TestBothLexers(t *testing.T) {
	t.Parallel()
	mod := newParticipleModule(t)
	goyacc := goyaccCommand(t)
	for folder, keys := range map[string]string{"plain": "", "filtered": "filter: s\n"} {
		mod.addParticipleLexer(folder, "p", keys+bothLexersSpec)
		mod.write(folder+"/parse.go", readFile(t, "testdata/glue/parse.go"))
		mod.addParser(goyacc, folder, readFile(t, "testdata/glue/p.y"))
	}
	mod.write("filtered/filter.go", readFile(t, "testdata/glue/filter.go"))
	mod.write("main.go", readFile(t, "testdata/glue/main.go"))
	mod.goCommand("generate", "./...")
	if got, want := mod.goCommand("run", "."), readFile(t, "testdata/glue/want.txt"); got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}
