package gen_test

import (
	"bytes"
	"cmp"
	"encoding/gob"
	"fmt"
	"go/format"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf16"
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

// writeVector reports whether the scanner has any assembly.
func (m module) writeVector(stem string, compiled *machine.Machine, pkg string) bool {
	m.Helper()
	goFile, assembly, err := gen.Vector(compiled, gen.Options{Package: pkg})
	if err != nil {
		m.Fatal(err)
	}
	if goFile != nil {
		m.write(stem+"_vector_gen.go", string(goFile))
		m.write(stem+"_vector_gen.s", string(assembly))
	}
	return goFile != nil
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
		Kind, Err, Groups        string
		Start, End, Line, Column int
		Skipped                  bool
	}
	probeCase struct {
		Input, Text []byte
		GroupNames  []string
		Tokens      []wantToken
		MaxSteps    int
		Restless    bool
		InBytes     bool
	}
)

// A trial is a spec and inputs on which its compiled scanner must agree with the reference scanner.
type trial struct {
	yaml         string
	engine       spec.Engine // in place of the spec's own, unless it is the default
	inputs       []string
	guarded      bool     // the last input is also scanned beside pages that cannot be read
	stepsPerByte int      // if not 0, a bound on the work
	restless     bool     // the bound holds for a caller who peeks, changes the mode and asks for groups, too
	mentions     []string // what the scanner's source must hold, for the trial to test what it is meant to
}

// runTrials compiles all scanners into one program, and runs it.
func runTrials(t *testing.T, trials []trial) {
	t.Parallel()
	mod := newModule(t)
	var imports, checks strings.Builder
	for i, tr := range trials {
		m, dir := mustCompile(t, tr.yaml), fmt.Sprint("s", i)
		m.Spec.Engine = cmp.Or(tr.engine, m.Spec.Engine)
		source := generate(t, m, "scanner")
		for _, text := range tr.mentions {
			if !strings.Contains(source, text) {
				t.Errorf("the scanner of trial %d lacks %q", i, text)
			}
		}
		source = preferLanes(t, source)
		if tr.stepsPerByte > 0 {
			source = countSteps(t, source)
		}
		mod.write(dir+"/lexer_gen.go", source)
		if mod.writeVector(dir+"/lexer", m, "scanner") {
			mod.write(dir+"/kernels_amd64.go", readFile(t, "testdata/probe/kernels_amd64.go"))
		}
		if tr.guarded {
			mod.write(dir+"/guard_linux.go", readFile(t, "testdata/probe/guard_linux.go"))
		}
		mod.write(dir+"/probe.go", readFile(t, "testdata/probe/probe.go"))
		if m.Spec.HasModes() {
			mod.write(dir+"/modes.go", readFile(t, "testdata/probe/modes.go"))
		}
		names := groupNames(m.Spec)
		if len(names) > 0 {
			mod.write(dir+"/groups.go", readFile(t, "testdata/probe/groups.go"))
		}
		if hasValues(m.Spec) {
			mod.write(dir+"/values.go", readFile(t, "testdata/probe/values.go"))
		}
		var cases []probeCase
		for _, input := range tr.inputs {
			in := m.NewInput([]byte(input))
			cases = append(cases, probeCase{[]byte(input), in.Text, names, expect(m, in, input), tr.stepsPerByte * len(input), tr.restless, m.Spec.Bytes})
		}
		var encoded bytes.Buffer
		if err := gob.NewEncoder(&encoded).Encode(cases); err != nil {
			t.Fatal(err)
		}
		mod.write(dir+"/cases", encoded.String())
		fmt.Fprintf(&imports, "import %s \"probe/%[1]s\"\n", dir)
		fmt.Fprintf(&checks, "report(%q, %s.Check(\"%[2]s/cases\"))\n", fmt.Sprintf("trial %d, engine %d: %.2500s", i, m.Spec.Engine, tr.yaml), dir)
	}
	mod.write("main.go", "package main\nimport \"fmt\"\n"+imports.String()+"func main() {\n"+checks.String()+"}\n"+
		"func report(spec string, err error) { if err != nil { fmt.Println(spec); fmt.Println(err) } else { fmt.Print(\".\") } }\n")
	if thorough() {
		mod.goCommand("vet", "./...")
	}
	output := mod.goCommand("run", ".")
	for _, kernel := range []string{"AVX2", "AVX-512"} {
		if note := "(no " + kernel + ")"; strings.Contains(output, note) {
			t.Logf("skipped the %s kernels, which this processor lacks", kernel)
			output = strings.ReplaceAll(output, note, "")
		}
	}
	if output != strings.Repeat(".", len(trials)) {
		t.Errorf("%.20000s", output)
	}
}

