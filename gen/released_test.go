package gen_test

import (
	"crypto/sha256"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

var releasedExamples = []string{"c", "calc", "cident", "config", "golang", "json", "python", "sql", "template"}

func releasedSpec(t *testing.T, name string) string {
	return readFile(t, "testdata/released/"+name+".yaml")
}

// releasedInput is seeded snippets of the specs themselves, which hold a little of each language.
func releasedInput(t *testing.T) string {
	var all, input string
	for _, name := range releasedExamples {
		all += releasedSpec(t, name)
	}
	for random := rand.New(rand.NewPCG(1, 1)); len(input) < 60_000; {
		from := random.IntN(len(all))
		input += all[from:min(from+random.IntN(80), len(all))]
	}
	return input
}

// The digests in tokens.txt come from the first release.
func TestReleasedSpecsKeepTheirTokens(t *testing.T) {
	input, digests := releasedInput(t), readFile(t, "testdata/released/tokens.txt")
	var trials []trial
	for _, name := range releasedExamples {
		m, digest := mustCompile(t, releasedSpec(t, name)), sha256.New()
		for token := range m.Scan([]byte(input)) {
			digest.Write(fmt.Appendln(nil, token.Kind, m.Spec.Kinds[token.Kind].Name, token.Start, token.End, token.Skipped))
		}
		if line := fmt.Sprintf("%s %x\n", name, digest.Sum(nil)); !strings.Contains(digests, line) {
			t.Errorf("the tokens have changed: %s", line)
		}
		// The parsers' lexers need a parser to compile with.
		if m.Spec.Goyacc == nil {
			trials = append(trials, trial{yaml: releasedSpec(t, name), inputs: []string{input}})
		}
	}
	runTrials(t, sampled(trials, 4))
}

func TestAReleasedClientStillRuns(t *testing.T) {
	t.Parallel()
	mod := newModule(t)
	mod.write("lexer_gen.go", generate(t, mustCompile(t, releasedSpec(t, "template")), "main"))
	mod.write("client.go", readFile(t, "testdata/released/client.go"))
	if got, want := mod.goCommand("run", "."), readFile(t, "testdata/released/client.txt"); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

// api.txt lists what the first release exported.
func TestReleasedNamesStay(t *testing.T) {
	var exported []string
	for _, dir := range []string{"dfa", "gen", "nfa", "spec", "spec/machine", "spec/pattern"} {
		paths, err := filepath.Glob("../" + dir + "/*.go")
		if err != nil {
			t.Fatal(err)
		}
		for _, path := range slices.DeleteFunc(paths, func(path string) bool { return strings.HasSuffix(path, "_test.go") }) {
			file, err := parser.ParseFile(token.NewFileSet(), path, nil, parser.SkipObjectResolution)
			if err != nil {
				t.Fatal(err)
			}
			exported = append(exported, exportsOf(file)...)
		}
	}
	for line := range strings.Lines(readFile(t, "testdata/released/api.txt")) {
		if !slices.Contains(exported, strings.TrimSpace(line)) {
			t.Errorf("gone or changed: %s", line)
		}
	}
}

// exportsOf spells each exported name of a file with its type, less the names of parameters.
func exportsOf(file *ast.File) (lines []string) {
	add := func(owner string, name *ast.Ident, details string) {
		if name.IsExported() && (owner == "" || ast.IsExported(strings.TrimPrefix(owner, "*"))) {
			lines = append(lines, strings.Join(strings.Fields(file.Name.Name+" "+owner+" "+name.Name+" "+details), " "))
		}
	}
	typesOf := func(list *ast.FieldList) (spelled []string) {
		for i := 0; list != nil && i < len(list.List); i++ {
			spelled = append(spelled, slices.Repeat([]string{types.ExprString(list.List[i].Type)}, max(len(list.List[i].Names), 1))...)
		}
		return spelled
	}
	ast.Inspect(file, func(node ast.Node) bool {
		switch n := node.(type) {
		case *ast.FuncDecl:
			add(strings.Join(typesOf(n.Recv), ""), n.Name, fmt.Sprint(typesOf(n.Type.Params), typesOf(n.Type.Results)))
			return false
		case *ast.ValueSpec:
			for _, name := range n.Names {
				add("", name, "")
			}
		case *ast.TypeSpec:
			add("", n.Name, "")
			if fields, ok := n.Type.(*ast.StructType); ok {
				for _, field := range fields.Fields.List {
					for _, name := range field.Names {
						add(n.Name.Name, name, types.ExprString(field.Type))
					}
				}
			}
		}
		return true
	})
	return lines
}
