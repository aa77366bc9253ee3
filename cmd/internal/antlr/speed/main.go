// Speed measures imported scanners beside the lexers of ANTLR's Go target, on the example files of a checkout of
// github.com/antlr/grammars-v4.
//
//	ANTLR_JAR=antlr-complete.jar go run ./cmd/internal/antlr/speed CHECKOUT
//
// It builds both in a module of their own, which fetches ANTLR's Go runtime.
package main

import (
	_ "embed"
	"errors"
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/antlr/oracle"
)

const goMod = "module race\n\ngo 1.22\n\nrequire github.com/antlr4-go/antlr/v4 v4.13.1\n"

//go:embed race.go.txt
var race string

// A language is a lexer grammar without code. Its paths are relative to the checkout.
type language struct{ grammar, examples string }

var languages = []language{
	{"sql/tsql/TSqlLexer.g4", "sql/tsql/examples/*.sql"},
	{"java/java/JavaLexer.g4", "java/java/examples/*.java"},
}

func main() {
	log.SetFlags(0)
	if len(os.Args) != 2 || os.Getenv(oracle.JarVariable) == "" {
		log.Fatalf("usage: %s=FILE speed CHECKOUT", oracle.JarVariable)
	}
	dir, err := os.MkdirTemp("", "speed")
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(measureAll(dir, os.Args[1]), os.RemoveAll(dir))
	if err != nil {
		log.Fatal(err)
	}
}

func measureAll(dir, checkout string) error {
	checkout, err := filepath.Abs(checkout)
	if err != nil {
		return err
	}
	jar, err := filepath.Abs(os.Getenv(oracle.JarVariable))
	if err != nil {
		return err
	}
	kleene := filepath.Join(dir, "kleene.exe")
	if _, err := run(".", "go", "build", "-o", kleene, "github.com/kleene-lex/kleene/cmd/kleene"); err != nil {
		return err
	}
	for _, l := range languages {
		l = language{filepath.Join(checkout, l.grammar), filepath.Join(checkout, l.examples)}
		if err := l.measure(dir, kleene, jar); err != nil {
			return err
		}
	}
	return nil
}

// measure builds the two lexers of l in a folder under dir, and prints how their race went.
func (l language) measure(dir, kleene, jar string) error {
	name := strings.TrimSuffix(filepath.Base(l.grammar), ".g4")
	dir = filepath.Join(dir, name)
	if err := os.MkdirAll(filepath.Join(dir, "ours"), 0o700); err != nil {
		return err
	}
	spec, err := run(dir, kleene, "import", l.grammar)
	if err != nil {
		return err
	}
	files := map[string]string{"go.mod": goMod, "main.go": strings.ReplaceAll(race, "GRAMMAR", name), "ours/lexer.yaml": spec}
	for path, text := range files {
		if err := os.WriteFile(filepath.Join(dir, path), []byte(text), 0o600); err != nil {
			return err
		}
	}
	for _, command := range [][]string{
		{kleene, "gen", "ours/lexer.yaml"},
		{"java", "-jar", jar, "-Dlanguage=Go", "-package", "theirs", "-Xexact-output-dir", "-o", "theirs", l.grammar},
		{"go", "mod", "tidy"},
	} {
		if _, err := run(dir, command...); err != nil {
			return err
		}
	}
	result, err := run(dir, "go", "run", ".", l.examples)
	fmt.Print(result)
	return err
}

// run returns what a command prints in dir.
func run(dir string, words ...string) (string, error) {
	var complaints strings.Builder
	command := exec.Command(words[0], words[1:]...)
	command.Dir = dir
	command.Stderr = &complaints
	output, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("%s: %w\n%s", strings.Join(words, " "), err, &complaints)
	}
	return string(output), nil
}