var laneLimits = regexp.MustCompile(`(?m)(kleeneLongInput|kleeneTokenWorth) = \d+$`)

// preferLanes makes a scanner take the lanes even where they do not pay, so that short trials test them too.
func preferLanes(t *testing.T, source string) string {
	if strings.Contains(source, "kleeneSprinter") && len(laneLimits.FindAllString(source, -1)) != 2 {
		t.Fatal("the driver has changed how it chooses the lanes")
	}
	limits := map[string]string{"kleeneLongInput": "1500", "kleeneTokenWorth": "64"}
	return laneLimits.ReplaceAllStringFunc(source, func(declaration string) string {
		name, _, _ := strings.Cut(declaration, " ")
		return name + " = " + limits[name]
	})
}

// counters lists the statement that a function of the driver gets at its start, so that tests can count its work.
var counters = map[string]string{
	"kleeneNext": "steps++", "stops": "steps += 8", "advance": "steps++", "wordAt": "steps += 8", "decode": "steps++",
	"kleeneNameStops": "steps += 8; wordSteps++", "kleeneDigitStops": "steps += 8; wordSteps++",
	"pass": "cursorMatches++", "scan": "exactScans++", "run": "blocks++", "correct": "corrections++",
}

var functionHead = regexp.MustCompile(`(?m)^func (?:\(\w+ \*?kleene\w+\) )?(\w+)[(\[].*?\{(?: |$)`)

// countSteps makes a scanner count each character that it steps over, and how often it takes each of its paths.
func countSteps(t *testing.T, source string) string {
	driver, err := filepath.Glob("internal/driver/*.go")
	if err != nil {
		t.Fatal(err)
	}
	missing := maps.Clone(counters)
	for _, path := range driver {
		for _, match := range functionHead.FindAllStringSubmatch(readFile(t, path), -1) {
			delete(missing, match[1])
		}
	}
	const narrowLoop, blanks = "kleeneLoopSets[src[i]]", "kleeneByteColumns[src[end]]"
	loop := readFile(t, "internal/driver/direct.go")
	if len(missing) > 0 || !strings.Contains(loop, narrowLoop) || !strings.Contains(loop, blanks) {
		t.Fatalf("the driver has changed where it is counted: %v", missing)
	}
	source = functionHead.ReplaceAllStringFunc(source, func(head string) string {
		if statement := counters[functionHead.FindStringSubmatch(head)[1]]; statement != "" {
			return head + statement + ";"
		}
		return head
	})
	return strings.NewReplacer(narrowLoop, "kleeneLoopSets[counted(src[i])]", blanks, "kleeneByteColumns[counted(src[end])]").Replace(source) + `
var cursorMatches, exactScans, blocks, corrections, wordSteps int

func counted(b byte) byte {
	steps++
	return b
}
`
}

// allEngines has the default last, as the vector engine's trials run the Go kernels too.
var allEngines = []spec.Engine{spec.Vector, spec.Small, spec.Fast}

// thorough reports whether to run every trial. Each costs a compilation, so only CI takes them all.
func thorough() bool { return os.Getenv("CI") == "true" }

func quickOr(quick, whole int) int {
	if thorough() {
		return whole
	}
	return quick
}

