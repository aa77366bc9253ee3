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

// A release is a folder of testdata/released, with what that release gave.
type release struct {
	commit     string
	examples   []string
	clientSpec string
}

var releases = []release{
	{"beb53f6", []string{"c", "calc", "cident", "config", "golang", "json", "python", "sql", "template"}, "template"},
	{"25dbcb1", []string{"c", "calc", "cident", "config", "golang", "javascript", "json", "lua", "python", "sql", "template", "typedef"}, "client"},
}

func (r release) file(t *testing.T, name string) string {
	return readFile(t, "testdata/released/"+r.commit+"/"+name)
}

// input is seeded snippets of the specs themselves, which hold a little of each language.
func (r release) input(t *testing.T) string {
	var all, input string
	for _, name := range r.examples {
		all += r.file(t, name+".yaml")
	}
	random := rand.New(rand.NewPCG(1, 1))
	for len(input) < 60_000 {
		from := random.IntN(len(all))
		input += all[from:min(from+random.IntN(80), len(all))]
	}
	return input
}

func TestReleasedSpecsKeepTheirTokens(t *testing.T) {
	var trials []trial
	for _, r := range releases {
		input := r.input(t)
		for _, name := range r.examples {
			yaml := r.file(t, name+".yaml")
			m := mustCompile(t, yaml)
			digest := sha256.New()
			for token := range m.Scan([]byte(input)) {
				digest.Write(fmt.Appendln(nil, token.Kind, m.Spec.Kinds[token.Kind].Name, token.Start, token.End, token.Skipped))
			}
			line := fmt.Sprintf("%s %x\n", name, digest.Sum(nil))
			if !strings.Contains(r.file(t, "tokens.txt"), line) {
				t.Errorf("the tokens of %s have changed: %s", r.commit, line)
			}
			// The parsers' lexers need a parser to compile with.
			if m.Spec.Goyacc == nil {
				trials = append(trials, trial{yaml: yaml, inputs: []string{input}})
			}
		}
	}
	runTrials(t, sampled(trials, 8))
}

func TestReleasedClientsStillRun(t *testing.T) {
	t.Parallel()
	for _, r := range releases {
		mod := newModule(t)
		mod.write("lexer_gen.go", generate(t, mustCompile(t, r.file(t, r.clientSpec+".yaml")), "main"))
		mod.write("client.go", r.file(t, "client.go"))
		if got, want := mod.goCommand("run", "."), r.file(t, "client.txt"); got != want {
			t.Errorf("the client of %s prints %q, want %q", r.commit, got, want)
		}
	}
}

func TestReleasedNamesStay(t *testing.T) {
	exported := exportedNames(t)
	for _, r := range releases {
		for line := range strings.Lines(r.file(t, "api.txt")) {
			if !slices.Contains(exported, strings.TrimSpace(line)) {
				t.Errorf("gone or changed since %s: %s", r.commit, line)
			}
		}
	}
}

func exportedNames(t *testing.T) (exported []string) {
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
	return exported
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
