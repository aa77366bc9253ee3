// Package flex turns a flex or lex file into a Kleene spec.
package flex

import (
	"bytes"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// An importer reads one file. Places in it are byte offsets.
type importer struct {
	name       string
	text       string
	pos        int
	lineStarts []int

	definitions map[string]*definition
	defined     []*definition
	conditions  []*condition // INITIAL first
	rules       []*rule
	rulesStart  int
	foldCase    bool
	noDefault   bool
	kinds       kindNames
	expansions  int

	errors, warnings spec.Diagnostics
}

type definition struct {
	name, text string
	offset     int
	translated string // set once a rule uses it as a fragment
	open       bool   // it is being expanded
}

// A condition is a start condition, which becomes a mode.
type condition struct {
	name, mode string
	exclusive  bool
}

type rule struct {
	offset     int
	conditions []*condition // nil for all that are not exclusive
	pattern    rulePattern
	head, tail *pattern.Node // of pattern, parsed
	action     action
	notes      []string // warnings about it, repeated as comments
}

func (r *rule) activeIn(c *condition) bool {
	return r.conditions == nil && !c.exclusive || slices.Contains(r.conditions, c)
}

// Import returns the spec for a flex file, and a warning about each thing that does not carry over.
// Its error is a [spec.Diagnostics].
func Import(name string, data []byte) (yaml string, warnings spec.Diagnostics, err error) {
	im := &importer{name: name, definitions: map[string]*definition{}, conditions: []*condition{{name: "INITIAL", mode: "Main"}}}
	im.load(data)
	if im.errors == nil {
		im.readDefinitions()
	}
	if im.errors == nil {
		im.readRules()
	}
	if im.errors == nil {
		im.parseRules()
	}
	if im.errors != nil {
		return "", nil, append(im.errors, im.warnings...).Sorted()
	}
	im.checkTrailingContexts()
	im.checkDefaultRule()
	yaml = im.write()
	if _, err := spec.Parse(name+" as a spec", []byte(yaml)); err != nil {
		return "", im.warnings.Sorted(), err
	}
	return yaml, im.warnings.Sorted(), nil
}

func (im *importer) load(data []byte) {
	im.lineStarts = []int{0}
	switch {
	case len(data) > spec.MaxFileSize:
		im.errorAt(0, fmt.Sprintf("the file is past the size limit of %d MiB", spec.MaxFileSize>>20), "")
	case bytes.HasPrefix(data, []byte("\xFF\xFE")), bytes.HasPrefix(data, []byte("\xFE\xFF")), bytes.IndexByte(data[:min(len(data), 2)], 0) >= 0:
		im.errorAt(0, "the file is UTF-16 or UTF-32, which flex does not read either", "save it as UTF-8")
	default:
		im.text = strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(strings.TrimPrefix(string(data), "\uFEFF")) + "\n"
	}
	for i := range len(im.text) {
		if im.text[i] == '\n' {
			im.lineStarts = append(im.lineStarts, i+1)
		}
	}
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

// warnAbout also puts the warning beside the rule in the spec.
func (im *importer) warnAbout(r *rule, offset int, msg, hint string) {
	im.warnAt(offset, msg, hint)
	r.notes = append(r.notes, fmt.Sprintf("line %d: %s", im.lineOf(offset), msg))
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
