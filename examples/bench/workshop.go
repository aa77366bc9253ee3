package main

import (
	"bytes"
	"embed"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"text/template"
)

const kleeneModule = "github.com/kleene-lex/kleene"

// goMod takes kleeneModule and its folder. The module's path lies
// inside this folder's, which lets it import internal/race.
const goMod = `module %[1]s/examples/bench/run

go 1.25

require %[1]s v0.0.0

replace %[1]s => %[2]q
`

//go:embed templates
var templateFiles embed.FS

var templates = template.Must(template.ParseFS(templateFiles, "templates/*"))

// A workshop is a temporary module. Its first failure sticks, and makes all later steps do nothing.
type workshop struct {
	dir  string
	root string // of the Kleene checkout
	err  error
}

func newWorkshop(dir string) (*workshop, error) {
	root, err := exec.Command("go", "list", "-m", "-f", "{{.Dir}}", kleeneModule).Output()
	if err != nil {
		return nil, fmt.Errorf("run this in a Kleene checkout: %w", err)
	}
	dir, err = filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	w := &workshop{dir: dir, root: strings.TrimSpace(string(root))}
	w.write("go.mod", fmt.Sprintf(goMod, kleeneModule, w.root))
	w.run("go", "build", "-C", w.root, "-o", w.kleene(), "./cmd/kleene")
	return w, w.err
}

func (w *workshop) kleene() string { return filepath.Join(w.dir, "kleene") }

func (w *workshop) example(name string) string {
	return filepath.Join(w.root, "examples", name, "lexer.yaml")
}

// workload returns the path of a spec that only the benchmark uses.
func (w *workshop) workload(name string) string {
	return filepath.Join(w.root, "examples", "bench", "testdata", name+".yaml")
}

func (w *workshop) write(name, content string) {
	if w.err != nil {
		return
	}
	path := filepath.Join(w.dir, name)
	w.err = os.MkdirAll(filepath.Dir(path), 0o777)
	if w.err != nil {
		return
	}
	w.err = os.WriteFile(path, []byte(content), 0o666)
}

func (w *workshop) read(path string) string {
	if w.err != nil {
		return ""
	}
	if !filepath.IsAbs(path) {
		path = filepath.Join(w.dir, path)
	}
	data, err := os.ReadFile(path)
	w.err = err
	return string(data)
}

// expand writes the file name from the template templateName and data.
func expand[Data grammar | []entrant](w *workshop, name, templateName string, data Data) {
	if w.err != nil {
		return
	}
	var text bytes.Buffer
	w.err = templates.ExecuteTemplate(&text, templateName, data)
	w.write(name, text.String())
}

func (w *workshop) run(name string, args ...string) *os.ProcessState {
	if w.err != nil {
		return nil
	}
	command := exec.Command(name, args...)
	command.Dir = w.dir
	command.Env = append(os.Environ(), "GOWORK=off", "GOFLAGS=-mod=mod -buildvcs=false", "GOPACKAGE=")
	output, err := command.CombinedOutput()
	if err != nil {
		w.err = fmt.Errorf("%s %s: %w\n%.3000s", name, strings.Join(args, " "), err, output)
	}
	return command.ProcessState
}
