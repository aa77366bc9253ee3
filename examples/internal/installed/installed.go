// Package installed finds the real source files and the real tools that the examples are tested against.
package installed

import (
	"io/fs"
	"math/rand/v2"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// InCI reports whether the tests must be thorough rather than quick.
func InCI() bool { return os.Getenv("CI") == "true" }

// Missing skips a test that cannot run without a tool. In CI, which installs all tools, it fails the test.
func Missing(t *testing.T, tool string) {
	t.Helper()
	if InCI() {
		t.Fatal(tool + " is not installed")
	}
	t.Skip(tool + " is not installed")
}

// Tool returns the first of the names that is a command.
func Tool(t *testing.T, names ...string) string {
	t.Helper()
	for _, name := range names {
		if _, err := exec.LookPath(name); err == nil {
			return name
		}
	}
	Missing(t, names[0])
	return ""
}

// RandomTexts returns count texts, each of up to most pieces. Equal arguments give equal texts.
func RandomTexts(count, most int, pieces ...string) []string {
	random := rand.New(rand.NewPCG(1, uint64(len(pieces))))
	texts := make([]string, count)
	for i := range texts {
		for range random.IntN(most + 1) {
			texts[i] += pieces[random.IntN(len(pieces))]
		}
	}
	return texts
}

// Ask runs a command with one line of input for each question, and returns the
// lines of its output. If there are questions, it must answer each with one line.
func Ask(t *testing.T, questions []string, name string, args ...string) []string {
	t.Helper()
	command := exec.CommandContext(t.Context(), name, args...)
	command.Stdin, command.Stderr = strings.NewReader(strings.Join(questions, "\n")+"\n"), os.Stderr
	output, err := command.Output()
	if err != nil {
		t.Fatalf("%s: %v", name, err)
	}
	var answers []string
	for line := range strings.Lines(string(output)) {
		answers = append(answers, strings.TrimRight(line, "\r\n"))
	}
	if len(answers) == 0 || questions != nil && len(answers) != len(questions) {
		t.Fatalf("%s gave %d answers to %d questions", name, len(answers), len(questions))
	}
	return answers
}

// GoSource returns the folder of Go's own source tree.
func GoSource(t *testing.T) string {
	t.Helper()
	return filepath.Join(Ask(t, nil, "go", "env", "GOROOT")[0], "src")
}

// Files lists the files under root that have one of the extensions: all of them
// in CI, and else at most sample of them, the same ones in each run.
func Files(t *testing.T, root string, sample int, extensions ...string) (paths []string) {
	t.Helper()
	// With a separator at its end, a root that is a link is followed.
	err := filepath.WalkDir(root+string(filepath.Separator), func(path string, entry fs.DirEntry, err error) error {
		switch {
		case err != nil:
			return err
		case entry.IsDir() && entry.Name() == "site-packages": // what a user has added to Python's library
			return fs.SkipDir
		case entry.Type().IsRegular() && slices.Contains(extensions, filepath.Ext(path)):
			paths = append(paths, path)
		}
		return nil
	})
	if err != nil {
		t.Fatal(err)
	}
	if InCI() {
		return paths
	}
	rand.New(rand.NewPCG(1, 2)).Shuffle(len(paths), func(i, j int) { paths[i], paths[j] = paths[j], paths[i] })
	return paths[:min(sample, len(paths))]
}

// Read returns the content of a file.
func Read(t testing.TB, path string) []byte {
	t.Helper()
	src, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return src
}
