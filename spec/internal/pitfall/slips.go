package pitfall

// This file checks values that are legal YAML, but do not mean what they look like.
// Each check returns nil if all is well.

import (
	"fmt"
	"regexp"
	"sort"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/source"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"gopkg.in/yaml.v3"
)

// Tagged refuses a scalar node of file whose text starts with !, which YAML takes off as a tag.
func Tagged(file *source.File, node *yaml.Node) *source.Problem {
	pos := yamldoc.PosOf(node)
	hasTag := node.Style&yaml.TaggedStyle != 0 && node.Tag != "!!str"
	hasBareTag := strings.HasPrefix(file.From(pos), "! ") // of which the node keeps no trace
	if !hasTag && !hasBareTag {
		return nil
	}
	return &source.Problem{
		Pos:  pos,
		Msg:  "YAML reads the ! as the start of a tag",
		Hint: "write the value in single quotes",
	}
}

// ambiguousEscapes mean one thing to YAML and another in a pattern. The key is what YAML makes of them.
var ambiguousEscapes = map[rune]struct{ spelling, meaning string }{
	'\b':     {`\b`, "a backspace"},
	'\u2029': {`\P`, "a paragraph separator"},
	'\u00A0': {`\_`, "a no-break space"},
}

// AmbiguousEscape refuses a pattern in double quotes in which YAML has taken an escape such as \b for its own.
func AmbiguousEscape(pattern yamldoc.Scalar) *source.Problem {
	if !pattern.IsDoubleQuoted() {
		return nil
	}
	for offset, c := range pattern.Value {
		escape, ok := ambiguousEscapes[c]
		if !ok {
			continue
		}
		pos := pattern.PosAt(offset)
		if !strings.HasPrefix(pattern.File.From(pos), escape.spelling) {
			return nil // the author has spelled the character out, and so means it
		}
		respell := strings.NewReplacer(string(c), escape.spelling, "\n", `\n`, "\t", `\t`, "\r", `\r`)
		meant := quote.Single(respell.Replace(pattern.Value))
		return &source.Problem{
			Pos:  pos,
			Msg:  fmt.Sprintf("in double quotes, YAML reads %s as %s", escape.spelling, escape.meaning),
			Hint: fmt.Sprintf(`write %s; if you do mean %s, write \x{%X}`, meant, escape.meaning, c),
		}
	}
	return nil
}

// patternLike tells the rest of a pattern from a remark: a remark has a space after its #, and reads as words.
var patternLike = regexp.MustCompile(`^#([^ #]|$| [^ ]*[\\\[\]*+?|][^ ]*$)`)

// CutShort warns if comment, which follows pattern, looks like a part of it.
// If broken is set, the pattern does not parse, and any comment is suspect.
func CutShort(pattern yamldoc.Scalar, comment string, broken bool) *source.Problem {
	isPlain := pattern.Style == 0
	if !isPlain || comment == "" || !broken && !patternLike.MatchString(comment) {
		return nil
	}
	pos := pattern.PosAt(len(pattern.Value))
	rest := pattern.File.From(pos)
	gap := strings.IndexByte(rest, '#')
	if gap <= 0 || strings.TrimSpace(rest[:gap]) != "" {
		return nil
	}
	pos.Column += gap
	short := quote.Single(pattern.Value)
	whole := quote.Single(pattern.Value + strings.TrimRight(rest, " \t"))
	return &source.Problem{
		Pos:     pos,
		Warning: true,
		Msg:     "YAML reads the rest of the line as a comment, so the pattern is just " + short,
		Hint:    fmt.Sprintf("write %s if the # belongs to it, or %s if not", whole, short),
	}
}

var freeSpacingFlag = regexp.MustCompile(`\(\?[imsU]*x`)

const blanks = " \t\n"

// Folded warns if pattern gains a newline or a space because it runs over several lines.
func Folded(pattern yamldoc.Scalar) *source.Problem {
	before, gained, after := firstFold(pattern)
	if gained == "" || freeSpacingFlag.MatchString(before) {
		return nil
	}
	what := "a space"
	if strings.Contains(gained, "\n") {
		what = "a newline"
	}
	const shown = 20 // characters on each side
	tail := []rune(before)
	tail = tail[max(0, len(tail)-shown):]
	excerpt := fmt.Sprintf("%s%s%.*s", string(tail), gained, shown, after)
	return &source.Problem{
		Pos:     pattern.PosAt(len(before)),
		Warning: true,
		Msg:     fmt.Sprintf("the pattern runs over several lines, so it gains %s here: it reads %q", what, excerpt),
		Hint: "start the pattern with (?x), which ignores white space outside classes; " +
			`where you mean some, write \n or [ ]`,
	}
}

