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
	w := &workshop{root: strings.TrimSpace(string(root))}
	w.dir, w.err = filepath.Abs(dir)
	// The module's path lies inside this folder's, which lets it import internal/race.
	w.write("go.mod", fmt.Sprintf("module %s/examples/bench/run\n\ngo 1.25\n\nrequire %[1]s v0.0.0\n\nreplace %[1]s => %q\n", kleeneModule, w.root))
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
	path := filepath.Join(w.dir, name)
	if w.err == nil {
		w.err = os.MkdirAll(filepath.Dir(path), 0o777)
	}
	if w.err == nil {
		w.err = os.WriteFile(path, []byte(content), 0o666)
	}
}

func (w *workshop) read(path string) string {
	if !filepath.IsAbs(path) {
		path = filepath.Join(w.dir, path)
	}
	var data []byte
	if w.err == nil {
		data, w.err = os.ReadFile(path)
	}
	return string(data)
}

func expand[Data grammar | []entrant](w *workshop, name, templateName string, data Data) {
	var text bytes.Buffer
	if w.err == nil {
		w.err = templates.ExecuteTemplate(&text, templateName, data)
	}
	w.write(name, text.String())
}

func (w *workshop) run(name string, args ...string) *os.ProcessState {
	if w.err != nil {
		return nil
	}
	command := exec.Command(name, args...)
	command.Dir, command.Env = w.dir, append(os.Environ(), "GOWORK=off", "GOFLAGS=-mod=mod -buildvcs=false", "GOPACKAGE=")
	if output, err := command.CombinedOutput(); err != nil {
		w.err = fmt.Errorf("%s %s: %w\n%.3000s", name, strings.Join(args, " "), err, output)
	}
	return command.ProcessState
}
