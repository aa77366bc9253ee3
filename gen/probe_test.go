package gen_test

import (
	"bytes"
	"encoding/gob"
	"fmt"
	"go/format"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func compile(yaml string) (*machine.Machine, error) {
	s, err := spec.Parse("lexer.yaml", []byte(yaml))
	if err != nil {
		return nil, err
	}
	return machine.Compile(s, dfa.DefaultMaxStates)
}

func mustCompile(t testing.TB, yaml string) *machine.Machine {
	t.Helper()
	m, err := compile(yaml)
	if err != nil {
		t.Fatalf("%v\n%.2000s", err, yaml)
	}
	return m
}

// generate also checks that gofmt would leave the scanner alone.
func generate(t testing.TB, m *machine.Machine, pkg string) string {
	t.Helper()
	source, err := gen.Scanner(m, gen.Options{Package: pkg, SpecName: "lexer.yaml"})
	if err != nil {
		t.Fatal(err)
	}
	if formatted, err := format.Source(source); err != nil || !bytes.Equal(formatted, source) {
		t.Errorf("gofmt changes the scanner (error: %v)", err)
	}
	return string(source)
}

// A module is a temporary Go module of the oldest version that scanners promise to build with.
type module struct {
	*testing.T
	dir string
}

func newModule(t *testing.T) module {
	m := module{t, t.TempDir()}
	m.write("go.mod", "module probe\n\ngo 1.21\n")
	return m
}

func (m module) write(name, content string) {
	m.Helper()
	path := filepath.Join(m.dir, name)
	if err := os.MkdirAll(filepath.Dir(path), 0o777); err != nil {
		m.Fatal(err)
	}
	if err := os.WriteFile(path, []byte(content), 0o666); err != nil {
		m.Fatal(err)
	}
}

func (m module) goCommand(args ...string) string {
	m.Helper()
	command := exec.Command("go", args...)
	// With -trimpath, the build cache works across temporary folders.
	command.Dir, command.Env = m.dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-trimpath -buildvcs=false")
	output, err := command.CombinedOutput()
	if err != nil {
		m.Fatalf("go %s: %v\n%.6000s", strings.Join(args, " "), err, output)
	}
	return string(output)
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// These mirror the types in testdata/probe.
type (
	wantToken struct {
		Kind, Err                string
		Start, End, Line, Column int
		Skipped                  bool
	}
	probeCase struct {
		Input    []byte
		Tokens   []wantToken
		MaxSteps int
	}
)

// A trial is a spec and inputs on which its compiled scanner must agree with the reference scanner.
type trial struct {
	yaml         string
	inputs       []string
	stepsPerByte int      // if not 0, a bound on the work
	mentions     []string // what the scanner's source must hold, for the trial to test what it is meant to
}

// runTrials compiles all scanners into one program, and runs it.
func runTrials(t *testing.T, trials []trial) {
	t.Parallel()
	mod := newModule(t)
	var imports, checks strings.Builder
	for i, tr := range trials {
		m, dir := mustCompile(t, tr.yaml), fmt.Sprint("s", i)
		source := generate(t, m, "scanner")
		for _, text := range tr.mentions {
			if !strings.Contains(source, text) {
				t.Errorf("the scanner of trial %d lacks %q", i, text)
			}
		}
		if tr.stepsPerByte > 0 {
			source = countSteps(t, source)
		}
		mod.write(dir+"/lexer_gen.go", source)
		mod.write(dir+"/probe.go", readFile(t, "testdata/probe/probe.go"))
		if m.Spec.HasModes() {
			mod.write(dir+"/modes.go", readFile(t, "testdata/probe/modes.go"))
		}
		var cases []probeCase
		for _, input := range tr.inputs {
			cases = append(cases, probeCase{[]byte(input), expect(m, input), tr.stepsPerByte * len(input)})
		}
		var encoded bytes.Buffer
		if err := gob.NewEncoder(&encoded).Encode(cases); err != nil {
			t.Fatal(err)
		}
		mod.write(dir+"/cases", encoded.String())
		fmt.Fprintf(&imports, "import %s \"probe/%[1]s\"\n", dir)
		fmt.Fprintf(&checks, "report(%q, %s.Check(\"%[2]s/cases\"))\n", fmt.Sprintf("trial %d: %.1500s", i, tr.yaml), dir)
	}
	mod.write("main.go", "package main\nimport \"fmt\"\n"+imports.String()+"func main() {\n"+checks.String()+"}\n"+
		"func report(spec string, err error) { if err != nil { fmt.Println(spec); fmt.Println(err) } else { fmt.Print(\".\") } }\n")
	mod.goCommand("vet", "./...")
	if output := mod.goCommand("run", "."); output != strings.Repeat(".", len(trials)) {
		t.Errorf("%.8000s", output)
	}
}

// countSteps makes a scanner count each character that it steps over.
func countSteps(t *testing.T, source string) string {
	const step, skip = "func kleeneStep(state, column uint) uint {", "func kleeneLoopEnds(loop *kleeneLoop, w uint64) uint64 {"
	if !strings.Contains(source, step) || strings.Contains(source, "kleeneLoops") && !strings.Contains(source, skip) {
		t.Fatal("the functions that step have changed")
	}
	return strings.NewReplacer(step, step+" steps++", skip, skip+" steps += 8").Replace(source)
}

// expect returns the reference scanner's tokens, with positions counted the plain way.
func expect(m *machine.Machine, input string) (tokens []wantToken) {
	positions := make([][2]int, len(input)+1)
	offset, pos := 0, [2]int{1, 1}
	if !m.Spec.Bytes {
		offset = len(input) - len(strings.TrimPrefix(input, "\uFEFF"))
	}
	for positions[offset] = pos; offset < len(input); positions[offset] = pos {
		c, width := utf8.DecodeRuneInString(input[offset:])
		if m.Spec.Bytes {
			width = 1
		}
		if offset, pos[1] = offset+width, pos[1]+1; c == '\n' {
			pos = [2]int{pos[0] + 1, 1}
		}
	}
	add := func(t machine.Token) {
		want := wantToken{m.Spec.Kinds[t.Kind].Name, "", t.Start, t.End, positions[t.Start][0], positions[t.Start][1], t.Skipped}
		if t.Kind == spec.Illegal {
			want.Err = fmt.Sprintf("%d:%d: %s", positions[t.ErrorAt][0], positions[t.ErrorAt][1], t.Error)
		}
		tokens = append(tokens, want)
	}
	for t := range m.Scan([]byte(input)) {
		add(t)
	}
	add(machine.Token{Kind: spec.EOF, Start: len(input), End: len(input)})
	return tokens
}