// firstFold splits the value of s around the white space that it gains at the end of its first line, if any.
func firstFold(s yamldoc.Scalar) (before, gained, after string) {
	value := strings.TrimRight(s.Value, blanks)
	if !strings.ContainsAny(strings.TrimLeft(value, blanks), " \n") {
		return "", "", ""
	}
	// lineOf returns the line of the first character from offset on that is not blank.
	lineOf := func(offset int) int {
		for !utf8.RuneStart(value[offset]) {
			offset--
		}
		rest := strings.TrimLeft(value[offset:], blanks)
		return s.PosAt(len(value) - len(rest)).Line
	}
	firstLine := lineOf(0)
	isJoined := s.IsDoubleQuoted() && strings.HasSuffix(s.File.Line(firstLine), `\`)
	if isJoined || lineOf(len(value)-1) == firstLine {
		return "", "", ""
	}
	end := sort.Search(len(value), func(offset int) bool { return lineOf(offset) > firstLine })
	after = strings.TrimLeft(value[end:], blanks)
	return value[:end], value[end : len(value)-len(after)], after
}

// NotOneByte warns about a character such as é in text, for a spec whose encoding is bytes.
// There it is one Latin-1 byte, and not its two in UTF-8. isPattern says that text may have comments.
func NotOneByte(text yamldoc.Scalar, isPattern bool) *source.Problem {
	offset := strings.IndexFunc(text.Value, func(c rune) bool { return c >= utf8.RuneSelf })
	if offset < 0 || isPattern && endsInComment(text.Value[:offset]) {
		return nil
	}
	c, _ := utf8.DecodeRuneInString(text.Value[offset:])
	encoded := string(c)
	pos := text.PosAt(offset)
	if !strings.HasPrefix(text.File.From(pos), encoded) {
		return nil // YAML's escape "\xE9" gives the same text, and does name a byte
	}
	return &source.Problem{
		Pos:     pos,
		Warning: true,
		Msg: fmt.Sprintf("the encoding is bytes, so %q is the one byte 0x%02X, and does not match %q in a UTF-8 file",
			c, c, encoded),
		Hint: fmt.Sprintf(`in a pattern, write \x%02X\x%02X for its UTF-8 bytes, or \x%02X if you mean that one byte`,
			encoded[0], encoded[1], c),
	}
}

// endsInComment reports whether start, the start of a pattern, ends inside a comment of (?x).
func endsInComment(start string) bool {
	return freeSpacingFlag.MatchString(start) && strings.LastIndexByte(start, '#') > strings.LastIndexByte(start, '\n')
}

var commonEscapes = map[string]string{`\n`: "a newline", `\r`: "a carriage return", `\t`: "a tab"}

// KeptBackslash warns if result, what a replacement gives, is an escape such as \n that YAML has left as it is.
func KeptBackslash(result yamldoc.Scalar) *source.Problem {
	meaning, ok := commonEscapes[result.Value]
	if !ok || result.IsDoubleQuoted() {
		return nil
	}
	return &source.Problem{
		Pos:     result.PosAt(0),
		Warning: true,
		Msg:     fmt.Sprintf("outside double quotes, %s is a backslash and a letter, not %s", result.Value, meaning),
		Hint:    fmt.Sprintf(`write "%[1]s" for %s, or "\%[1]s" if you mean both characters`, result.Value, meaning),
	}
}

var oneEscape = regexp.MustCompile(`^"(\\[a-z"\\/])"`)

// LostBackslash warns if the text from, which a replacement turns into result, is an escape such as "\n"
// that YAML has already turned into that result.
func LostBackslash(from, result yamldoc.Scalar) *source.Problem {
	if !from.IsDoubleQuoted() || from.Value != result.Value {
		return nil
	}
	match := oneEscape.FindStringSubmatch(from.File.From(from.Start))
	if match == nil {
		return nil
	}
	return &source.Problem{
		Pos:     from.Start,
		Warning: true,
		Msg:     fmt.Sprintf("in double quotes, YAML reads %s as one character, which this replaces by itself", match[1]),
		Hint:    "write " + quote.Single(match[1]) + " to match the backslash too",
	}
}

var classLike = regexp.MustCompile(`^\[[^\s'"\]*][^\s'"\]]*\]`)

// onlyInClasses are the characters that make a list which is classLike an error.
const onlyInClasses = `-^\`

// ListForClass finds "except: [a-z]", where a list is allowed and a class was meant. node is the value of key in file.
func ListForClass(file *source.File, key string, node *yaml.Node) *source.Problem {
	if node.Kind != yaml.SequenceNode {
		return nil
	}
	pos := yamldoc.PosOf(node)
	written := classLike.FindString(file.From(pos))
	isSure := strings.ContainsAny(written, onlyInClasses)
	if written == "" || !isSure && strings.Contains(written, ",") {
		return nil
	}
	return &source.Problem{
		Pos:     pos,
		Warning: !isSure,
		Msg:     fmt.Sprintf("YAML reads %s as a list of patterns, not as a class", quote.Short(written)),
		Hint:    fmt.Sprintf("for a class write %s: %s; in a list, quote each pattern", key, quote.Single(written)),
	}
}
