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
	name:      "init",
	arguments: "[DIR]",
	summary:   "write a starter spec and its go:generate line",
	details:   "It writes lexer.yaml, generate.go and, for editors, kleene.schema.json. It overwrites nothing.",
	setup:     func(*flag.FlagSet) action { return initialize },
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
	files, err := starterFiles(dir)
	if err != nil {
		return err
	}
	err = os.MkdirAll(dir, 0o777)
	if err != nil {
		return err
	}
	for _, file := range files {
		err := outfile.Create(file.Path, file.Content)
		if err != nil {
			return err
		}
		c.printf("wrote %s\n", file.Path)
	}
	c.print("Edit lexer.yaml, and run go generate in its folder to write the scanner.\n")
	return nil
}

// starterFiles returns the files to write in dir. It fails if the spec or its go:generate line is there already.
func starterFiles(dir string) ([]outfile.File, error) {
	pkg := readGoFolder(dir).packageFor("generate.go", "")
	generate := fmt.Sprintf("package %s\n\n//go:generate %s gen lexer.yaml\n", pkg, invocation(dir))
	files := []outfile.File{
		{Path: filepath.Join(dir, "lexer.yaml"), Content: starterSpec},
		{Path: filepath.Join(dir, "generate.go"), Content: []byte(generate)},
	}
	for _, file := range files {
		_, err := os.Lstat(file.Path)
		if err == nil {
			return nil, fmt.Errorf("%s already exists, so nothing was written", file.Path)
		}
	}
	// Another spec in dir may have brought the schema.
	schemaPath := filepath.Join(dir, schemaFile)
	_, err := os.Lstat(schemaPath)
	if errors.Is(err, fs.ErrNotExist) {
		files = append(files, outfile.File{Path: schemaPath, Content: spec.Schema()})
	}
	return files, nil
}

var (
	declaresTool = regexp.MustCompile(`(?m)^\s*(tool\s+)?github\.com/kleene-lex/kleene/cmd/kleene\s*(//.*)?$`)
	hasModule    = regexp.MustCompile(`(?m)^\s*(module\s+|require\s+)?github\.com/kleene-lex/kleene(\s|$)`)
)

// invocation returns how go generate can run kleene in dir: through the module
// if that has it, else from the PATH. With neither, the tool is yet to be added.
func invocation(dir string) string {
	const asTool = "go tool kleene"
	goMod := findGoMod(dir)
	if declaresTool.Match(goMod) {
		return asTool
	}
	if hasModule.Match(goMod) {
		return "go run github.com/kleene-lex/kleene/cmd/kleene"
	}
	_, err := exec.LookPath("kleene")
	if err != nil {
		return asTool
	}
	return "kleene"
}

// findGoMod returns the text of the go.mod in or above dir, or nil.
func findGoMod(dir string) []byte {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil
	}
	for {
		goMod, err := os.ReadFile(filepath.Join(dir, "go.mod"))
		if err == nil {
			return goMod
		}
		parent := filepath.Dir(dir)
		if parent == dir {
			return nil
		}
		dir = parent
	}
}
