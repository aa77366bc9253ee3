package spec

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"sync"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/textfile"
)

// MaxFileSize bounds a spec, and what its aliases expand to. It is far above
// any real grammar, and keeps a wrong file from filling memory.
const MaxFileSize = 8 << 20

// A source is the text of a spec as UTF-8 with \n line ends.
type source struct {
	file  string
	lines []string

	longLines sync.Map // by line number: the offset of each columnStep-th character, as []int
}

// columnStep bounds the walk to a column. A spec in JSON may be one line of megabytes.
const columnStep = 1024

func sizeOf(lines []string) (bytes int) {
	for _, line := range lines {
		bytes += len(line) + 1
	}
	return bytes
}

func (s *source) line(number int) string {
	if number < 1 || number > len(s.lines) {
		return ""
	}
	return s.lines[number-1]
}

func (s *source) diagnose(pos Pos, msg, hint string) Diagnostic {
	return Diagnostic{File: s.file, Pos: pos, Msg: msg, Hint: hint, SourceLine: s.line(pos.Line)}
}

func posInLine(number int, line string, offset int) Pos {
	return Pos{number, utf8.RuneCountInString(line[:offset]) + 1}
}

// from returns the rest of the line that pos is in.
func (s *source) from(pos Pos) string {
	line, column := s.line(pos.Line), 1
	if pos.Column > columnStep && line != "" {
		offsets := s.columnOffsets(pos.Line)
		step := min((pos.Column-1)/columnStep, len(offsets)-1)
		line, column = line[offsets[step]:], 1+step*columnStep
	}
	for offset := range line {
		if column == pos.Column {
			return line[offset:]
		}
		column++
	}
	return ""
}

func (s *source) columnOffsets(number int) []int {
	if known, ok := s.longLines.Load(number); ok {
		return known.([]int)
	}
	var offsets []int
	count := 0
	for offset := range s.line(number) {
		if count%columnStep == 0 {
			offsets = append(offsets, offset)
		}
		count++
	}
	s.longLines.Store(number, offsets)
	return offsets
}

// decode undoes the differences between the ways that editors save a file.
func decode(file string, data []byte) (*source, Diagnostics) {
	src := &source{file: file}
	refuse := func(msg, hint string) (*source, Diagnostics) {
		return nil, Diagnostics{src.diagnose(Pos{1, 1}, msg, hint)}
	}
	if len(data) > MaxFileSize {
		return refuse(fmt.Sprintf("the spec is past the size limit of %d MiB", MaxFileSize>>20), "is this the right file?")
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return refuse(err.Error(), "save it as UTF-8")
	}
	if utf8.ValidString(text) && json.Valid([]byte(text)) {
		text = jsonAsYAML(text)
	}
	src.lines = strings.Split(text, "\n")
	return src, src.checkCharacters()
}

var jsonOnly = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|\\.|[\x7F-\x9F\x{2028}\x{2029}\x{FFFE}\x{FFFF}]`)

// jsonAsYAML respells what JSON strings allow and yaml.v3 does not: surrogate
// pairs, \/ and a few raw characters.
func jsonAsYAML(text string) string {
	return jsonOnly.ReplaceAllStringFunc(text, func(match string) string {
		var char string
		if len(match) == 2 && match[0] == '\\' && match != `\/` || json.Unmarshal([]byte(`"`+match+`"`), &char) != nil {
			return match
		}
		c, _ := utf8.DecodeRuneInString(char)
		if c == '/' {
			return char
		}
		return fmt.Sprintf(`\U%08X`, c)
	})
}

// checkCharacters finds the first character that yaml.v3 would refuse without
// saying where, or would take for a line break.
func (s *source) checkCharacters() Diagnostics {
	for i, line := range s.lines {
		for offset, c := range line {
			var msg, hint string
			switch {
			case c == utf8.RuneError && !strings.HasPrefix(line[offset:], "\uFFFD"):
				msg = fmt.Sprintf("the file is not UTF-8: byte 0x%02X looks like Latin-1 or another code page", line[offset])
				hint = fmt.Sprintf(`save the file as UTF-8, or spell the character in a pattern as '\x%02X'`, line[offset])
			case c < ' ' && c != '\t', 0x7F <= c && c <= 0x9F, c == 0x2028, c == 0x2029, c == 0xFFFE, c == 0xFFFF:
				msg = fmt.Sprintf("the character %U cannot stand in a YAML file", c)
				hint = fmt.Sprintf(`spell it '\u%04X' in a pattern, or "\u%04[1]X" in other text`, c)
			default:
				continue
			}
			return Diagnostics{s.diagnose(posInLine(i+1, line, offset), msg, hint)}
		}
	}
	return nil
}
