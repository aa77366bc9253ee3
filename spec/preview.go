package spec

import (
	"bytes"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// yaml.v3 takes 160 bytes for each value, and builds them all before any can be
// looked at. So a file with millions of values is first read with its long lists
// cut short, which is enough to see that it has the wrong shape.
const (
	keptItems   = 1000    // of each list
	minCutItems = 500_000 // in all; fewer are not worth reading twice
)

// wrongShape matches the messages that hold for the whole file if they hold for the
// cut one. Others may not: a test can name a keyword that was cut.
var wrongShape = regexp.MustCompile(`^(this is not valid YAML|duplicate key|unknown key)| must be (a list|a mapping|text), `)

// previewFaults returns the errors that show without reading all items of long lists.
func (r *reader) previewFaults(text string) Diagnostics {
	if len(text) < minCutItems {
		return nil
	}
	cut := []byte(text)
	if blankFlowItems(cut)+blankBlockItems(cut) < minCutItems {
		return nil
	}
	found := read(r.spec.source, strings.Split(strings.ReplaceAll(string(cut), "\x00", ""), "\n")).errors
	rest := slices.Clone(found[min(len(found), maxErrors):]) // says that there are more
	if found = slices.DeleteFunc(found, func(d Diagnostic) bool { return !wrongShape.MatchString(d.Msg) }); len(found) == 0 {
		return nil
	}
	return append(found, rest...)
}

// blank overwrites each character but the line ends with a space, so that all positions
// stay. The further bytes of a wide character become zeros, which no spec holds.
func blank(text []byte) {
	for i, c := range text {
		if !utf8.RuneStart(c) {
			text[i] = 0
		} else if c != '\n' {
			text[i] = ' '
		}
	}
}

// isBare reports whether c cannot start or end any YAML construct.
func isBare(c byte) bool {
	return c == ' ' || c == '_' || c >= utf8.RuneSelf || '0' <= c && c <= '9' || 'a' <= c|0x20 && c|0x20 <= 'z' ||
		strings.IndexByte(`+./=()^$~;<\`, c) >= 0
}

// blankFlowItems cuts each long run of small items short, such as a, b or {a}, {b}, and
// counts those that it drops. Such a run may also stand in a text, whose shape stays the same.
func blankFlowItems(text []byte) (dropped int) {
	items, start, lineStart, depth, mayBeComment := 0, 0, 0, 0, false
	for i, c := range text {
		if c == '\n' {
			lineStart = i + 1
		}
		switch {
		case c == ',':
			if items++; depth > 0 {
				items = 1
			} else if items > keptItems {
				blank(text[start : i+1])
				dropped++
			}
			start, depth = i+1, 0
		case c == '[' || c == '{':
			depth++
		case (c == ']' || c == '}') && depth > 0:
			depth--
		case isBare(c), c == '?' && i == start, c == '\n' && !mayBeComment:
		case (c == ':' || c == '-') && lineStart <= start:
		default:
			items, mayBeComment = 0, c == '#' || mayBeComment && c != '\n'
		}
	}
	return dropped
}

// blankBlockItems does the same for lines of a dash and bare words, in one column.
func blankBlockItems(text []byte) (dropped int) {
	items, column := 0, -1
	var previous []byte
	for line := range bytes.Lines(text) {
		rest := bytes.TrimLeft(line, " ")
		words, isItem := bytes.CutPrefix(bytes.TrimSuffix(rest, []byte("\n")), []byte("-"))
		isItem = isItem && (len(words) == 0 || words[0] == ' ') && !slices.ContainsFunc(words, func(c byte) bool { return !isBare(c) })
		if !isItem || len(line)-len(rest) != column {
			items, column = 0, len(line)-len(rest)
		}
		// The last item stays, since it may go on below.
		if items++; items > keptItems+1 {
			blank(previous)
			dropped++
		}
		previous = line
	}
	return dropped
}
