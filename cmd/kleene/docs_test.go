package main

import (
	"cmp"
	"flag"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "put the commands' real output and exit codes in the docs")

// A block is a fenced block of a page. A comment before it can say how to test it:
//
//	<!-- save: NAME -->   it is a file for the commands that follow
//	<!-- from: PATH -->   it is part of that file of the checkout
//	<!-- steps: NAME -->  an install test runs it
//	<!-- exit: 0,1 -->    these are its commands' exit codes, which are otherwise all 0
//
// Every console block is run, and every other YAML block that has tokens is checked.
type block struct {
	directive, name, language, text string
	start, end                      int // in the page, with the comment and the fences
}

func (b block) String() string {
	fence := "```" + b.language + "\n" + b.text + "```"
	if b.directive == "" {
		return fence
	}
	return fmt.Sprintf("<!-- %s: %s -->\n%s", b.directive, b.name, fence)
}

var fenced = regexp.MustCompile("(?ms)^(?:<!-- (\\w+): (\\S+) -->\n)?```(\\w*)\n(.*?)^```$")

func blocksOf(page string) (blocks []block) {
	for _, at := range fenced.FindAllStringIndex(page, -1) {
		match := fenced.FindStringSubmatch(page[at[0]:at[1]])
		blocks = append(blocks, block{match[1], match[2], match[3], match[4], at[0], at[1]})
	}
	return blocks
}

// shell runs a script, and returns what it prints and its exit code.
func shell(t *testing.T, dir, script string, env ...string) (output string, code int) {
	if runtime.GOOS == "windows" {
		t.Skip("the docs' commands are for a POSIX shell")
	}
	command := exec.Command("sh", "-ec", script)
	command.Dir, command.Env = dir, append(append(os.Environ(), "GOWORK=off", "GOPACKAGE=", "NO_COLOR="), env...)
	printed, err := command.CombinedOutput()
	if command.ProcessState == nil {
		t.Fatal(err)
	}
	return string(printed), command.ProcessState.ExitCode()
}

func mustShell(t *testing.T, dir, script string, env ...string) string {
	t.Helper()
	output, code := shell(t, dir, script, env...)
	if code != 0 {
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
			page := read(t, path)
			// The tutorial starts in an empty folder; the other pages, as if in the checkout.
			if filepath.Base(path) != "tutorial.md" {
				if err := os.Symlink(filepath.Join(root, "examples"), "examples"); err != nil {
					t.Fatal(err)
				}
			}
			for _, link := range brokenLinks(path, page) {
				t.Errorf("the link to %s is broken", link)
			}
			updated, copied := "", 0
			for _, b := range blocksOf(page) {
				updated, copied = updated+page[copied:b.start]+checkBlock(t, b, bin).String(), b.end
			}
			if *update {
				write(t, path, updated+page[copied:])
			}
		})
	}
}

// checkBlock returns the block as it should be.
func checkBlock(t *testing.T, b block, bin string) block {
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
		actual := runConsole(t, b, bin)
		if actual != b && !*update {
			t.Errorf("the page shows\n%s\nbut the commands give\n%s", b, actual)
		}
		return actual
	}
	return b
}

// runConsole returns a console block with its commands' real output and exit codes.
func runConsole(t *testing.T, b block, bin string) block {
	var transcript strings.Builder
	var codes []string
	failed := false
	for line := range strings.Lines(b.text) {
		if script, ok := strings.CutPrefix(line, "$ "); ok {
			dir := "."
			if strings.Contains(script, "go run ./") {
				dir = root
			}
			output, code := shell(t, dir, script, "PATH="+bin+string(filepath.ListSeparator)+os.Getenv("PATH"))
			transcript.WriteString(line + output)
			codes, failed = append(codes, strconv.Itoa(code)), failed || code != 0
		}
	}
	b.text, b.directive, b.name = transcript.String(), "", ""
	if failed {
		b.directive, b.name = "exit", strings.Join(codes, ",")
	}
	return b
}

func squeeze(text string) string { return strings.Join(strings.Fields(text), " ") }

var (
	localLink   = regexp.MustCompile(`\]\(([^():#\s]*)(?:#([^()\s]+))?\)`)
	codeSpan    = regexp.MustCompile("`[^`\n]*`")
	heading     = regexp.MustCompile(`(?m)^#+ (.*)`)
	notInAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

// anchorsOf names a page's headings as GitHub does.
func anchorsOf(page string) (anchors []string) {
	seen := map[string]int{}
	for _, match := range heading.FindAllStringSubmatch(fenced.ReplaceAllString(page, ""), -1) {
		anchor := strings.ReplaceAll(notInAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-")
		if seen[anchor]++; seen[anchor] > 1 {
			anchor += "-" + strconv.Itoa(seen[anchor]-1)
		}
		anchors = append(anchors, anchor)
	}
	return anchors
}

// brokenLinks returns the links of a page that lead to no file, or to no heading in it.
func brokenLinks(path, page string) (broken []string) {
	for _, match := range localLink.FindAllStringSubmatch(codeSpan.ReplaceAllString(fenced.ReplaceAllString(page, ""), ""), -1) {
		target, anchor := filepath.Join(filepath.Dir(path), cmp.Or(match[1], filepath.Base(path))), match[2]
		_, err := os.Stat(target)
		text, _ := os.ReadFile(target) // a folder has no headings
		if err != nil || anchor != "" && !slices.Contains(anchorsOf(string(text)), anchor) {
			broken = append(broken, strings.Trim(match[0], "]()"))
		}
	}
	return broken
}

func TestBrokenLinksAreFound(t *testing.T) {
	inScratch(t)
	write(t, "other.md", "## The `go/token` way, again\n```sh\n# comment\n```\n")
	page := "# Own\n[a](#own) [b](#gone) [c](other.md#the-gotoken-way-again) [d](other.md#comment) [e](gone.md) [f](https://go.dev/#x) `[g](h)`"
	if got, want := brokenLinks(write(t, "page.md", page), page), []string{"#gone", "other.md#comment", "gone.md"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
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
