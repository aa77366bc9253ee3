package main

import (
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "put the commands' real output in the docs")

// A block is a fenced block of a page. A comment before it can say how to test it:
//
//	<!-- save: NAME -->   it is a file for the commands that follow
//	<!-- from: PATH -->   it is part of that file of the checkout
//	<!-- steps: NAME -->  an install test runs it
//
// Every console block is run, and every other YAML block that has tokens is checked.
type block struct {
	directive, name, language, text string
	start, end                      int // of text in the page
}

var fenced = regexp.MustCompile("(?ms)^(?:<!-- (\\w+): (\\S+) -->\n)?```(\\w*)\n(.*?)^```$")

func blocksOf(page string) (blocks []block) {
	for _, at := range fenced.FindAllStringSubmatchIndex(page, -1) {
		match := fenced.FindStringSubmatch(page[at[0]:at[1]])
		blocks = append(blocks, block{match[1], match[2], match[3], match[4], at[8], at[9]})
	}
	return blocks
}

// shell runs a script, and returns what it prints and whether it succeeds.
func shell(t *testing.T, dir, script string, env ...string) (string, bool) {
	if runtime.GOOS == "windows" {
		t.Skip("the docs' commands are for a POSIX shell")
	}
	command := exec.Command("sh", "-ec", script)
	command.Dir, command.Env = dir, append(append(os.Environ(), "GOWORK=off", "GOPACKAGE=", "NO_COLOR="), env...)
	output, err := command.CombinedOutput()
	return string(output), err == nil
}

func mustShell(t *testing.T, dir, script string, env ...string) string {
	t.Helper()
	output, ok := shell(t, dir, script, env...)
	if !ok {
		t.Fatalf("%s\n%s", script, output)
	}
	return output
}

func TestDocsAreTrue(t *testing.T) {
	bin := t.TempDir()
	mustShell(t, root, "go install ./cmd/kleene", "GOBIN="+bin, "GOARCH=")
	pages, err := filepath.Glob(filepath.Join(root, "docs/*.md"))
	if err != nil {
		t.Fatal(err)
	}
	for _, path := range append(pages, filepath.Join(root, "README.md")) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			inScratch(t)
			if err := os.Symlink(filepath.Join(root, "examples"), "examples"); err != nil {
				t.Fatal(err)
			}
			page := read(t, path)
			checkLinks(t, path, page)
			updated, copied := "", 0
			for _, b := range blocksOf(page) {
				updated, copied = updated+page[copied:b.start]+checkBlock(t, b, bin), b.end
			}
			if *update {
				write(t, path, updated+page[copied:])
			}
		})
	}
}

// checkBlock returns the block's text as it should be.
func checkBlock(t *testing.T, b block, bin string) string {
	switch {
	case b.directive == "save":
		write(t, b.name, b.text)
	case b.directive == "from":
		if !strings.Contains(squeeze(read(t, filepath.Join(root, b.name))), squeeze(b.text)) {
			t.Errorf("%s does not hold:\n%s", b.name, b.text)
		}
	case b.language == "yaml" && strings.Contains("\n"+b.text, "\ntokens:"):
		kleene("", "check", "-strict", write(t, "snippet.yaml", b.text)).wantSilence(t)
	case b.language == "console":
		var transcript strings.Builder
		for line := range strings.Lines(b.text) {
			if script, ok := strings.CutPrefix(line, "$ "); ok {
				dir := "."
				if strings.Contains(script, "go run ./") {
					dir = root
				}
				output, _ := shell(t, dir, script, "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
				transcript.WriteString(line + output)
			}
		}
		if transcript.String() != b.text && !*update {
			t.Errorf("the page shows\n%s\nbut the commands give\n%s", b.text, transcript.String())
		}
		return transcript.String()
	}
	return b.text
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

var localLink = regexp.MustCompile(`\]\(([\w./-]+)(#[\w-]+)?\)`)

func checkLinks(t *testing.T, path, page string) {
	for _, match := range localLink.FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		if _, err := os.Stat(filepath.Join(filepath.Dir(path), match[1])); err != nil {
			t.Errorf("a link is broken: %v", err)
		}
	}
}

// The picture's layout depends on the version of Graphviz, but its words do not.
func TestThePictureShowsTodaysAutomaton(t *testing.T) {
	picture := strings.NewReplacer("&#45;", "-", "&lt;", "<", "&gt;", ">").Replace(read(t, filepath.Join(root, "docs/cident.svg")))
	for _, state := range showJSON(t, example("cident")).States {
		for _, edge := range state.Edges {
			if !strings.Contains(picture, ">"+edge.On+"<") || !strings.Contains(picture, state.Accepts) {
				t.Errorf("docs/cident.svg lacks %s or %s", state.Accepts, edge.On)
			}
		}
	}
}
