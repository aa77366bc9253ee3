package main

import (
	"os"
	"path/filepath"
	"strings"
	"testing"
)

// root is the checkout, found before any test changes the folder.
var root, _ = filepath.Abs("../..")

func example(name string) string { return filepath.Join(root, "examples", name, "lexer.yaml") }

type result struct {
	code           int
	stdout, stderr string
}

func kleene(stdin string, args ...string) result {
	var stdout, stderr strings.Builder
	code := run(args, strings.NewReader(stdin), &stdout, &stderr)
	return result{code, stdout.String(), stderr.String()}
}

// want checks the exit code, and that each text stands in one of the two outputs.
func (r result) want(t *testing.T, code int, texts ...string) result {
	t.Helper()
	if r.code != code {
		t.Errorf("got exit code %d, want %d\n%.2000s%.2000s", r.code, code, r.stdout, r.stderr)
	}
	for _, text := range texts {
		if !strings.Contains(r.stdout+r.stderr, text) {
			t.Errorf("the output lacks %q:\n%.2000s%.2000s", text, r.stdout, r.stderr)
		}
	}
	return r
}

func (r result) wantSilence(t *testing.T) {
	t.Helper()
	if r != (result{}) {
		t.Errorf("got exit code %d, want silence\n%.2000s%.2000s", r.code, r.stdout, r.stderr)
	}
}

// inScratch moves the test to an empty folder.
func inScratch(t *testing.T) {
	t.Chdir(t.TempDir())
	t.Setenv("GOPACKAGE", "")
}

func write(t *testing.T, path, content string) string {
	t.Helper()
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		t.Fatal(err)
	}
	return path
}

func read(t *testing.T, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

const wordSpec = "tokens:\n  - {name: Space, pattern: '\\s+', skip: true}\n  - {name: Word, pattern: '\\pL+'}\n"

func TestUsage(t *testing.T) {
	for _, args := range []string{
		"", "frobnicate", "gen", "gen a b", "gen -frob a", "gen -check -o - a", "gen -package a-b a", "gen -max-states 0 a", "scan",
		"scan -json -color a", "check", "show", "show -stage max a", "show -e a b", "explain a", "diff a", "diff -e a", "import", "init a b",
		"version a", "help frobnicate",
	} {
		if r := kleene("", strings.Fields(args)...).want(t, exitUsage, "usage: kleene"); r.stdout != "" {
			t.Errorf("%q prints %q", args, r.stdout)
		}
	}
	for _, cmd := range commands() {
		kleene("", "help").want(t, exitOK, cmd.name)
		if help := kleene("", "help", cmd.name).want(t, exitOK, "usage: kleene "+cmd.name); help != kleene("", cmd.name, "-h") {
			t.Errorf("%s -h differs from help", cmd.name)
		}
	}
	kleene("", "version").want(t, exitOK, "kleene ", "Unicode")
	kleene("", "gen", "missing.yaml").want(t, exitFault, "missing.yaml")
	kleene("", "check", "--", "-strict").want(t, exitFault, "open -strict")
}

func TestDiagnosticsShowTheLineAndACaret(t *testing.T) {
	inScratch(t)
	got := kleene("", "gen", write(t, "a.yaml", "define: {digit: '[0-9]'}\ntokens:\n  - {name: 名, pattern: 'é{digt}'}\n  - {name: B, patern: b}\n"))
	want := `a.yaml:3:26: unknown fragment {digt}
      - {name: 名, pattern: 'é{digt}'}
                              ^
  hint: did you mean "digit"?
a.yaml:4:15: unknown key "patern" in a rule
      - {name: B, patern: b}
                  ^
  hint: did you mean "pattern"?
`
	if got != (result{exitFault, "", want}) {
		t.Errorf("got %+v", got)
	}
}

// Each of the two has few states, but their product has one for each pair of them.
func TestMaxStatesReachesTheProductsOfDiff(t *testing.T) {
	inScratch(t)
	const first, second = "(b*(ab*){20})*c", "(a*(ba*){20})*c"
	withCondition := func(condition string) string {
		return `tokens: [{name: A, pattern: '()', switch: Main, followed_by: '` + condition + `'}]`
	}
	kleene("", "diff", "-e", first, "-e", second).want(t, exitFault, "different")
	for _, args := range [][]string{
		{"diff", "-e", first, "-e", second},
		{"diff", write(t, "a.yaml", withCondition(first)), write(t, "b.yaml", withCondition(second))},
	} {
		kleene("", append(args, "-max-states", "200")...).want(t, exitFault, "undecided", "200 states")
	}
}
