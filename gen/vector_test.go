package gen_test

import (
	"bytes"
	"go/format"
	"os"
	"path/filepath"
	"testing"

	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
)

func TestKernelsStayInsideTheirBuffers(t *testing.T) {
	yaml := readFile(t, "../examples/golang/lexer.yaml")
	// Tokens of one character fill the batch fastest.
	input := "größe := f(x, `a b`) // and so on\n\t\treturn \"some longer text\", 0x1F..2" + string(bytes.Repeat([]byte("(),"), 100))
	runTrials(t, []trial{{yaml: yaml, engine: spec.Vector, inputs: []string{input}, guarded: true}})
}

func TestVectorFilesAreOptional(t *testing.T) {
	t.Parallel()
	mod := newModule(t)
	for _, prefix := range []string{"", "Expr"} {
		m := mustCompile(t, "engine: vector\nprefix: '"+prefix+"'"+everySpec)
		mod.write("lexer"+prefix+".go", generate(t, m, "main"))
		mod.writeVector("lexer"+prefix, m, "main")
	}
	mod.write("main.go", `package main

import "strings"

func main() {
	input, count := strings.Repeat("1\"a\"2", 8000), 0
	for s, e := NewStringScanner(input), NewExprStringScanner(input); s.Next().Kind != EOF && e.Next().Kind != ExprEOF; {
		count++
	}
	print(count)
}
`)
	check := func(args ...string) {
		t.Helper()
		if got := mod.goCommand(append(append([]string{"run"}, args...), ".")...); got != "24001" {
			t.Errorf("with %v: got %s tokens", args, got)
		}
	}
	mod.goCommand("vet", ".")
	check()
	check("-tags", "purego")
	companions, err := filepath.Glob(filepath.Join(mod.dir, "*_vector_gen.*"))
	for _, path := range companions {
		if err == nil {
			err = os.Remove(path)
		}
	}
	if err != nil || len(companions) != 4 {
		t.Fatal(companions, err)
	}
	check()
}

func TestTheAssemblyIsTheSameForEverySpec(t *testing.T) {
	var files [2][2][]byte
	for i, yaml := range []string{plainSpec, readFile(t, "../examples/sql/lexer.yaml")} {
		var err error
		if files[i][0], files[i][1], err = gen.Vector(mustCompile(t, "engine: vector\n"+yaml), gen.Options{Package: "p"}); err != nil || files[i][1] == nil {
			t.Fatal(err)
		}
	}
	if formatted, err := format.Source(files[0][0]); err != nil || !bytes.Equal(formatted, files[1][0]) || !bytes.Equal(files[0][1], files[1][1]) {
		t.Errorf("the files differ, or gofmt changes them (error: %v)", err)
	}
}
