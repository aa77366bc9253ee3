package flex_test

import (
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// skipOutsideCI skips for a missing tool, which CI must have.
func skipOutsideCI(t *testing.T, missing string) {
	if os.Getenv("CI") != "" {
		t.Fatal(missing + " is missing")
	}
	t.Skip(missing + " is missing")
}

// scanWithFlex returns the tokens of each input, a line for each. The tokens in
// declared are the file's own, and those in undeclared would come from a header.
func scanWithFlex(t *testing.T, source, declared, undeclared string, inputs []string) []string {
	for _, tool := range []string{"flex", "gcc"} {
		if _, err := exec.LookPath(tool); err != nil {
			skipOutsideCI(t, tool)
		}
	}
	header := "enum { BEFORE_FIRST = 299, " + strings.Join(strings.Fields(undeclared), ", ") + " };\n#define KIND_OF(t) ("
	for _, name := range strings.Fields(declared + " " + undeclared) {
		header += fmt.Sprintf("t == %s ? %q : ", name, strings.ToUpper(name[:1])+name[1:])
	}
	dir := t.TempDir()
	for name, content := range map[string]string{
		"scanner.l": source, "tokens.h": header + `t == '(' && LPAREN ? "LParen" : "Char")` + fmt.Sprintf("\n#define LPAREN %d\n", strings.Count(source, "return '('")),
		"driver.c": readFile(t, "testdata/driver.c"),
	} {
		if err := os.WriteFile(filepath.Join(dir, name), []byte(content), 0o666); err != nil {
			t.Fatal(err)
		}
	}
	var lines strings.Builder
	for _, input := range inputs {
		fmt.Fprintf(&lines, "%x\n", input)
	}
	var output []byte
	for _, step := range [][]string{{"flex", "--noyywrap", "-o", "scanner.c", "scanner.l"}, {"gcc", "-o", "scanner", "driver.c"}, {filepath.Join(dir, "scanner")}} {
		var stderr strings.Builder
		command := exec.Command(step[0], step[1:]...)
		command.Dir, command.Stdin, command.Stderr = dir, strings.NewReader(lines.String()), &stderr
		var err error
		if output, err = command.Output(); err != nil {
			t.Fatalf("%v: %v\n%s", step, err, &stderr)
		}
	}
	return strings.Split(string(output), "--\n")
}

// compare returns the kinds that came up.
func compare(t *testing.T, m *machine.Machine, inputs, want []string) map[spec.KindID]bool {
	t.Helper()
	seen := map[spec.KindID]bool{}
	for i, input := range inputs {
		var got strings.Builder
		for token := range m.Scan([]byte(input)) {
			switch seen[token.Kind] = true; {
			case token.Skipped, token.Error == "the input ends inside this token": // flex drops the text after yymore
			case token.Kind == spec.Illegal:
				got.WriteString("Illegal\n")
			default:
				fmt.Fprintf(&got, "%s %d %d\n", m.Spec.Kinds[token.Kind].Name, token.Start, token.End)
			}
		}
		if tokens, stopped := strings.CutSuffix(want[i], "stopped\n"); got.String() != tokens && (!stopped || !strings.HasPrefix(got.String(), tokens)) {
			t.Fatalf("on %q, the spec gives\n%sand flex gives\n%s", input, &got, tokens)
		}
	}
	return seen
}

func checkAllKindsCameUp(t *testing.T, m *machine.Machine, seen map[spec.KindID]bool) {
	t.Helper()
	for id, kind := range m.Spec.Kinds {
		if spec.KindID(id) > spec.Illegal && !seen[spec.KindID(id)] {
			t.Errorf("the kind %s never came up", kind.Name)
		}
	}
}

func randomInputs(pieces []string, count, most int) (inputs []string) {
	random := rand.New(rand.NewPCG(1, 1))
	for range count {
		var input strings.Builder
		for range random.IntN(most) {
			input.WriteString(pieces[random.IntN(len(pieces))])
		}
		inputs = append(inputs, input.String())
	}
	return inputs
}

func TestAgreesWithFlex(t *testing.T) {
	for name, test := range map[string]struct {
		pieces, declared, undeclared string
		marked                       int
	}{
		"patterns": {
			pieces:     "if|else|End|let!|bcd:|ee|:|f(|(|a|Z_9|+|-|1|234|.|\"\\\"\\|AB~|;|\n|\r\n| |\n#x|@|]|^|\x01|a^|$b|é|\xA9|*|/",
			undeclared: "DIRECTIVE CALL KEYWORD END LET LABEL IDENT SMALL DOTS ESCAPES LAST ANY ODD PLAIN ACUTE OTHER",
		},
		"conditions": {pieces: "\"|\\|!|/*|*/|*/|raw|ab| |\n|é", undeclared: "BANG STRING SLASH COMMENT_END RAW_WORD WORD OTHER"},
		"caseless":   {pieces: "SeLect|Xa|XA|xa|e|U|c|D|1|2|@|B|b|é|É|\xE3\xA9|\xC1|\xE1|Z|\n", undeclared: "SELECT EXACT PAIR UPPER AMBIGUOUS HIGH OTHER"},
		"macros": {
			pieces: "a|b|c|d|e|f|g|h|i|j|k|l|m|n|o|p|(|)|{|}|+|-|=|\n|é", declared: "SMALL small_word Mixed NUMBERED",
			undeclared: "KW_A ALIASED RIGHT INDENT FIELD FIRST SECOND CHECKED COPIED JUMPED LOOPED YES NO UP DOWN OPEN CLOSE BRACE",
		},
		"stack":     {pieces: "(|)|)|\"|$(|$|!|?|#|@|\n|ab| ", undeclared: "GROUP GROUP_END HOLE_START HOLE_END QUOTE CHARS NOTE_END SUFFIX WORD STRAY"},
		"pieces":    {pieces: "\"|b\"|\\n|\\|\n| |x|/*|*/|[|]", undeclared: "BYTES STRING LIST_END ITEM OTHER"},
		"lookahead": {pieces: "<|-|*|1|23|.|..|if|Do|(|{|e|n|End|end\n|\n| ", undeclared: "OPEN OPERATOR REAL WHOLE WORD KEYWORD LAST NAME OTHER"},
		"nesting":   {pieces: "(*|*)|*)|[|]|]|\n|x", undeclared: "OPEN CLOSE NEWLINE UNCLOSED OTHER", marked: 2},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := readFile(t, "testdata/"+name+".l")
			result := importText(t, source)
			if len(result.Warnings) != test.marked || result.Marked != test.marked {
				t.Errorf("%d rules are marked, want %d:\n%v", result.Marked, test.marked, result.Warnings)
			}
			m, inputs := compile(t, result), randomInputs(strings.Split(test.pieces, "|"), 80, 80)
			want := scanWithFlex(t, source, test.declared, test.undeclared, inputs)
			checkAllKindsCameUp(t, m, compare(t, m, inputs, want))
		})
	}
}

