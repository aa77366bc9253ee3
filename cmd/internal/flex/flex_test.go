package flex_test

import (
	"errors"
	"fmt"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/flex"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func must[T any](t *testing.T) func(T, error) T {
	return func(value T, err error) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func importFile(t *testing.T, path string) (*machine.Machine, spec.Diagnostics) {
	yaml, warnings, err := flex.Import(path, must[[]byte](t)(os.ReadFile(path)))
	if err != nil {
		t.Fatal(err)
	}
	s := must[*spec.Spec](t)(spec.Parse(path, []byte(yaml)))
	return must[*machine.Machine](t)(machine.Compile(s, dfa.DefaultMaxStates)), warnings
}

// skipOutsideCI skips for a missing tool, which CI must have.
func skipOutsideCI(t *testing.T, missing string) {
	if os.Getenv("CI") != "" {
		t.Fatal(missing + " is missing")
	}
	t.Skip(missing + " is missing")
}

var returnedName = regexp.MustCompile(`return[ (]([A-Z_]+)`)

// buildWithFlex returns a program that prints the name and the bytes of each token.
func buildWithFlex(t *testing.T, path string) string {
	for _, tool := range []string{"flex", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			skipOutsideCI(t, tool)
		}
	}
	var names []string
	for _, match := range returnedName.FindAllSubmatch(must[[]byte](t)(os.ReadFile(path)), -1) {
		names = append(names, string(match[1]))
	}
	names = slices.Compact(slices.Sorted(slices.Values(names)))
	dir := t.TempDir()
	program := fmt.Sprintf(`enum { BEFORE_FIRST = 299, %s };
static const char *names[] = {"%s"};
#include "scanner.c"
int main(void) {
	for (int token; (token = yylex()); puts("")) {
		printf("%%s ", token >= 300 ? names[token - 300] : token == '(' ? "LParen" : "Char");
		for (int i = 0; i < yyleng; i++) printf("%%02x", (unsigned char)yytext[i]);
	}
}`, strings.Join(names, ", "), strings.Join(names, `", "`))
	if err := os.WriteFile(filepath.Join(dir, "main.c"), []byte(program), 0o666); err != nil {
		t.Fatal(err)
	}
	for _, step := range [][]string{
		{"flex", "-o", filepath.Join(dir, "scanner.c"), path},
		{"gcc", "-o", filepath.Join(dir, "scanner"), filepath.Join(dir, "main.c")},
	} {
		if output, err := exec.Command(step[0], step[1:]...).CombinedOutput(); err != nil {
			t.Fatalf("%v: %v\n%s", step, err, output)
		}
	}
	return filepath.Join(dir, "scanner")
}

func TestAgreesWithFlex(t *testing.T) {
	for name, pieces := range map[string]string{
		"patterns":   "if|else|End|let!|bcd:|ee|:|f(|(|a|Z_9|+|-|1|234|.|\"\\|AB~|;|\n|\r\n| |#x|@|]|^|\x01|\x00|a^|$b|é|\xA9|*|/",
		"conditions": "\"|\\|!|/*|*/|*/|raw|ab| |\n|é",
		"caseless":   "SeLect|Xa|XA|xa|e|U|c|D|1|2|@|B|b|é|É|\xE3\xA9|\xC1|\xE1|Z|\n",
	} {
		t.Run(name, func(t *testing.T) {
			path := "testdata/" + name + ".l"
			scanner := buildWithFlex(t, path)
			m, warnings := importFile(t, path)
			if len(warnings) > 0 {
				t.Errorf("warnings:\n%v", warnings)
			}
			random, choices, seen := rand.New(rand.NewPCG(1, 1)), strings.Split(pieces, "|"), map[spec.KindID]bool{}
			for range 30 {
				var input, got strings.Builder
				for range 300 {
					input.WriteString(choices[random.IntN(len(choices))])
				}
				// At the end of the input, flex drops kept text and open conditions without a word.
				for token := range m.Scan([]byte(input.String())) {
					if seen[token.Kind] = true; !token.Skipped && !strings.HasPrefix(token.Error, "the input ends") {
						fmt.Fprintf(&got, "%s %x\n", m.Spec.Kinds[token.Kind].Name, input.String()[token.Start:token.End])
					}
				}
				command := exec.Command(scanner)
				command.Stdin = strings.NewReader(input.String())
				want := strings.Split(string(must[[]byte](t)(command.Output())), "\n")
				for i, line := range strings.Split(got.String(), "\n") {
					if i >= len(want) || line != want[i] {
						t.Fatalf("token %d is %q, and flex gives %q", i, line, want[max(0, i-2):min(i+1, len(want))])
					}
				}
			}
			if len(seen) < len(m.Spec.Kinds)-3 {
				t.Errorf("only %d of %d kinds came up", len(seen), len(m.Spec.Kinds))
			}
		})
	}
}

