package flex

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

// This file holds the text of the flex file, the place that is being read, and messages about places.

func (im *importer) load(data []byte) {
	im.lineStarts = []int{0}
	if len(data) > spec.MaxFileSize {
		im.errorAt(0, fmt.Sprintf("the file is past the size limit of %d MiB", spec.MaxFileSize>>20), "")
		return
	}
	text, ok := decode(data)
	if !ok {
		im.errorAt(0, "the file starts as UTF-16, but is UTF-32 or damaged", "save it as UTF-8")
		return
	}
	im.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimLeft(text, "\uFEFF")) + "\n"
	for i := range len(im.text) {
		if im.text[i] == '\n' {
			im.lineStarts = append(im.lineStarts, i+1)
		}
	}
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

func (im *importer) lineOf(offset int) int {
	line, _ := slices.BinarySearch(im.lineStarts, offset+1)
	return line
}

func (im *importer) diagnose(offset int, msg, hint string) spec.Diagnostic {
	line := im.lineOf(offset)
	start := im.lineStarts[line-1]
	text, _, _ := strings.Cut(im.text[start:], "\n")
	pos := spec.Pos{Line: line, Column: utf8.RuneCountInString(im.text[start:offset]) + 1}
	return spec.Diagnostic{File: im.name, Pos: pos, Msg: msg, Hint: hint, SourceLine: text}
}

func (im *importer) errorAt(offset int, msg, hint string) {
	im.errors = append(im.errors, im.diagnose(offset, msg, hint))
}

func (im *importer) warnAt(offset int, msg, hint string) {
	warning := im.diagnose(offset, msg, hint)
	warning.Warning = true
	im.warnings = append(im.warnings, warning)
}

func (im *importer) rest() string          { return im.text[im.pos:] }
func (im *importer) at(prefix string) bool { return strings.HasPrefix(im.rest(), prefix) }

func (im *importer) skipBlanks() { im.pos = len(im.text) - len(strings.TrimLeft(im.rest(), " \t")) }

// restOfLine reads up to the next line.
func (im *importer) restOfLine() string {
	line, _, _ := strings.Cut(im.rest(), "\n")
	im.pos = min(im.pos+len(line)+1, len(im.text))
	return line
}

// through reads from a two-character opener past its closer, and returns what is between them.
func (im *importer) through(closer string) string {
	start := im.pos
	inside, _, closed := strings.Cut(im.text[start+2:], closer)
	if !closed {
		im.errorAt(start, fmt.Sprintf("this %s is never closed by %s", im.text[start:start+2], strings.TrimSpace(closer)), "")
	}
	im.pos = min(start+2+len(inside)+len(closer), len(im.text))
	return inside
}
