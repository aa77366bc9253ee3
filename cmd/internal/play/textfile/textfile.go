// Package textfile turns a file into the plain text that a browser's text box
// holds, and puts edits back without changing how the file was saved: its
// encoding, its byte-order mark and its line ends.
// [New] reads a file, [File.Text] gives its text, and [File.Edited] its new bytes.
package textfile

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"
	"unicode/utf16"
	"unicode/utf8"
)

// A File is the bytes of a file, and how to read them.
type File struct {
	data []byte
	mark int       // the length of the byte-order mark
	wide byteOrder // nil for UTF-8
}

type byteOrder interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// New takes data for UTF-8, unless it starts with a UTF-16 byte-order mark.
func New(data []byte) File {
	switch {
	case bytes.HasPrefix(data, []byte("\xEF\xBB\xBF")):
		return File{data, 3, nil}
	case bytes.HasPrefix(data, []byte("\xFF\xFE")):
		return File{data, 2, binary.LittleEndian}
	case bytes.HasPrefix(data, []byte("\xFE\xFF")):
		return File{data, 2, binary.BigEndian}
	}
	return File{data: data}
}

// NewYAML is [New] that also knows UTF-16 by an ASCII character at its start, as YAML does.
func NewYAML(data []byte) File {
	switch {
	case len(data) >= 2 && data[0] != 0 && data[1] == 0:
		return File{data, 0, binary.LittleEndian}
	case len(data) >= 2 && data[0] == 0 && data[1] != 0:
		return File{data, 0, binary.BigEndian}
	}
	return New(data)
}

// charAt returns the character at offset. What cannot be decoded reads as U+FFFD.
func (f File) charAt(offset int) (c rune, width int) {
	rest := f.data[offset:]
	if f.wide == nil {
		return utf8.DecodeRune(rest)
	}
	if len(rest) < 2 {
		return utf8.RuneError, len(rest)
	}
	unit := rune(f.wide.Uint16(rest))
	if !utf16.IsSurrogate(unit) {
		return unit, 2
	}
	if len(rest) < 4 {
		return utf8.RuneError, 2
	}
	c = utf16.DecodeRune(unit, rune(f.wide.Uint16(rest[2:])))
	if c == utf8.RuneError {
		return c, 2
	}
	return c, 4
}

func (f File) encode(text string) (data []byte) {
	if f.wide == nil {
		return []byte(text)
	}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = f.wide.AppendUint16(data, unit)
	}
	return data
}

type line struct {
	text string // without the line end
	raw  []byte // text as the file spells it
	end  string // empty for the last line
}

// lines returns one line more than there are line ends.
func (f File) lines() (lines []line) {
	var text []rune
	start := f.mark
	for offset := f.mark; offset < len(f.data); {
		c, width := f.charAt(offset)
		if c != '\r' && c != '\n' {
			text = append(text, c)
			offset += width
			continue
		}
		l := line{text: string(text), raw: f.data[start:offset], end: string(c)}
		offset += width
		if next, width := f.charAt(offset); c == '\r' && next == '\n' {
			l.end = "\r\n"
			offset += width
		}
		lines = append(lines, l)
		text = text[:0]
		start = offset
	}
	return append(lines, line{text: string(text), raw: f.data[start:]})
}

// Text returns the text without a byte-order mark, and with \n for each line end.
func (f File) Text() string {
	var texts []string
	for _, l := range f.lines() {
		texts = append(texts, l.text)
	}
	return strings.Join(texts, "\n")
}

// Edited returns the file's bytes once its [File.Text] has been changed to text. Lines that
// are still there keep their bytes, and new ones get the file's commonest line end.
func (f File) Edited(text string) []byte {
	old := f.lines()
	usualEnd := commonestEnd(old)
	texts := strings.Split(text, "\n")
	data := slices.Clone(f.data[:f.mark])
	afterCR := false
	for i, l := range matchLines(old, texts) {
		isLast := i == len(texts)-1
		// Half a unit of UTF-16 can only stay at the very end.
		hasHalfUnit := f.wide != nil && len(l.raw)%2 == 1
		if l.text != texts[i] || hasHalfUnit && !isLast {
			l.raw = f.encode(texts[i])
		}
		if isLast {
			l.end = ""
		} else if l.end == "" {
			l.end = usualEnd
		}
		// A lone \r and the \n of an empty line would read as one line end.
		if afterCR && len(l.raw) == 0 && l.end == "\n" {
			l.end = "\r"
		}
		data = append(data, l.raw...)
		data = append(data, f.encode(l.end)...)
		afterCR = l.end == "\r"
	}
	return data
}

// matchLines returns, for each of texts, the line of old that it comes from, or the zero line.
func matchLines(old []line, texts []string) []line {
	shorter := min(len(old), len(texts))
	head := 0
	for head < shorter && old[head].text == texts[head] {
		head++
	}
	tail := 0
	for head+tail < shorter && old[len(old)-1-tail].text == texts[len(texts)-1-tail] {
		tail++
	}
	middle := matchMovedLines(old[head:len(old)-tail], texts[head:len(texts)-tail])
	return slices.Concat(old[:head], middle, old[len(old)-tail:])
}

// matchMovedLines is matchLines for the stretch that differs, in which lines may have changed places.
func matchMovedLines(old []line, texts []string) []line {
	byText := map[string][]line{}
	for _, l := range old {
		byText[l.text] = append(byText[l.text], l)
	}
	matched := make([]line, len(texts))
	for i, text := range texts {
		if same := byText[text]; len(same) > 0 {
			matched[i] = same[0]
			byText[text] = same[1:]
		} else if len(old) == len(texts) {
			matched[i] = old[i] // it was edited where it stood
		}
	}
	return matched
}

func commonestEnd(lines []line) string {
	counts := map[string]int{}
	for _, l := range lines {
		counts[l.end]++
	}
	return slices.MaxFunc([]string{"\n", "\r\n", "\r"}, func(a, b string) int { return counts[a] - counts[b] })
}

// Traits names how the file differs from plain UTF-8 with \n line ends.
func (f File) Traits() (traits []string) {
	switch {
	case f.wide != nil:
		traits = append(traits, "UTF-16")
	case !utf8.Valid(f.data):
		traits = append(traits, "not UTF-8")
	case f.mark > 0:
		traits = append(traits, "byte-order mark")
	}
	lines := f.lines()
	if slices.ContainsFunc(lines, func(l line) bool { return l.end == "\r\n" }) {
		traits = append(traits, "CRLF")
	}
	if slices.ContainsFunc(lines, func(l line) bool { return l.end == "\r" }) {
		traits = append(traits, "CR")
	}
	return traits
}

// Indexes returns, for each byte offset up to the file's length, the index in
// [File.Text] as JavaScript counts: in 16-bit units.
func (f File) Indexes() []int {
	indexes := make([]int, f.mark, len(f.data)+1)
	index := 0
	for offset := f.mark; offset < len(f.data); {
		c, width := f.charAt(offset)
		for range width {
			indexes = append(indexes, index)
		}
		offset += width
		next, _ := f.charAt(offset)
		// The text has no \r before a \n.
		if c != '\r' || next != '\n' {
			index += utf16.RuneLen(c)
		}
	}
	return append(indexes, index)
}