func TestDebiansExamples(t *testing.T) {
	paths := must[[]string](t)(filepath.Glob("/usr/share/doc/flex/examples/*/*.l*"))
	paths = append(paths, must[[]string](t)(filepath.Glob("/usr/share/doc/flex/examples/*.l"))...)
	if len(paths) == 0 {
		t.Skip("flex's examples are not installed")
	}
	for _, path := range paths {
		if m, _ := importFile(t, path); m.Minimal.Len() < 2 {
			t.Errorf("%s matches nothing", path)
		}
	}
	t.Logf("all %d examples import", len(paths))
}

func TestWhatDoesNotCarryOverIsReported(t *testing.T) {
	for rules, want := range map[string]string{
		"a  REJECT;":                         "3:4: warning: REJECT changes the tokens",
		"a  {\n yyless(1); return A; }":      "4:2: warning: yyless changes the tokens",
		"a  unput('b');":                     "3:4: warning: unput changes",
		"a  { if (x) input(); }":             "3:13: warning: input changes",
		"<<EOF>> return END;":                "3:1: warning: the <<EOF>> rule",
		"a  { n++; return A; }":              "3:4: warning: this action's C code is only kept as a comment; the rule gives A",
		"a  if (x) BEGIN(INITIAL);":          "BEGIN depends on C code",
		"a  BEGIN(saved);":                   "saved is no start condition",
		"a  { yymore(); return A; }":         "yymore before a return",
		"a  return Token;":                   "so the kind is Token_",
		"  setup();\na ;":                    "3:3: warning: C code outside an action",
		"[a-z]+ return A;\nab$ return B;":    `4:1: warning: on "ab\n", this rule beats the one on line 3`,
		"1/\"..\" return A;\n1\\. return B;": `3:1: warning: on "1..", this rule beats the one on line 4`,
		"a+/(ab+|c?)  return A;":             "decides where this rule's match ends",
		"a*/b  return A;":                    "can match the empty text",
	} {
		yaml, warnings, err := flex.Import("f.l", []byte("%option nodefault\n%%\n"+rules))
		if err != nil || !strings.Contains(warnings.Error(), want) {
			t.Errorf("%s\ngot %v (error %v), want %s\n%s", rules, warnings, err, want, yaml)
		}
	}
	yaml, warnings, _ := flex.Import("f.l", []byte("\uFEFF%%\r\n.  { puts(\"REJECT }\"); /* input() */ }\r\n"))
	if len(warnings) != 2 || !strings.Contains(warnings[0].String(), `1:1: warning: flex echoes unmatched text, such as "\n"`) ||
		!strings.Contains(yaml, "  # { puts(\"REJECT }\"); /* input() */ }\n  - {name: Skip,") {
		t.Errorf("got %v\n%s", warnings, yaml)
	}
}

func TestErrors(t *testing.T) {
	for text, want := range map[string]string{
		"":                    "1:1: the file has no %% line",
		"%{\n%%\n":            "1:1: this %{ is never closed",
		"%%\n{X} ;":           "2:1: {X} is not defined",
		"X {X}a\n%%\n{X} ;":   "1:3: {X} is defined by way of itself",
		"%%\n<S>a ;":          "2:1: unknown start condition S",
		"%%\na[b ;":           "2:2: this [ is never closed",
		"%%\n(a b) ;":         "2:1: this ( is never closed",
		"%%\na { return A;\n": "2:3: this action's { is never closed",
		"%%\na |\n":           "2:1: the last rule's action is |",
		"%%\na{1001} ;":       "2:1: the repeat count is past the limit",
		"\xFF\xFE%\x00%\x00":  "1:1: the file is UTF-16",
	} {
		if _, _, err := flex.Import("f.l", []byte(text)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %s", text, err, want)
		}
	}
}

// FuzzImport asks for a spec, or for errors about the flex file itself.
func FuzzImport(f *testing.F) {
	for _, name := range []string{"patterns", "conditions", "caseless"} {
		data, err := os.ReadFile("testdata/" + name + ".l")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		var diagnostics spec.Diagnostics
		if _, _, err := flex.Import("f.l", data); err != nil && (!errors.As(err, &diagnostics) || diagnostics[0].File != "f.l") {
			t.Fatal(err)
		}
	})
}
