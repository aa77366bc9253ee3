package draft

import (
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/textfile"
)

// A Source is a file that is being imported. Places in it are byte offsets into Text.
type Source struct {
	Name       string
	Text       string // each line ends with \n, the last one too
	lineStarts []int
}

// Read decodes the file called name. It returns a diagnostic if data is too large or no text.
func Read(name string, data []byte) (*Source, spec.Diagnostics) {
	s := &Source{Name: name, lineStarts: []int{0}}
	if len(data) > spec.MaxFileSize {
		msg := fmt.Sprintf("the file is past the size limit of %d MiB", spec.MaxFileSize>>20)
		return s, spec.Diagnostics{s.Diagnose(0, msg, "")}
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return s, spec.Diagnostics{s.Diagnose(0, err.Error(), "save it as UTF-8")}
	}
	s.Text = text + "\n"
	for i := range len(s.Text) {
		if s.Text[i] == '\n' {
			s.lineStarts = append(s.lineStarts, i+1)
		}
	}
	return s, nil
}

// Line returns the number of the line that holds offset.
func (s *Source) Line(offset int) int {
	line, _ := slices.BinarySearch(s.lineStarts, offset+1)
	return line
}

// Diagnose returns an error about the text at offset.
func (s *Source) Diagnose(offset int, msg, hint string) spec.Diagnostic {
	line := s.Line(offset)
	start := s.lineStarts[line-1]
	text, _, _ := strings.Cut(s.Text[start:], "\n")
	pos := spec.Pos{Line: line, Column: utf8.RuneCountInString(s.Text[start:offset]) + 1}
	return spec.Diagnostic{File: s.Name, Pos: pos, Msg: msg, Hint: hint, SourceLine: text}
}

// Warn returns a warning about the text at offset.
func (s *Source) Warn(offset int, msg, hint string) spec.Diagnostic {
	warning := s.Diagnose(offset, msg, hint)
	warning.Warning = true
	return warning
}