// Each case is a small file with one hard spot, and an input that reaches it.
func TestCases(t *testing.T) {
	paths, _ := filepath.Glob("testdata/cases/*.l")
	if len(paths) == 0 {
		t.Fatal("there are no cases")
	}
	// What a case's warnings say, if it must have marks, and the start of its input that the spec scans as flex does.
	marked := map[string]struct {
		warnings []string
		agreed   int
	}{
		"guard":               {[]string{"chooses A or WORD"}, 2},
		"cond-begin":          {[]string{"chooses BEGIN(INITIAL) or no change"}, math.MaxInt},
		"error-and-token":     {[]string{`3:8: warning: the action reports the error "names are not allowed" and`}, 0},
		"first-after-more":    {[]string{"4:7: warning: after yymore"}, 0},
		"macro-from-header":   {[]string{"11:6: warning: the action chooses ID or KW"}, 0},
		"shared-error-call":   {[]string{`3:8: warning: the action may report the error "long"`}, math.MaxInt},
		"shared-reading-call": {[]string{"4:8: warning: the import cannot see whether skip_line", "5:10: warning: the"}, 0},
	}
	for _, path := range paths {
		name := strings.TrimSuffix(filepath.Base(path), ".l")
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			source := readFile(t, path)
			result := importText(t, source)
			input := readFile(t, strings.TrimSuffix(path, ".l")+".txt")
			test, hasMarks := marked[name]
			if result.Marked != len(test.warnings) {
				t.Errorf("%d rules are marked, want %d:\n%v", result.Marked, len(test.warnings), result.Warnings)
			}
			for _, want := range test.warnings {
				if !strings.Contains(result.Warnings.Error(), want) {
					t.Errorf("got the warnings %q, want %q", result.Warnings, want)
				}
			}
			if hasMarks {
				input = input[:min(test.agreed, len(input))]
			}
			if input != "" {
				inputs := []string{input}
				compare(t, compile(t, result), inputs, scanWithFlex(t, source, "", "A B C WORD NUM OP STR ID DIR FILE_", inputs))
			}
		})
	}
}

