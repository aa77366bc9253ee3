package flex_test

import (
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/kleene-lex/kleene/cmd/internal/flex"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func importText(t *testing.T, source string) *flex.Result {
	t.Helper()
	result, err := flex.Import("f.l", []byte(source), flex.Options{})
	if err != nil {
		t.Fatalf("%v\n%.1000s", err, source)
	}
	return result
}

func compile(t *testing.T, result *flex.Result) *machine.Machine {
	t.Helper()
	s, err := spec.Parse("f.yaml", []byte(result.YAML))
	if err != nil {
		t.Fatal(err)
	}
	m, err := machine.Compile(s, dfa.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// importRules puts the first rule on line 3.
func importRules(t *testing.T, rules string) *flex.Result {
	t.Helper()
	return importText(t, "%x S T\n%%\n"+rules+"\n")
}

func TestExactActions(t *testing.T) {
	for rules, want := range map[string]string{
		"a  return ns::inner::X;":                                                   "{name: X,",
		"a  return yy::parser::make_X(yytext, loc);":                                "{name: X,",
		"a  return Parser::make_Word(loc);":                                         "{name: Word,",
		"a  return make_token(X, yytext);":                                          "{name: X,",
		"a  return wrap(scanner, X);":                                               "{name: X,",
		"a  return wrap('+', 1);":                                                   "{name: Plus,",
		"a  return static_cast<token_type>(token::X);":                              "{name: X,",
		"a  return Token{Kind::word, yytext};":                                      "{name: word,",
		"a  return new Token(X, std::string(yytext));":                              "{name: X,",
		"a  return Tokens.X;":                                                       "{name: X,",
		"a  { Token t; t.kind = X; t.n = 1; return t; }":                            "{name: X,",
		"a  { lval->build<std::string>(yytext); return X; }":                        "{name: X,",
		"a  { lexer->type = X; return 1; }":                                         "{name: X,",
		"a  return plus;\nb  return minus;":                                         "{name: minus,",
		"a  return (tokPlus);\nb  return tokMinus;":                                 "{name: tokPlus,",
		"a  return A;\n  b  return B;":                                              "{name: B, pattern: 'b'}",
		"<S>\nb  return B;":                                                         "  S:\n    - {name: B, pattern: 'b'}",
		"a  return new_token(yytext, X);":                                           "{name: X,",
		"a  return f(X);\n%%\nT f(int k) { return build(k); }":                      "{name: X,",
		"a  { v.s = copy_of(yytext, yyleng); return X; }":                           "{name: X,",
		"a  { add_name(yytext); update_loc(); return X; }":                          "{name: X,",
		"a  { Parser::get()->location().move(yyleng); return X; }":                  "{name: X,",
		"a  { p = strdup(yytext); if (p == NULL) abort(); return X; }":              "{name: X,",
		"a  { if (!grown) fatal(\"out of memory\"); return X; }":                    "{name: X,",
		"a  count();\nb  { count(); return X; }\n%%\nvoid count() { n += yyleng; }": "{name: Skip,",
		"a  { char *new; new = yytext; return X; }":                                 "{name: X,",
		"a  ereport(ERROR, (errcode(E), errmsg(\"no tabs\")));":                     "error: 'no tabs'}",
		"a  {\n#if 0 && LEVEL\nreturn A;\n#endif\nreturn X; }":                      "{name: X,",
		"a  return try_exit();\n%%\nint try_exit() { return X; }":                   "{name: X,",
		"a  return Token;":                                                          "{name: Token_,",
		"a  return 300;":                                                            "{name: Code300,",
		"a  return '+';\nb  return Plus;":                                           "{name: Plus_, pattern: 'a'}",
		"a  { line++; loc.lines(yyleng); loc.step(); }":                             "{name: Skip,",
		"a  { puts(\"REJECT }\"); /* input() */ return X; }":                        "  # { puts(\"REJECT }\"); /* input() */ return X; }\n  - {name: X,",
		"a  yyerror(\"bad character '%c'\", *yytext);":                              "error: 'bad character'}",
		"a  printf(\"line %d: unknown escape\\n\", n);":                             "error: 'unknown escape'}",
		"a  std::cerr << loc << \": what's this\" << endl;":                         "error: 'what''s this'}",
		"a  throw syntax_error(loc, \"no tabs\");":                                  "error: 'no tabs'}",
		"a  { report_error(); return 0; }":                                          "error: 'invalid input'}",
		"a  return YYerror;":                                                        "error: 'invalid input'}",
		"<<EOF>>  return END;":                                                      "  S:\n    - {name: END, pattern: '\\z'}",
		"<S>{\"a\"  return X;\n}":                                                   "  S:\n    - {name: X, pattern: 'a'}",
		"ab  { yyless(0); BEGIN(S); }":                                              "{name: Skip, pattern: '()', followed_by: 'ab', skip: true, switch: S}",
		"a  { k = X; BEGIN(S); }\n<S>b  return k;":                                  "{name: X, pattern: 'b'}",
		"a  BEGIN(S);\n<S>b  text += yytext;\n<S>c  { BEGIN(0); return X; }":        "{pattern: 'a', more: true, switch: S}",
		"a  BEGIN(S);\n<S>b  n++;\n<S>c  { BEGIN(0); return X; }":                   "{name: Skip, pattern: 'b', skip: true}",
	} {
		if result := importRules(t, rules); !strings.Contains(result.YAML, want) || result.Marked > 0 {
			t.Errorf("%s\nwant %s and no mark in\n%s", rules, want, result.YAML)
		}
	}
}

func TestRulesThatNeedALook(t *testing.T) {
	for rules, want := range map[string]string{
		"a  REJECT;":                    "3:4: warning: REJECT changes the tokens",
		"a  {\n yyless(n); return A; }": "4:2: warning: yyless keeps a length that the code works out",
		"a* { yyless(2); return A; }":   "3:4: warning: yyless is not imported, since the pattern does not split",
		"a  yyless(0);":                 "would match for ever",
		"a  unput('b');":                "3:4: warning: unput changes",
		"a  { if (x) input(); }":        "3:13: warning: input changes",
		"a  skip();\n%%\nvoid skip() { while (input() != 10); }": "3:4: warning: input changes",
		"a  if (x) BEGIN(S);":                    "chooses BEGIN(S) or no change of start condition",
		"a  BEGIN(saved);":                       "since saved is only known when the code runs",
		"a  { yy_pop_state(); yy_pop_state(); }": "pops more than once",
		"a  { yymore(); return A; }":             "yymore before a return",
		"a  return lastToken;":                   "so the spec gives the kind Line3",
		"a  return keyword_or(yytext, ID);":      "so the spec gives the kind Line3",
		"a  return f(ID);\n%%\nint f(int k) { return isKeyword() ? code() : k; }": "chooses a value that it works out or ID",
		"a  return t;":                                                       "so the spec gives the kind Line3",
		"a  { Kind = find(); return Kind; }":                                 "so the spec gives the kind Line3",
		"a  return lookup(yytext, ID);":                                      "so the spec gives the kind Line3",
		"a  { int t = A; classify(&t); return t; }":                          "so the spec gives the kind Line3",
		"a  { int t = x ? A : B; if (y) t = C; return t; }":                  "chooses C, A or B; the spec always takes B",
		"a  switch (x) { case 1: return A; case 2: return ';'; }":            "chooses A, ';' or no token; the spec always takes ';'",
		"a  return kind();\n%%\nint kind() { return isType() ? TYPE : ID; }": "chooses TYPE or ID",
		"a  {\n#ifdef NEW\nreturn A;\n#else\nreturn B;\n#endif\n}":           "chooses B or A; the spec always takes B",
		"a  { k = x ? A : B; BEGIN(S); }\n<S>b  return k;":                   "what to save for a later rule: A or B",
		"a  EMIT(A);":                                                       "3:4: warning: the rule returns no token and is skipped, so what EMIT does is lost",
		"a  printf(\"%s\", yytext);":                                        "what printf does is lost",
		"a  ECHO;":                                                          "what ECHO does is lost",
		"a  tokens.add(yytext);":                                            "what add does is lost",
		"a  { x = = 1; }":                                                   "this code could not be read",
		"a  { ENTER_STRING(); return A; }":                                  "ENTER_STRING is not defined in this file",
		"a  { x = = 1, BEGIN S; return A; }":                                "could not be read",
		"a  { COUNT return X; }":                                            "3:6: warning: the import cannot see whether COUNT",
		"a  { oops(yytext); return A; }":                                    "cannot see whether oops",
		"a  { v.s = heredoc(); return A; }":                                 "cannot see whether heredoc",
		"a  { v.s = heredoc(yyscanner, 1); return A; }":                     "cannot see whether heredoc",
		"a  { v.s = read_string('a'); return A; }":                          "cannot see whether read_string",
		"a  { n = fgetc(yyin); return A; }":                                 "cannot see whether fgetc",
		"a  { driver.finish(); return A; }":                                 "cannot see whether finish",
		"a  { x && trouble(1); return A; }":                                 "cannot see whether trouble",
		"a  { pending.push_back(B); return A; }":                            "cannot see whether push_back",
		"a  { f(); return A; }\n%%\nvoid f() { next_line(); }":              "3:6: warning: the import cannot see whether next_line",
		"a  { p->f(); return A; }\n%%\nvoid P::f() { unput(1); }":           "unput changes",
		"a  { if (n > 9) yyerror(\"long\"); return A; }":                    `may report the error "long"`,
		"a  if (n > 9) fatal(\"long\");":                                    `may report the error "long"`,
		"a  { yyerror(\"no\"); return t; }":                                 "reports an error and may return a token",
		"a  return by_version(A);":                                          "the spec takes by_version to return the token that it is given",
		"a  { yy_start = 3; return A; }":                                    "setting yy_start",
		"a  { yyleng--; return A; }":                                        "setting yyleng",
		"a  { yytext[0] = 'b'; return yytext[0]; }":                         "so the spec gives the kind Line3",
		"a  { yyless(0); BEGIN(S); return *yytext; }":                       "so the spec gives the kind Line3",
		"a  {\n#if LEVEL > 1\nreturn A;\n#endif\nreturn B; }":               "chooses B or A",
		"a  {\n#if defined U && !defined V\nreturn A;\n#endif\nreturn B; }": "chooses B or A",
		"a  { yylex(); return A; }":                                         "calls yylex and does not just return its token",
		"a  { yyin >> n; return A; }":                                       "this code reads input",
		"a  { lines.skip(1); return A; }":                                   "cannot see whether skip",
		"a  {\n#include \"a.inc\"\nreturn A; }":                             "could not be read",
		"a  goto out;":                                                      "leaves by goto out",
		"a  for (;;) n++;":                                                  "too many branches and loops",
		"a  yyterminate();":                                                 "the action reports the end of the input here",
		"a  yymore();\nbc  { yyless(1); return A; }":                        "4:5: warning: after yymore",
		"\\nb  { yyless(1); return A; }\n^b  return B;":                     "flex tries the rules with ^",
		"[a-z]+  return A;\n^ab$  return B;":                                "4:1: warning: on \"ab\\n\", this rule beats the one on line 3",
		"a+/(ab+|c?)  return A;":                                            "decides where its match ends",
		"a*/b  return A;":                                                   "can give the empty text",
	} {
		result := importRules(t, rules)
		if result.Marked != 1 || !strings.Contains(result.Warnings.Error(), want) || !strings.Contains(result.YAML, "# TODO(import) line ") {
			t.Errorf("%s\ngot %v, want one marked rule with %s\n%s", rules, result.Warnings, want, result.YAML)
		}
	}
}

func TestIgnoreCaseIsLikeTheOptionOnTheFirstLine(t *testing.T) {
	for _, head := range []string{"", "%option case-sensitive\n"} {
		source := head + "%option nodefault\n%%\nif|[a-c]  return A;\n"
		got, err := flex.Import("f.l", []byte(source), flex.Options{IgnoreCase: true})
		if err != nil {
			t.Fatal(err)
		}
		want := importText(t, "%option case-insensitive\n"+source)
		if got.YAML != want.YAML || strings.Contains(got.YAML, "ignore_case") != (head == "") {
			t.Errorf("%s\ngives\n%s", source, got.YAML)
		}
	}
}

func TestDeclarationsThatDependOnAHeader(t *testing.T) {
	for _, test := range []struct {
		code, action string
		marked       int
	}{
		{"#ifndef K\n#define K A\n#endif", "return K;", 1},
		{"#ifdef U\n#ifdef V\n#define K A\n#else\n#define K B\n#endif\n#else\n#define K B\n#endif", "return K;", 1},
		{"#ifdef U\n#define ON 1\n#else\n#define ON 0\n#endif", "return ON ? A : B;", 1},
		{"#define ON (LEVEL + 1)\n#if ON == 2\n#define K A\n#else\n#define K B\n#endif", "return K;", 1},
		{"int kind() {\n#if LEVEL > 1\nreturn A;\n#endif\nreturn B; }", "return kind();", 1},
		{"#ifdef U\n#define NOTE n++\n#else\n#define NOTE\n#endif", "{ NOTE; return A; }", 0},
		{"#ifndef ANALYZER\n#define K A", "return K;", 0}, // the #if holds the scanner too
	} {
		result := importText(t, "%{\n"+test.code+"\n%}\n%%\na "+test.action)
		if result.Marked != test.marked {
			t.Errorf("%s\n%s\ngot %d marks, want %d", test.code, test.action, result.Marked, test.marked)
		}
	}
}

func TestHintToPutARuleFirst(t *testing.T) {
	for rules, want := range map[string]bool{"^1/\"..\" return A;\n1\\. return B;": false, "1 return B;\n^1/\"..\" return A;": true} {
		warnings := importRules(t, rules).Warnings
		if hint := warnings[len(warnings)-1].Hint; !strings.Contains(hint, "not_followed_by") || strings.Contains(hint, "put this rule first") != want {
			t.Errorf("%s\ngot the hint %q", rules, hint)
		}
	}
}

func TestCodeOutsideTheActions(t *testing.T) {
	const quiet = "%option nodefault\n%x S\n"
	for source, want := range map[string]string{
		"%%\n. ;":                             `1:1: warning: flex echoes unmatched text, such as "\n" in INITIAL`,
		quiet + "%%\na\n  { return A; }":      "5:3: warning: this indented text is no rule",
		quiet + "%%\n  int n = 0;\na ;":       "",
		quiet + "%%\n  if (x) return A;\na ;": "4:3: warning: this code outside an action changes the tokens",
		quiet + "%{\n#define YY_USER_ACTION column += yyleng;\n%}\n%%\na ;": "",
		quiet + "%{\n#define YY_USER_ACTION hook();\n%}\n%%\na ;":           "4:8: warning: the import cannot see whether hook",
		quiet + "%{\n#define YY_USER_INIT BEGIN(S)\n%}\n%%\na ;":            "4:8: warning: YY_USER_INIT changes the tokens",
		quiet + "%%\na ;\n%%\nvoid reset() { BEGIN(INITIAL); }":             "",
		quiet + "%%\na ;\n%%\nvoid raw() { BEGIN(S); }":                     "6:14: warning: raw enters S from outside the rules",
	} {
		if got := importText(t, source).Warnings.Error(); !strings.Contains(got, want) || want == "" && got != "" {
			t.Errorf("%s\ngot %q, want %q", source, got, want)
		}
	}
}

func TestSummary(t *testing.T) {
	got := importRules(t, "a |\nb return A;\nc { n++; return C; }\n<*>d { unput(1); REJECT; }").Summary()
	if want := "3 rules are exact, 1 needs a look (search the spec for TODO(import)); 1 exact rule has other code, kept as a comment"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWaysToSaveAFile(t *testing.T) {
	source := readFile(t, "testdata/macros.l") + "/* 😀 */\n"
	windows := "\uFEFF" + strings.ReplaceAll(source, "\n", "\r\n")
	saved := []string{windows}
	for _, text := range []string{source, windows} {
		var little, big []byte
		for _, unit := range utf16.Encode([]rune(text)) {
			little, big = append(little, byte(unit), byte(unit>>8)), append(big, byte(unit>>8), byte(unit))
		}
		saved = append(saved, string(little), string(big))
	}
	want := importText(t, source).YAML
	for _, text := range saved {
		if got := importText(t, text).YAML; got != want {
			t.Errorf("the file that starts %.8q gives\n%s", text, got)
		}
	}
}

func TestRunawayCodeIsMarked(t *testing.T) {
	doubling, forks := "#define M0 n++;\n", ""
	for i := range 40 {
		doubling += fmt.Sprintf("#define M%d M%d M%[2]d\n", i+1, i)
		forks += fmt.Sprintf("if (x) v%d = A; ", i)
	}
	for name, source := range map[string]string{
		"macros":    "%{\n" + doubling + "%}\n%%\na M40",
		"branches":  "%%\na { " + forks + "}",
		"blocks":    "%%\na " + strings.Repeat("{", 5000) + "return A;" + strings.Repeat("}", 5000),
		"brackets":  "%%\na return " + strings.Repeat("(", 5000) + "A" + strings.Repeat(")", 5000) + ";",
		"recursion": "%%\na return f();\n%%\nint f() { return x ? f() : f() + f(); }",
	} {
		if result := importText(t, source); result.Marked != 1 {
			t.Errorf("%s: got %.1000s", name, result.YAML)
		}
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                              "1:1: the file has no %% line",
		"%{\n%%\n":                      "1:1: this %{ is never closed",
		"%%\n{X} ;":                     "2:1: {X} is not defined",
		"X {X}a\n%%\n{X} ;":             "1:3: {X} is defined by way of itself",
		"%%\n<S>a ;":                    "2:1: unknown start condition S",
		"%%\na[b ;":                     "2:2: this [ is never closed",
		"%%\n(a b) ;":                   "2:1: this ( is never closed",
		"%%\na { return A;\n":           "2:3: this action's { is never closed",
		"%%\na |\n":                     "2:1: the last rule's action is |",
		"%%\na{1001} ;":                 "2:1: the repeat count is past the limit",
		"\xFF\xFE%\x00%":                "1:1: the file starts as UTF-16 but",
		"\xFF\xFE\x00\x00%\x00\x00\x00": "1:1: the file is UTF-32",
	} {
		if _, err := flex.Import("f.l", []byte(text), flex.Options{}); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// FuzzImport asks for a spec, or for errors about the flex file itself.
func FuzzImport(f *testing.F) {
	paths, _ := filepath.Glob("testdata/*.l")
	golexPaths, _ := filepath.Glob("testdata/golex/*.l")
	for i, path := range append(paths, golexPaths...) {
		f.Add([]byte(readFile(f, path)), i%2 == 0)
	}
	f.Fuzz(func(t *testing.T, data []byte, goyacc bool) {
		var diagnostics spec.Diagnostics
		if _, err := flex.Import("f.l", data, flex.Options{Goyacc: goyacc}); err != nil && (!errors.As(err, &diagnostics) || diagnostics[0].File != "f.l") {
			t.Fatal(err)
		}
	})
}
