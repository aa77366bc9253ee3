package python_test

import (
	"bufio"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/python"
)

// describe lists tokens as testdata/tokens.py does.
func describe(src []byte) string {
	var list strings.Builder
	s := python.NewScanner(src)
	for t := range s.All() {
		switch t.Kind {
		case python.Newline, python.Indent, python.Dedent, python.Illegal:
			fmt.Fprintf(&list, "%v;", t.Kind)
		case python.Name, python.Number, python.String:
			fmt.Fprintf(&list, "%v %v %v;", t.Kind, s.Position(t.Start), s.Position(t.End))
		default:
			fmt.Fprintf(&list, "Op %v %v;", s.Position(t.Start), s.Position(t.End))
		}
	}
	return list.String()
}

// knownDifferences are the files that differ, and why.
var knownDifferences = map[string]string{
	"py2_test_grammar.py":         "it is Python 2, and tokenize takes the space before an illegal backquote for a second error",
	"test_unicode_identifiers.py": "tokenize reads names with \\w, which lacks the variation selector that Python allows",
}

// needPython skips the test for a reason that CI must never have.
func needPython(t *testing.T, reason string) {
	if os.Getenv("CI") != "" {
		t.Fatal(reason)
	}
	t.Skip(reason)
}

func TestAgreesWithTokenize(t *testing.T) {
	// Later versions take f-strings apart.
	interpreter := ""
	for _, name := range []string{"python3", "python3.11"} {
		if exec.Command(name, "-c", "import sys; sys.exit(sys.version_info[:2] != (3, 11))").Run() == nil && interpreter == "" {
			interpreter = name
		}
	}
	if interpreter == "" {
		needPython(t, "python3 is missing, or is not version 3.11")
	}
	command := exec.CommandContext(t.Context(), interpreter, "testdata/tokens.py")
	command.Stderr = os.Stderr
	output, err := command.StdoutPipe()
	if err == nil {
		err = command.Start()
	}
	if err != nil {
		t.Fatal(err)
	}
	lines, agreed := bufio.NewScanner(output), 0
	for lines.Buffer(nil, 1<<30); lines.Scan(); {
		path := lines.Text()
		src, err := os.ReadFile(path)
		if err != nil || !lines.Scan() {
			t.Fatalf("%s: %v", path, err)
		}
		got, want := describe(src), lines.Text()
		if reason := knownDifferences[filepath.Base(path)]; got == want {
			agreed++
		} else if reason != "" {
			t.Logf("%s differs: %s", path, reason)
		} else {
			at := 0
			for at < min(len(got), len(want)) && got[at] == want[at] {
				at++
			}
			t.Errorf("%s:\n got ...%.120s\nwant ...%.120s", path, got[max(0, at-50):], want[max(0, at-50):])
		}
	}
	if err := command.Wait(); err != nil || agreed < 500 {
		t.Errorf("python3: %v, after %d files", err, agreed)
	}
	t.Logf("%d files agree", agreed)
}

func TestBadDedent(t *testing.T) {
	s := python.NewStringScanner("if a:\n    b\n  c\n")
	for s.Peek().Kind != python.EOF && s.Err() == nil {
		s.Next()
	}
	if got, want := fmt.Sprint(s.Err()), "3:3: this line is dedented to a column where no open block starts"; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}
