package source

import (
	"encoding/json"
	"fmt"
	"regexp"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/textfile"
)

// MaxSize bounds a file in bytes, and what its aliases expand to.
const MaxSize = 8 << 20

// Decode returns the text of data in a form that yaml.v3 can read, or the
// problem that prevents it. The file is never nil, so that a message can show its line.
func Decode(data []byte) (*File, *Problem) {
	if len(data) > MaxSize {
		msg := fmt.Sprintf("the spec is past the size limit of %d MiB", MaxSize>>20)
		return &File{}, &Problem{Pos: Start, Msg: msg, Hint: "is this the right file?"}
	}
	text, err := textfile.Decode(data)
	if err != nil {
		return &File{}, &Problem{Pos: Start, Msg: err.Error(), Hint: "save it as UTF-8"}
	}
	if utf8.ValidString(text) && json.Valid([]byte(text)) {
		text = jsonOnly.ReplaceAllStringFunc(text, respellForYAML)
	}
	file := &File{Lines: strings.Split(text, "\n")}
	return file, file.checkCharacters()
}

// jsonOnly matches what JSON strings allow and yaml.v3 does not: surrogate pairs, \/ and a few raw characters.
// It matches the other escapes too, so that the second half of \\ never starts one.
var jsonOnly = regexp.MustCompile(`(?i)\\ud[89ab]..\\ud[c-f]..|\\.|[\x7F-\x9F\x{2028}\x{2029}\x{FFFE}\x{FFFF}]`)

// respellForYAML returns YAML's spelling of a match of jsonOnly.
func respellForYAML(match string) string {
	if match == `\/` {
		return "/"
	}
	if len(match) == 2 && match[0] == '\\' {
		return match
	}
	var char string
	err := json.Unmarshal([]byte(`"`+match+`"`), &char)
	if err != nil {
		return match
	}
	c, _ := utf8.DecodeRuneInString(char)
	return fmt.Sprintf(`\U%08X`, c)
}

// checkCharacters finds the first character that yaml.v3 would refuse without
// saying where, or would take for a line break.
func (f *File) checkCharacters() *Problem {
	for i, line := range f.Lines {
		for offset, c := range line {
			if c == utf8.RuneError && !strings.HasPrefix(line[offset:], "\uFFFD") {
				b := line[offset]
				return &Problem{
					Pos:  f.PosIn(i+1, offset),
					Msg:  fmt.Sprintf("the file is not UTF-8: byte 0x%02X looks like Latin-1 or another code page", b),
					Hint: fmt.Sprintf(`save the file as UTF-8, or spell the character in a pattern as '\x%02X'`, b),
				}
			}
			if needsEscape(c) {
				return &Problem{
					Pos:  f.PosIn(i+1, offset),
					Msg:  fmt.Sprintf("the character %U cannot stand in a YAML file", c),
					Hint: fmt.Sprintf(`spell it '\u%04X' in a pattern, or "\u%04[1]X" in other text`, c),
				}
			}
		}
	}
	return nil
}

// needsEscape reports whether c cannot stand as itself in a line of YAML.
func needsEscape(c rune) bool {
	switch c {
	case '\t':
		return false
	case '\u2028', '\u2029', '\uFFFE', '\uFFFF':
		return true
	}
	return c < ' ' || 0x7F <= c && c <= 0x9F
}
