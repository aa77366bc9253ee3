package reference

import (
	"cmp"
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine/internal/anchor"
	"github.com/kleene-lex/kleene/spec/machine/program"
)

// maxCapture bounds the bytes of a group that \k repeats, and with them the work for each character.
const maxCapture = 1024

// Scan yields all tokens, the skipped ones too, and no EOF. It starts in mode, with no mode saved.
// Unless trace is nil, it is told of each character that the automaton reads.
func (in *Input) Scan(mode spec.ModeID, trace func(Step)) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		if in.undecoded {
			const message = "the input starts with a UTF-16 byte-order mark; convert it to UTF-8"
			yield(Match{Token: illegal(0, len(in.Text), message), Mode: mode})
			return
		}
		c := &cursor{
			matcher:    matcher{Input: in, trace: trace},
			stack:      modeStack{mode: mode},
			tokenStart: in.first,
			offset:     in.first,
		}
		offside := newLayout(in)
		var t Match
		for c.next(&t) {
			if offside != nil && !yieldAll(yield, offside.before(&t.Token), t.Mode) {
				return
			}
			if !yield(t) {
				return
			}
			if !t.Skipped {
				c.previous = t.Kind
			}
		}
		if offside != nil {
			yieldAll(yield, offside.atEnd(), c.stack.mode)
		}
	}
}

// yieldAll yields tokens that no rule has matched, and reports whether the caller wants more.
func yieldAll(yield func(Match) bool, tokens []Token, mode spec.ModeID) bool {
	for _, t := range tokens {
		if !yield(Match{Token: t, Mode: mode}) {
			return false
		}
	}
	return true
}

// A cursor applies the rules' actions to one longest match after another.
type cursor struct {
	matcher
	stack      modeStack
	previous   spec.KindID // EOF before the first token
	tokenStart int         // before offset, if more rules have begun the token
	offset     int
	usedEmpty  []*spec.Rule // the rules that have matched the empty string at offset
	unclosed   string       // of the first more rule in the token that has one and does not push
	ended      bool
}

// next puts the next whole token in t, and reports whether there is one.
func (c *cursor) next(t *Match) bool {
	for !c.ended {
		c.match(t)
		switch {
		case t.rule != nil:
			c.apply(t)
		case t.from < len(c.Text):
			_, width := c.charAt(t.from)
			t.Token = illegal(c.tokenStart, t.from+width, c.unexpected(t.from))
			t.ErrorAt = t.from
		default:
			c.ended = true
			return c.leftOpen(t)
		}
		c.pass(t)
		if t.Kind != spec.Illegal && t.rule.More {
			if c.unclosed == "" && t.rule.Move != spec.Push {
				c.unclosed = t.rule.Unclosed
			}
			continue
		}
		c.unclosed = ""
		c.tokenStart = t.End
		if c.scanner.Spec.Input.RejectInvalid && t.Kind != spec.Illegal {
			c.checkEncoding(&t.Token)
		}
		return true
	}
	return false
}

// match finds the rule that wins at the cursor, and sets all of t but its Token.
func (c *cursor) match(t *Match) {
	behind := anchor.TextEdge // with no anchors, all contexts share their start
	if c.scanner.Anchored {
		behind = c.behind(c.offset)
	}
	*t = Match{Mode: c.stack.mode}
	t.from = c.offset
	t.captures = c.stack.captures()
	t.startIndex = c.scanner.StartIndex(t.Mode, c.previous, behind)
	t.rule, t.to = c.choose(t.startIndex, &c.stack, t.from, c.spent)
	c.mostVisits = max(c.mostVisits, len(c.known.results)+len(c.knownThreads.results))
}

// pass moves the cursor to the end of t.
func (c *cursor) pass(t *Match) {
	c.offset = t.End
	if t.End > t.from {
		c.usedEmpty = c.usedEmpty[:0]
	} else if !slices.Contains(c.usedEmpty, t.rule) {
		c.usedEmpty = append(c.usedEmpty, t.rule)
	}
}

// spent keeps empty matches from looping: rule has one at each offset, unless it makes the stack shorter.
func (c *cursor) spent(rule *spec.Rule) bool {
	shortens := rule.Move != spec.Push && c.stack.pops(&rule.Action)
	return !shortens && slices.Contains(c.usedEmpty, rule)
}

