package main

import (
	_ "embed"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"

	"github.com/kleene-lex/kleene/cmd/internal/outfile"
	"github.com/kleene-lex/kleene/spec"
)

var initCommand = command{
	name: "init", arguments: "[DIR]", summary: "write a starter spec and its go:generate line",
	details: "It writes lexer.yaml, generate.go and, for editors, kleene.schema.json. It overwrites nothing.",
	setup:   func(*flag.FlagSet) action { return initialize },
}

//go:embed starter.yaml
var starterSpec []byte

// schemaFile is the name that the starter's yaml-language-server comment points to.
const schemaFile = "kleene.schema.json"

func initialize(c *console, args []string) error {
	dir := "."
	if len(args) > 0 {
		if err := expect(args, "DIR"); err != nil {
			return err
		}
		dir = args[0]
	}
	generate := fmt.Sprintf("package %s\n\n//go:generate %s gen lexer.yaml\n", readGoFolder(dir).packageFor("generate.go", ""), invocation(dir))
	files := []outfile.File{
		{Path: filepath.Join(dir, "lexer.yaml"), Content: starterSpec},
		{Path: filepath.Join(dir, "generate.go"), Content: []byte(generate)},
	}
	for _, file := range files {
		if _, err := os.Lstat(file.Path); err == nil {
			return fmt.Errorf("%s already exists, so nothing was written", file.Path)
		}
	}
	if _, err := os.Lstat(filepath.Join(dir, schemaFile)); errors.Is(err, fs.ErrNotExist) {
		files = append(files, outfile.File{Path: filepath.Join(dir, schemaFile), Content: spec.Schema()})
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	for _, file := range files {
		if err := outfile.Create(file.Path, file.Content); err != nil {
			return err
		}
		c.printf("wrote %s\n", file.Path)
	}
	c.print("Edit lexer.yaml, and run go generate in its folder to write the scanner.\n")
	return nil
}

var (
	declaresTool = regexp.MustCompile(`(?m)^\s*(tool\s+)?github\.com/kleene-lex/kleene/cmd/kleene\s*(//.*)?$`)
	hasModule    = regexp.MustCompile(`(?m)^\s*(module\s+|require\s+)?github\.com/kleene-lex/kleene(\s|$)`)
)

// invocation returns how go generate can run kleene in dir: through the module
// if that has it, else from the PATH. With neither, the tool is yet to be added.
func invocation(dir string) string {
	switch goMod := findGoMod(dir); {
	case declaresTool.Match(goMod):
	case hasModule.Match(goMod):
		return "go run github.com/kleene-lex/kleene/cmd/kleene"
	default:
		if _, err := exec.LookPath("kleene"); err == nil {
			return "kleene"
		}
	}
	return "go tool kleene"
}

// findGoMod returns the go.mod in or above dir, or nil.
func findGoMod(dir string) []byte {
	for dir, err := filepath.Abs(dir); err == nil; dir = filepath.Dir(dir) {
		if goMod, err := os.ReadFile(filepath.Join(dir, "go.mod")); err == nil || dir == filepath.Dir(dir) {
			return goMod
		}
	}
	return nil
}
