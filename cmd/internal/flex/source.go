package flex

import (
	"fmt"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draft"
)

// This file holds the text of the flex file, the place that is being read, and messages about places.

func (im *importer) load(data []byte) {
	im.source, im.errors = draft.Read(im.name, data)
	im.text = im.source.Text
}

func (im *importer) lineOf(offset int) int { return im.source.Line(offset) }

func (im *importer) errorAt(offset int, msg, hint string) {
	im.errors = append(im.errors, im.source.Diagnose(offset, msg, hint))
}

func (im *importer) warnAt(offset int, msg, hint string) {
	im.warnings = append(im.warnings, im.source.Warn(offset, msg, hint))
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