// Where no rule is marked, the spec must pick flex's winner, although lookahead adds no length in Kleene.
func TestRandomLookahead(t *testing.T) {
	t.Parallel()
	const groups, rulesInGroup = 40, 3
	random := rand.New(rand.NewPCG(2, 2))
	pick := func(choices ...string) string { return choices[random.IntN(len(choices))] }
	sequence := func() (text string) {
		for range 1 + random.IntN(3) {
			text += pick("a", "b", "c", "[ab]", "[bc]", "a+", "[a-c]+", "(ab|c)", "bc?", "ab*")
		}
		return text
	}
	// Each group of rules has a start condition, which the first byte of the input chooses.
	var head, rules strings.Builder
	for group := range groups {
		fmt.Fprintf(&head, "%%x G%d\n", group)
		fmt.Fprintf(&rules, "\\x%x BEGIN(G%d);\n", 128+group, group)
		for _, kind := range []string{"A", "B", "C"} {
			fmt.Fprintf(&rules, "<G%d>%s%s return %s;\n", group, sequence(),
				pick(" ", " ", " ", " ", "/b ", "/[ab]c ", "[bc] yyless(yyleng-1);", " yyless(1);", "a yyless(2);", fmt.Sprintf(" yyless(0); BEGIN(ONE); back = G%d;", group)), kind)
		}
	}
	prologue := "%option nodefault\n int back;\n%x ONE\n" + head.String() + "%%\n"
	source := prologue + rules.String() + "<ONE>. BEGIN(back); return D;\n<*>.|\\n return E;\n"
	result := importText(t, source)
	marked := map[int]bool{}
	for _, warning := range result.Warnings {
		marked[(warning.Pos.Line-1-strings.Count(prologue, "\n"))/(rulesInGroup+1)] = true
	}
	if len(marked) > groups/2 {
		t.Errorf("%d of %d groups are marked", len(marked), groups)
	}
	var inputs []string
	for group := range groups {
		if !marked[group] {
			inputs = append(inputs, string([]byte{byte(128 + group)})+strings.Join(randomInputs([]string{"a", "b", "c"}, 100, 8), " "))
		}
	}
	compare(t, compile(t, result), inputs, scanWithFlex(t, source, "", "A B C D E", inputs))
}

func TestDebiansExamples(t *testing.T) {
	nested, _ := filepath.Glob("/usr/share/doc/flex/examples/*/*.l*")
	top, _ := filepath.Glob("/usr/share/doc/flex/examples/*.l")
	paths := slices.Concat(nested, top)
	if len(paths) == 0 {
		skipOutsideCI(t, "/usr/share/doc/flex/examples")
	}
	for _, path := range paths {
		if m := compile(t, importText(t, readFile(t, path))); m.Minimal.Len() < 2 {
			t.Errorf("%s matches nothing", path)
		}
	}
	t.Logf("all %d examples import", len(paths))
}
