package gen_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

// Each folder of testdata/api has a spec, and tests of what the reference scanner knows nothing of.
func TestTheGeneratedAPI(t *testing.T) {
	t.Parallel()
	mod := newModule(t)
	specs, err := filepath.Glob("testdata/api/*/lexer.yaml")
	if err != nil || len(specs) == 0 {
		t.Fatal(specs, err)
	}
	for _, path := range specs {
		m, dir := mustCompile(t, readFile(t, path)), filepath.Dir(path)
		for name, engine := range map[string]spec.Engine{"fast": spec.Fast, "small": spec.Small} {
			m.Spec.Engine = engine
			target := filepath.Base(dir) + "_" + name
			source := generate(t, m, "scanner")
			// The folders that end in "paths" test which path a scanner chooses.
			if !strings.HasSuffix(dir, "paths") {
				source = preferLanes(t, source)
			}
			mod.write(target+"/lexer_gen.go", countSteps(t, source)+"\nvar steps int\n\nconst engine = \""+name+"\"\n")
			mod.write(target+"/api_test.go", readFile(t, dir+"/api_test.go"))
		}
	}
	if output := mod.goCommand("test", "./..."); strings.Count(output, "ok") != 2*len(specs) {
		t.Error(output)
	}
}

// changedLines counts the lines that only one of two files has, as often as it has more of them.
func changedLines(a, b string) (changed int) {
	surplus := map[string]int{}
	for line := range strings.Lines(a) {
		surplus[line]++
	}
	for line := range strings.Lines(b) {
		surplus[line]--
	}
	for _, n := range surplus {
		changed += max(n, -n)
	}
	return changed
}

func TestOneMoreKeywordChangesFewLines(t *testing.T) {
	t.Parallel()
	yaml := readFile(t, "../examples/golang/lexer.yaml")
	before := generate(t, mustCompile(t, yaml), "golang")
	for _, keyword := range []string{"async", "do", "foreach", "until", "while", "yield", "zeta"} {
		after := generate(t, mustCompile(t, strings.Replace(yaml, "[break,", "[break, "+keyword+",", 1)), "golang")
		if changed := changedLines(before, after); changed == 0 || changed >= 300 {
			t.Errorf("the keyword %s changes %d lines", keyword, changed)
		}
	}
}

func TestTheSmallEngineIsSmall(t *testing.T) {
	source, err := os.ReadFile("../examples/cident/lexer_gen.go")
	if lines := strings.Count(string(source), "\n"); err != nil || lines > 1075 {
		t.Errorf("the cident example has %d lines (error: %v)", lines, err)
	}
}
