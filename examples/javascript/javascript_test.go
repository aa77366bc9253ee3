package javascript_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
	"github.com/kleene-lex/kleene/examples/javascript"
)

// describe lists tokens as testdata/tokens.js does.
func describe(src []byte) (tokens []string) {
	for t := range javascript.NewScanner(src).All() {
		tokens = append(tokens, fmt.Sprintf("%s %d %d", sortOf(t.Kind.String()), t.Start, t.End))
	}
	return tokens
}

func sortOf(kind string) string {
	switch {
	case kind == "Name" || kind == "ForAwait" || strings.HasPrefix(kind, "Kw"):
		return "Word"
	case strings.HasPrefix(kind, "Template"):
		return "Template"
	case slices.Contains([]string{"PrivateName", "Number", "String", "Regex", "Illegal"}, kind):
		return kind
	}
	return "Punctuator"
}

// differences says for each file where the scanner first differs from acorn, or gives "".
func differences(t *testing.T, paths []string) []string {
	found := make([]string, len(paths))
	for i, answer := range installed.Ask(t, paths, installed.Tool(t, "node"), "--expose-internals", "testdata/tokens.js") {
		if strings.HasPrefix(answer, "invalid") {
			t.Fatalf("%s is %s\n%.200s", paths[i], answer, installed.Read(t, paths[i]))
		}
		got := append(describe(installed.Read(t, paths[i])), "EOF")
		want := append(strings.FieldsFunc(answer, func(c rune) bool { return c == ';' }), "EOF")
		for j := 0; j < len(got) && found[i] == ""; j++ {
			if got[j] != want[j] {
				found[i] = fmt.Sprintf("got %s, want %s", got[j], want[j])
			}
		}
	}
	return found
}

// npmSource returns the folder that the npm command is installed from.
func npmSource(t *testing.T) string {
	command, err := exec.LookPath("npm")
	if err == nil {
		command, err = filepath.EvalSymlinks(command)
	}
	if err != nil || filepath.Base(command) != "npm-cli.js" {
		installed.Missing(t, "npm's source")
	}
	return filepath.Dir(filepath.Dir(command))
}

func TestAgreesWithAcornOnNpm(t *testing.T) {
	paths := installed.Files(t, npmSource(t), 120, ".js", ".cjs", ".mjs")
	for i, difference := range differences(t, paths) {
		if difference != "" {
			t.Errorf("%s: %s", paths[i], difference)
		}
	}
	if t.Logf("%d files", len(paths)); len(paths) < 100 {
		t.Error("too few files were found")
	}
}

var hardPrograms = []string{
	"a.return /b/ c; a?.if (b) /c/ d; a\n.typeof /* */ /b/ c; ({...typeof /a/})",
	"if (a) /b/.test(c); while (f(a) /b/ c) /d/.exec(e); for (;;) /a/g; with (a) /b/; do /a/; while (b) /c/",
	"if (function () { if (a) /b/; return (a) /b/ c }) /d/; else /e/",
	"async function* f() { for await (a of /b/) /c/; await (a) /b/ c; await /a/; yield /a/ }",
	"for (const {a} of /b/g); for (const of of /a/); of /a/ b; if (of /a/ b);",
	"a++ /b/ c; a[0] /b/ c; this /a/ b; `` /a/ b; /a/ /b/ c; a /= b /c; a = /=/; a = /[/\\]]\\//u",
	"{} /a/.test(b); function f() {} /a/; a = {} / 2",
	"`$`; `$$${a}$`; `\\${`; `$\\``; `${`${{a: `}`}}`}${(() => { if (a) /}/ })()}` /a/ b; f`\\u`",
	"if (`${a})`) /b/; `${function () { while ((a)) /`/ }}`",
	"#!/usr/bin/env node\nclass A { #a; static if(b) { return #a in b ? this.#a /2/ 1 : b?.#a } }",
	"a?.5:.5e-1_0; 0x1Fn; 0b1_0; 0o7; 1..a; 010.a; 08.5; 1_000n",
	"a >>>= b ** c ?? d; a &&= b; a ||= b; a ??= b => !~c !== d",
	"\uFEFFvar größe, \\u{61}\\u0062, 𝒳 = '𝒳\u2028\\\r\n' // a\u2029b\rc\r\nd\u00A0",
}

// parserOnly has a program for each case in the package's comment.
var parserOnly = []string{"x = {} / a / b", "++/a/.lastIndex", "var yield; yield /a/ b", "let a\n/b/.test(c)", "var a\n<!-- b"}

func TestHardPrograms(t *testing.T) {
	programs, dir := slices.Concat(hardPrograms, parserOnly), t.TempDir()
	paths := make([]string, len(programs))
	for i, program := range programs {
		paths[i] = filepath.Join(dir, fmt.Sprint(i, ".js"))
		if err := os.WriteFile(paths[i], []byte(program), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	for i, difference := range differences(t, paths) {
		if i < len(hardPrograms) && difference != "" {
			t.Errorf("%s\n%s", programs[i], difference)
		} else if i >= len(hardPrograms) && difference == "" {
			t.Errorf("the package's comment says that this takes a parser, but it scans well: %s", programs[i])
		}
	}
}

func Example() {
	s := javascript.NewStringScanner("if (a / 2) /b/.test(`c${d}`)")
	for t := range s.All() {
		fmt.Println(t.Kind, s.Text(t))
	}
	// Output:
	// KwIf if
	// LParen (
	// Name a
	// Div /
	// Number 2
	// HeadRParen )
	// Regex /b/
	// Dot .
	// Name test
	// LParen (
	// TemplateHead `c${
	// Name d
	// TemplateTail }`
	// RParen )
}
