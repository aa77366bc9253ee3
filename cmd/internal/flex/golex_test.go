package flex_test

import (
	"strconv"
	"strings"
	"testing"
)

// Each file in testdata/golex is a whole program, which reads quoted inputs and prints each with its tokens.
// Beside it is what it printed when built with golex, so "grep '^"' NAME.tokens" gives the inputs again.
func TestAgreesWithGolex(t *testing.T) {
	for _, name := range []string{"states", "library"} {
		result := importText(t, readFile(t, "testdata/golex/"+name+".l"))
		if result.Marked > 0 {
			t.Errorf("%s has marks:\n%v", name, result.Warnings)
		}
		var inputs, want []string
		for line := range strings.Lines(readFile(t, "testdata/golex/"+name+".tokens")) {
			input, err := strconv.Unquote(strings.TrimSpace(line))
			if err != nil {
				want[len(want)-1] += line
				continue
			}
			inputs = append(inputs, input)
			want = append(want, "")
		}
		m := compile(t, result)
		checkAllKindsCameUp(t, m, compare(t, m, inputs, want))
	}
}

func TestGolexFileWithoutDeclarations(t *testing.T) {
	result := importText(t, readFile(t, "testdata/golex/golex-state.l"))
	if result.Marked > 0 {
		t.Errorf("got the warnings\n%v", result.Warnings)
	}
	input := readFile(t, "testdata/golex/golex-state.txt")
	compare(t, compile(t, result), []string{input}, []string{"TName 0 1\nTValue 1 3\n"})
}

func TestGolexRulesThatNeedALook(t *testing.T) {
	const head = "%yyc c\n%yyn c = l.next()\n%yyt l.state\n%s S\n%%\n"
	for rules, want := range map[string]string{
		"a  return l.comment()":                         "cannot see whether comment",
		"a  l.push(S); return A":                        "cannot see whether push",
		"a  n := l.width(1); return A":                  "cannot see whether width",
		"a  l.i--; return A":                            "setting i may change the tokens",
		"a  c = 'b'; return A":                          "setting c may change the tokens",
		"a  l.state++; return A":                        "setting state may change the tokens",
		"a  l.state = sOther; return A":                 "since sOther is only known",
		"a  if c == 'b' { l.state = S }":                "chooses BEGIN(S) or no change",
		"a  l.err = errors.New(\"too soon\"); return A": `reports the error "too soon" and returns a token`,
		"a  goto yyabort":                               "leaves by goto yyabort",
		"a  go f()":                                     "could not be read",
		"a  return )":                                   "could not be read",
		"a  return A\nabc  return B":                    `6:1: warning: if a longer match fails after "a"`,
		"a*  return A":                                  "can give the empty text",
		"a$  return A":                                  "$ holds at the end of the input too",
		"^a  return A":                                  "%yyb says where ^ holds",
		"a[\\n\\0]  return A":                           `matches \0 at the end of the input too`,
	} {
		result := importText(t, head+rules+"\n")
		if result.Marked != 1 || !strings.Contains(result.Warnings.Error(), want) {
			t.Errorf("%s\ngot %v, want one marked rule with %s", rules, result.Warnings, want)
		}
	}
}

func TestGolexCodeAroundTheRules(t *testing.T) {
	for _, test := range []struct{ before, after, want string }{
		{"", "return int(c)", "return one character that no rule matches"},
		{"", "return Invalid", "golex runs the code after the rules on unmatched text"},
		{"yyt := 1", "", "the variable of %yyt is declared anew"},
		{"if pending { return Semicolon }", "", "may change the tokens before it comes to the rules"},
		{"defer func() { if last == A { r = Semicolon } }()", "", "this deferred code changes the tokens"},
	} {
		source := "%{\npackage p\nfunc scan() (r int) {\n" + test.before + "\n%}\n%yyc c\n%x S\n%%\n"
		source += "a yyt = S; return A\n%%\n" + test.after + "\n}\n"
		if got := importText(t, source).Warnings.Error(); !strings.Contains(got, test.want) {
			t.Errorf("%s\ngot %q, want %q", source, got, test.want)
		}
	}
}
