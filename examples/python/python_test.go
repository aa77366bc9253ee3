package python_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/examples/internal/installed"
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

// interpreter finds Python 3.11. Later versions take f-strings apart.
func interpreter(t *testing.T) string {
	for _, name := range []string{"python3", "python3.11"} {
		if exec.Command(name, "-c", "import sys; sys.exit(sys.version_info[:2] != (3, 11))").Run() == nil {
			return name
		}
	}
	installed.Missing(t, "Python 3.11")
	return ""
}

func TestAgreesWithTokenize(t *testing.T) {
	python3 := interpreter(t)
	library := installed.Ask(t, nil, python3, "-c", "import sysconfig; print(sysconfig.get_path('stdlib'))")[0]
	paths := installed.Files(t, library, 40, ".py")
	agreed := 0
	for i, want := range installed.Ask(t, paths, python3, "testdata/tokens.py") {
		if want == "not UTF-8" {
			continue
		}
		path := paths[i]
		got := describe(installed.Read(t, path))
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
	if t.Logf("%d files agree", agreed); agreed < 30 {
		t.Error("too few files were found")
	}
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
