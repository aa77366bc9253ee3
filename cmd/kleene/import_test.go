package main

import (
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

func TestImportClosesWithACount(t *testing.T) {
	inScratch(t)
	r := kleene("", "import", write(t, "a.l", "%option nodefault\n%%\na { n++; return A; }\nb REJECT;\n")).want(t, exitOK, "a.l:4:3: warning: REJECT")
	if strings.Count(r.stderr, "warning") != 1 || !strings.HasSuffix(r.stderr,
		"\na.l: 1 rule is exact, 1 needs a look (search the spec for TODO(import)); 1 exact rule has other code, kept as a comment\n") {
		t.Errorf("got\n%s", r.stderr)
	}
	kleene("", "check", "-strict", write(t, "a.yaml", r.stdout)).wantSilence(t)
	if r := kleene("", "import", write(t, "b.l", "%%\n{X} ;\n")).want(t, exitFault, "b.l:2:1: {X} is not defined"); r.stdout != "" {
		t.Errorf("a refused file gave the spec\n%s", r.stdout)
	}
}

func TestImportTakesFlexsFlagForCase(t *testing.T) {
	inScratch(t)
	r := kleene("", "import", "-i", write(t, "a.l", "%option nodefault\n%%\nif return IF;\n")).want(t, exitOK)
	kleene("iF", "scan", write(t, "a.yaml", r.stdout)).want(t, exitOK, "IF")
}

func TestImportReadsAGrammarAndItsImports(t *testing.T) {
	inScratch(t)
	write(t, "Words.g4", "lexer grammar Words;\nToken : [a-z]+ {count++;} ;\n")
	grammar := write(t, "G.g4", "grammar G;\nimport Words;\nlist : Token (',' Token)* ;\n")
	r := kleene("", "import", grammar).want(t, exitOK,
		"Words.g4:2:16: warning: the action", "# TODO(import) line 2 of Words.g4", "G.g4: 1 rule is exact, 1 needs a look")
	kleene("a,b", "scan", write(t, "g.yaml", r.stdout)).want(t, exitOK, "Token", "Comma")
	kleene("", "gen", "-package", "g", "g.yaml").wantSilence(t)
	kleene("", "import", "-goyacc", grammar).want(t, exitUsage, "are for flex files")
	kleene("", "import", write(t, "H.g4", "grammar H;\nimport Gone;\n")).want(t, exitFault, "H.g4:2:8: the imported grammar Gone.g4")
}

// The lexer has each way in which a returned value can differ from its kind's name.
const (
	portedLexer = `%option nodefault
%%
[0-9]+     { yylval.n = atoi(yytext); return NUM; }
"let"      return tLET;
"Plus"     return Plus;
"to"       return Token;
"=="       return '=';
"plus"|"+" return '+';
"times"    return 'x';
"'"        return '\'';
[;\n]+     return yytext[0];
[()]       return *yytext;
" "        ;
.          yyerror("stray character");
`
	portedParser = `%{
package main

import "fmt"
%}
%union {
	n int
}
%token <n> NUM
%token tLET Plus Token
%type <n> sum term
%%
list: | list tLET Plus Token '=' sum end { fmt.Println($6) }
end: ';' | '\n'
sum: term | sum '+' term { $$ = $1 + $3 } | sum 'x' term { $$ = $1 * $3 }
term: NUM | '(' sum ')' { $$ = $2 } | term '\'' { $$ = -$1 }
`
	portedMain = `package main

import (
	"fmt"
	"strconv"
)

func main() {
	s := NewLexStringScanner("let Plus to == 1 plus (2 times 3');;\nlet Plus to == 4 + 5\n\n?")
	lexer := NewLexYaccLexer(s, func(lval *yySymType, t LexToken) { lval.n, _ = strconv.Atoi(s.Text(t)) })
	yyParse(lexer)
	fmt.Println(lexer.Errors()[0])
}
`
)

func TestImportKeepsTheParser(t *testing.T) {
	goyacc := strings.TrimSpace(mustShell(t, root, "go tool -n goyacc", "GOARCH="))
	inScratch(t)
	r := kleene("", "import", "-goyacc", write(t, "scan.l", portedLexer)).want(t, exitOK, "0 need a look", "kind_prefix: Tok\n", "Equal: '='")
	write(t, "go.mod", "module ported\n\ngo 1.21\n")
	write(t, "parser.y", portedParser)
	write(t, "main.go", portedMain)
	kleene("", "gen", write(t, "lexer.yaml", r.stdout)).wantSilence(t)
	got := mustShell(t, ".", strconv.Quote(filepath.ToSlash(goyacc))+" parser.y && go run .")
	if want := "-5\n9\n4:1: stray character\n"; got != want {
		t.Errorf("the parser prints %q, want %q", got, want)
	}
}
