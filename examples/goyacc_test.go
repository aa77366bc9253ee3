package examples_test

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestParsersAreFresh(t *testing.T) {
	// The first line repeats the command.
	body := func(path string) string {
		text, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		_, rest, _ := strings.Cut(string(text), "\n")
		return rest
	}
	for example, prefix := range map[string]string{"calc": "calc", "typedef": "yy"} {
		fresh := filepath.Join(t.TempDir(), "parser_gen.go")
		goyacc := exec.Command("go", "tool", "goyacc", "-p", prefix, "-l", "-v", "", "-o", fresh, filepath.Join(example, "parser.y"))
		// A conflict is only reported in the output.
		if output, err := goyacc.CombinedOutput(); err != nil || len(output) > 0 {
			t.Fatalf("%v\n%s", err, output)
		}
		if body(fresh) != body(filepath.Join(example, "parser_gen.go")) {
			t.Errorf("%s/parser_gen.go is stale; run go generate", example)
		}
	}
}