// apply makes the token for the rule that has won t, and moves to the next mode.
func (c *cursor) apply(t *Match) {
	rule := t.rule
	t.Token = Token{Kind: rule.Kind, Start: c.tokenStart, End: t.to, Skipped: rule.Skip}
	var pushed [][]byte
	if compiled, has := c.scanner.Program.Rules[rule]; has {
		texts, ok := c.capture(compiled, t)
		if !ok {
			return
		}
		if rule.Until != nil && !c.runToCloser(compiled, texts, t) {
			return
		}
		pushed = textsOf(compiled.Pushed, texts)
	}
	if c.stack.overflows(&rule.Action) {
		t.Token = illegal(t.Start, t.End, fmt.Sprintf("the mode stack is at its limit of %d modes", maxModeDepth))
		return
	}
	c.stack.change(rule, t.Start, pushed)
	if rule.Kind == spec.Illegal {
		t.Token = illegal(t.Start, t.End, rule.Error)
	}
	if rule.Message != nil {
		problem := pieces{c.Text, span{t.Start, t.End}, c.groupsOf(t.Origin)}.problem(rule.Message)
		t.Error = problem.Message
		t.ErrorAt = problem.Offset
		t.ErrorName = problem.Name
	}
}

// capture returns the texts of t that some \k repeats, by group. If one is too long, it makes t Illegal.
func (c *cursor) capture(rule program.Rule, t *Match) (texts [][]byte, ok bool) {
	if rule.Captured == nil {
		return nil, true
	}
	spans := c.findGroups(rule, t.captures.list(), t.from, t.to)
	texts = make([][]byte, c.scanner.Program.Captures)
	for _, group := range rule.Captured {
		s := spans[slices.Index(rule.Groups, group)]
		switch {
		case s.start < 0:
			// The group took no part.
		case s.end-s.start > maxCapture:
			const format = "the group %s is longer than the limit of %d bytes"
			t.Token = illegal(t.Start, t.End, fmt.Sprintf(format, c.scanner.Program.Groups[group], maxCapture))
			return nil, false
		case s.start == s.end:
			texts[group] = []byte{} // not nil, even if Text is
		default:
			texts[group] = c.Text[s.start:s.end]
		}
	}
	return texts, true
}

// textsOf returns a copy of texts that has only those of groups, or nil if there are no groups.
func textsOf(groups []int, texts [][]byte) [][]byte {
	if groups == nil {
		return nil
	}
	kept := make([][]byte, len(texts))
	for _, group := range groups {
		kept[group] = texts[group]
	}
	return kept
}

// runToCloser makes t end with the first match of rule's until. If there is none, it makes t Illegal.
func (c *cursor) runToCloser(rule program.Rule, texts [][]byte, t *Match) (found bool) {
	closer, found := c.findCloser(rule, texts, t.to)
	if !found {
		t.Token = illegal(t.Start, len(c.Text), cmp.Or(t.rule.Unclosed, "this opener is never closed"))
		c.ended = t.rule.Unclosed != "" // it is the one error for all that is open
		t.ErrorAt = t.from
		return false
	}
	t.closer = closer.start
	t.End = closer.end
	return true
}

// leftOpen puts in t the error for a token or a mode that the input leaves open, and reports whether there is one.
func (c *cursor) leftOpen(t *Match) bool {
	end := len(c.Text)
	frames := c.stack.frames
	switch {
	case c.tokenStart < end:
		t.Token = illegal(c.tokenStart, end, cmp.Or(c.unclosed, "the input ends inside this token"))
		if c.unclosed != "" {
			return true
		}
	case len(frames) == 0:
		return false
	default:
		mode := c.scanner.Spec.Modes[t.Mode].Name
		t.Token = illegal(end, end, fmt.Sprintf("the input ends in mode %s, before this is closed", mode))
		t.ErrorAt = frames[len(frames)-1].opener
	}
	// The innermost opener that has words of its own says it best.
	for _, open := range slices.Backward(frames) {
		if open.unclosed != "" {
			t.Error = open.unclosed
			t.ErrorAt = open.opener
			break
		}
	}
	return true
}

// checkEncoding makes t Illegal if it holds invalid UTF-8.
func (c *cursor) checkEncoding(t *Token) {
	offset := c.firstInvalid(t.Start, t.End)
	if offset >= 0 {
		*t = illegal(t.Start, t.End, c.unexpected(offset))
		t.ErrorAt = offset
	}
}

// unexpected returns the message for the character or the invalid byte at offset.
func (c *cursor) unexpected(offset int) string {
	char, width := c.charAt(offset)
	switch {
	case char < utf8.RuneSelf || width > 1:
		return fmt.Sprintf("unexpected character %q", char)
	case c.scanner.Spec.Bytes:
		return fmt.Sprintf("unexpected byte 0x%02X", char)
	}
	return fmt.Sprintf("invalid UTF-8 byte 0x%02X", c.Text[offset])
}
