package draft

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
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
	text, ok := decode(data)
	if !ok {
		return s, spec.Diagnostics{s.Diagnose(0, "the file starts as UTF-16, but is UTF-32 or damaged", "save it as UTF-8")}
	}
	s.Text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(text, "\uFEFF")) + "\n"
	for i := range len(s.Text) {
		if s.Text[i] == '\n' {
			s.lineStarts = append(s.lineStarts, i+1)
		}
	}
	return s, nil
}

// decode turns UTF-16, with or without a mark, into UTF-8. Other bytes stay as they are, since flex reads bytes.
func decode(data []byte) (text string, ok bool) {
	var order binary.ByteOrder = binary.LittleEndian
	switch zero := bytes.IndexByte(data[:min(len(data), 2)], 0); {
	case zero == 0, bytes.HasPrefix(data, []byte("\xFE\xFF")):
		order = binary.BigEndian
	case zero < 0 && !bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return string(data), true
	}
	units := make([]uint16, len(data)/2)
	if _, err := binary.Decode(data, order, units); err != nil || len(data)%2 != 0 || slices.Contains(units[:min(len(units), 2)], 0) {
		return "", false
	}
	chars := utf16.Decode(units)
	return string(chars), slices.Equal(utf16.Encode(chars), units)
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
