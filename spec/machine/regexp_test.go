package machine_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// leftmostLongest searches as a POSIX engine does, and spells the match as RE2's test log does.
func leftmostLongest(text string, accepts func(string) bool) string {
	var bounds []int
	for offset := range text + "." {
		bounds = append(bounds, offset)
	}
	for i, start := range bounds {
		for j := len(bounds) - 1; j >= i; j-- {
			if accepts(text[start:bounds[j]]) {
				return fmt.Sprintf("%d-%d", start, bounds[j])
			}
		}
	}
	return "-"
}

// A searcher spells the leftmost-longest match in a text.
type searcher func(text string) string

// searchers returns one for each automaton of a pattern, or why it is left out.
func searchers(t *testing.T, source string) (all []searcher, anchored bool, leftOut string) {
	tree, err := pattern.Parse(source)
	switch {
	case err != nil && !regexp.MustCompile(`\\[BC1-9]|[$^]|\\[bAz]`).MatchString(source):
		t.Fatalf("%q: %v", source, err)
	case err != nil:
		return nil, false, `\B, \C, a back-reference or an anchor in the middle`
	case tree.HasLazy():
		return nil, false, "a lazy repeat"
	case tree.HasAnchor():
		// Anchors need a scanner. Its first token of this kind is the first match that is not empty.
		m := compileRule(t, "(?-m)"+source, ", except: '()'")
		return []searcher{func(text string) string {
			for token := range m.Scan([]byte(text)) {
				if token.Kind != spec.Illegal {
					return fmt.Sprintf("%d-%d", token.Start, token.End)
				}
			}
			return "-"
		}}, true, ""
	}
	n, err := machine.PatternNFA(tree, false, dfa.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	d, err := dfa.Determinize(n, dfa.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	for _, accepts := range []func(string) bool{n.Accepts, d.Accepts, d.Minimize().Accepts} {
		all = append(all, func(text string) string { return leftmostLongest(text, accepts) })
	}
	return all, false, ""
}

func compileRule(t *testing.T, source, moreKeys string) *machine.Machine {
	s, err := spec.Parse("f", fmt.Appendf(nil, "tokens: [{name: A, pattern: %+q%s}]", source, moreKeys))
	if err != nil {
		t.Fatal(err)
	}
	m, err := machine.Compile(s, dfa.DefaultMaxStates)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func TestRE2SearchLog(t *testing.T) {
	root, err := exec.Command("go", "env", "GOROOT").Output()
	if err != nil {
		t.Fatal(err)
	}
	log, err := os.ReadFile(filepath.Join(strings.TrimSpace(string(root)), "src/regexp/testdata/re2-search.txt"))
	if err != nil {
		t.Fatal(err)
	}
	var texts, pending []string
	var section, source, leftOut string
	var automata []searcher
	var anchored bool
	counts := map[string]int{}
	for _, line := range strings.Split(string(log), "\n") {
		quoted, notQuoted := strconv.Unquote(line)
		switch columns := strings.Split(line, ";"); {
		case line == "strings":
			section, texts = line, nil
		case line == "regexps":
			section = line
		case notQuoted == nil && section == "strings":
			texts = append(texts, quoted)
		case notQuoted == nil:
			source, pending = quoted, texts
			automata, anchored, leftOut = searchers(t, source)
		case len(columns) == 4:
			// The columns are whole and partial match, leftmost-first and then leftmost-longest.
			text, want := pending[0], strings.Fields(columns[3])[0]
			pending = pending[1:]
			if start, end, _ := strings.Cut(want, "-"); anchored && want != "-" && start == end {
				counts["an anchor and an empty match"]++
				continue
			}
			counts[leftOut]++
			for _, search := range automata {
				if got := search(text); got != want {
					t.Errorf("%q in %q: got %s, want %s", source, text, got, want)
				}
			}
		}
	}
	ran := counts[""]
	delete(counts, "")
	if t.Logf("ran %d cases, and left out those with: %v", ran, counts); ran < 200 {
		t.Error("too few cases ran")
	}
}

// Which match a lazy rule prefers is most delicate where a loop's body can be empty.
func TestLazyRepeatsMatchAsInRegexp(t *testing.T) {
	repeats := []string{"", "*", "+", "?", "*?", "+?", "??", "{1,2}?", "{2,}"}
	var inputs []string
	for n := range 64 {
		inputs = append(inputs, "x"+strings.NewReplacer("0", "a", "1", "b").Replace(strconv.FormatInt(int64(n+1), 2)[1:]))
	}
	for _, shape := range []string{"x(a%s)%sb??", "x(a%s|b)%sa??", "x(|a%s)%sb*?", "x(b|a%s|)%sb+?", "x(a%sb??)%s", `x(a%s|ab)%s.*?\b`} {
		for _, inner := range repeats {
			for _, outer := range repeats {
				source := fmt.Sprintf(shape, inner, outer)
				checkFirstToken(t, source, inputs)
			}
		}
	}
}

func checkFirstToken(t *testing.T, source string, inputs []string) {
	m := compileRule(t, source, "")
	re := regexp.MustCompile(`\A` + source)
	for _, input := range inputs {
		for token := range m.Scan([]byte(input)) {
			if token.Kind == spec.Illegal {
				token.End = 0
			}
			if want := re.FindString(input); input[:token.End] != want {
				t.Errorf("%s on %q: got %q, want %q", source, input, input[:token.End], want)
			}
			break
		}
	}
}
