package machine

import (
	"bytes"
	"fmt"
	"iter"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// maxModeDepth bounds the mode stack, so that hostile input cannot fill memory with it.
const maxModeDepth = 100_000

// A Token is a piece of the input, with more detail than a generated scanner gives.
type Token struct {
	Kind       spec.KindID
	Start, End int
	Skipped    bool   // only returned to those who keep skipped tokens
	Error      string // for Illegal: what is wrong
	ErrorAt    int    // for Illegal: the offset that Error is about
}

// Scan yields all tokens of src, the skipped ones too, and no EOF.
func (m *Machine) Scan(src []byte) iter.Seq[Token] { return m.Trace(src, nil) }

// Trace is [Machine.Scan] that also tells step of each character read, before
// the token that the search leads to.
func (m *Machine) Trace(src []byte, step func(Step)) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		text := &matcher{Machine: m, src: src, trace: step, known: map[visit]bool{}}
		switch {
		case m.Spec.Bytes:
		case bytes.HasPrefix(src, []byte("\xEF\xBB\xBF")):
			text.first = len("\xEF\xBB\xBF")
		case bytes.HasPrefix(src, []byte("\xFF\xFE")), bytes.HasPrefix(src, []byte("\xFE\xFF")):
			yield(illegal(0, len(src), "the input starts with a UTF-16 byte-order mark; convert it to UTF-8"))
			return
		}
		tokens := text.tokens
		if m.Spec.Indent != nil {
			tokens = withLayout(m.Spec.Indent, src, text.first, tokens)
		}
		tokens(yield)
	}
}

func illegal(start, end int, msg string) Token {
	return Token{Kind: spec.Illegal, Start: start, End: end, Error: msg, ErrorAt: start}
}

// tokens applies the rules' actions to one longest match after another.
func (m *matcher) tokens(yield func(Token) bool) {
	mode, stack := spec.Main, []spec.ModeID(nil)
	start := m.first // of the token, which more rules may have begun before offset
	for offset := m.first; offset < len(m.src); {
		rule, end := m.longest(mode, offset)
		var token Token
		switch {
		case rule == nil:
			c, width := m.charAt(offset)
			token = illegal(start, offset+width, m.unexpected(c, width, m.src[offset]))
			token.ErrorAt = offset
		case rule.Move == spec.Push && len(stack) == maxModeDepth:
			token = illegal(start, end, fmt.Sprintf("the mode stack is at its limit of %d modes", maxModeDepth))
		default:
			mode, stack = move(rule, mode, stack)
			if rule.More {
				offset = end
				continue
			}
			token = Token{Kind: rule.Kind, Start: start, End: end, Skipped: rule.Skip}
			if rule.Kind == spec.Illegal {
				token = illegal(start, end, rule.Error)
			}
		}
		if !yield(token) {
			return
		}
		start, offset = token.End, token.End
	}
	if start < len(m.src) {
		yield(illegal(start, len(m.src), "the input ends inside this token"))
	} else if len(stack) > 0 {
		yield(illegal(start, start, "the input ends in mode "+m.Spec.Modes[mode].Name))
	}
}

func move(rule *spec.Rule, mode spec.ModeID, stack []spec.ModeID) (spec.ModeID, []spec.ModeID) {
	switch {
	case rule.Move == spec.Push:
		return rule.Target, append(stack, mode)
	case rule.Move == spec.Switch:
		return rule.Target, stack
	case rule.Move == spec.Pop && len(stack) > 0:
		return stack[len(stack)-1], stack[:len(stack)-1]
	}
	return mode, stack
}

func (m *matcher) unexpected(c rune, width int, first byte) string {
	switch {
	case first < utf8.RuneSelf || width > 1:
		return fmt.Sprintf("unexpected character %q", c)
	case m.Spec.Bytes:
		return fmt.Sprintf("unexpected byte 0x%02X", first)
	}
	return fmt.Sprintf("invalid UTF-8 byte 0x%02X", first)
}