// sampled returns one trial in so many, or all of them if the run is thorough. The seed says which.
func sampled(trials []trial, oneIn int) (some []trial) {
	for i, tr := range trials {
		if thorough() || (i+*firstSeed)%oneIn == 0 {
			some = append(some, tr)
		}
	}
	return some
}

// inEngines returns the trials in every one of engines if the run is thorough, and else each in one.
func inEngines(trials []trial, engines ...spec.Engine) (all []trial) {
	for i, tr := range trials {
		for turn, engine := range engines {
			if tr.engine = engine; thorough() || turn == i%len(engines) {
				all = append(all, tr)
			}
		}
	}
	return all
}

func groupNames(s *spec.Spec) (names []string) {
	for _, rule := range s.Rules {
		if names = append(names, rule.Pattern.Groups()...); rule.Until != nil {
			names = append(names, spec.BodyGroup)
		}
	}
	slices.Sort(names)
	return slices.Compact(names)
}

func hasValues(s *spec.Spec) bool {
	return slices.ContainsFunc(s.Rules, func(rule *spec.Rule) bool { return rule.Replace != nil })
}

// positionsOf counts the line and column of each character the plain way.
func positionsOf(s *spec.Spec, text string, offset int) [][2]int {
	positions, pos := make([][2]int, len(text)+1), [2]int{1, 1}
	for positions[offset] = pos; offset < len(text); positions[offset] = pos {
		c, width := utf8.DecodeRuneInString(text[offset:])
		if s.Bytes {
			c, width = rune(text[offset]), 1
		}
		offset += width
		pos[1] += [...]int{spec.ColumnsInCharacters: 1, spec.ColumnsInBytes: width, spec.ColumnsInUTF16: utf16.RuneLen(c)}[s.Input.Columns]
		if c == '\n' || s.Input.LineEnds != spec.LineEndsLF && c == '\r' && !strings.HasPrefix(text[offset:], "\n") ||
			s.Input.LineEnds == spec.LineEndsUnicode && strings.ContainsRune("\u0085\u2028\u2029", c) {
			pos = [2]int{pos[0] + 1, 1}
		}
	}
	return positions
}

// expect returns the reference scanner's tokens.
func expect(m *machine.Machine, in *machine.Input, input string) (tokens []wantToken) {
	first := 0
	if !m.Spec.Bytes {
		first = len(input) - len(strings.TrimPrefix(input, "\uFEFF"))
	}
	positions := positionsOf(m.Spec, string(in.Text), first)
	spellError := func(p *machine.Problem) string {
		if p == nil {
			return "<nil>"
		}
		text := fmt.Sprintf("%d:%d: %s", positions[p.Offset][0], positions[p.Offset][1], p.Message)
		if p.Name != "" {
			text += " (" + p.Name + ")"
		}
		return text
	}
	withValues := hasValues(m.Spec)
	add := func(t machine.Match) {
		want := wantToken{m.Spec.Kinds[t.Kind].Name, "", "", t.Start, t.End, positions[t.Start][0], positions[t.Start][1], t.Skipped}
		if t.Kind == spec.Illegal {
			want.Err = spellError(&machine.Problem{Message: t.Error, Offset: t.ErrorAt, Name: t.ErrorName})
		}
		groups := in.Groups(t)
		slices.SortFunc(groups, func(a, b machine.Group) int { return strings.Compare(a.Name, b.Name) })
		for _, group := range groups {
			want.Groups += fmt.Sprint(group.Name, " ", group.Start, group.End, "; ")
		}
		if withValues {
			value, problem := in.Value(t)
			want.Groups += fmt.Sprintf("%q %s", value, spellError(problem))
		}
		tokens = append(tokens, want)
	}
	for t := range in.Scan(spec.Main) {
		add(t)
	}
	add(machine.Match{Token: machine.Token{Kind: spec.EOF, Start: len(in.Text), End: len(in.Text)}})
	return tokens
}
