package machine

import (
	"fmt"
	"iter"
	"slices"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// maxCapture bounds the bytes of a group that \k repeats, and with them the work for each character.
const maxCapture = 1024

// Scan yields all tokens of src, the skipped ones too, and no EOF.
// [Machine.NewInput] also gives positions, groups and the text decoded from UTF-16.
func (m *Machine) Scan(src []byte) iter.Seq[Token] { return m.Trace(src, nil) }

// Trace is [Machine.Scan] that also tells step of each character read, before
// the token that the search leads to.
func (m *Machine) Trace(src []byte, step func(Step)) iter.Seq[Token] {
	return func(yield func(Token) bool) {
		m.NewInput(src).Trace(spec.Main, step)(func(t Match) bool { return yield(t.Token) })
	}
}

// Scan yields all tokens, the skipped ones too, and no EOF. It starts in mode, with no mode saved.
func (in *Input) Scan(mode spec.ModeID) iter.Seq[Match] { return in.Trace(mode, nil) }

// Trace is [Input.Scan] that also tells step of each character that the
// automaton reads, before the token that the search leads to.
func (in *Input) Trace(mode spec.ModeID, step func(Step)) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		if in.undecoded {
			yield(Match{Token: illegal(0, len(in.Text), "the input starts with a UTF-16 byte-order mark; convert it to UTF-8"), Mode: mode})
			return
		}
		s := &scanner{matcher: matcher{Input: in, trace: step}, stack: modeStack{mode: mode}, tokenStart: in.first, offset: in.first}
		offside := newLayout(in)
		yieldAll := func(tokens []Token, mode spec.ModeID) bool {
			return !slices.ContainsFunc(tokens, func(t Token) bool { return !yield(Match{Token: t, Mode: mode}) })
		}
		for t := new(Match); s.next(t); {
			if offside != nil && !yieldAll(offside.before(&t.Token), t.Mode) || !yield(*t) {
				return
			}
			if !t.Skipped {
				s.previous = t.Kind
			}
		}
		if offside != nil {
			yieldAll(offside.atEnd(), s.stack.mode)
		}
	}
}

// A scanner applies the rules' actions to one longest match after another.
type scanner struct {
	matcher
	stack      modeStack
	previous   spec.KindID // EOF before the first token
	tokenStart int         // before offset, if more rules have begun the token
	offset     int
	usedEmpty  []*spec.Rule // the rules that have matched the empty string at offset
	ended      bool
}

// next puts the next whole token in t, and reports whether there is one.
func (s *scanner) next(t *Match) bool {
	for !s.ended {
		m, from := s.machine, s.offset
		*t = Match{Mode: s.stack.mode, from: from, captures: s.stack.captures()}
		behind := TextEdge // with no anchors, all contexts share their start
		if m.anchored {
			behind = s.behind(from)
		}
		t.entry = m.StartIndex(t.Mode, s.previous, behind)
		t.rule, t.to = s.choose(t.entry, &s.stack, from, s.spent)
		switch {
		case t.rule != nil:
			s.apply(t)
		case from < len(s.Text):
			_, width := s.charAt(from)
			t.Token = Token{Kind: spec.Illegal, Start: s.tokenStart, End: from + width, Error: s.unexpected(from), ErrorAt: from}
		default:
			s.ended = true
			return s.leftOpen(t)
		}
		if s.offset = t.End; s.offset > from {
			s.usedEmpty = s.usedEmpty[:0]
		} else if !slices.Contains(s.usedEmpty, t.rule) {
			s.usedEmpty = append(s.usedEmpty, t.rule)
		}
		if t.Kind == spec.Illegal || !t.rule.More {
			s.tokenStart = t.End
			if m.Spec.Input.RejectInvalid && t.Kind != spec.Illegal {
				s.checkEncoding(&t.Token)
			}
			return true
		}
	}
	return false
}

// spent keeps empty matches from looping: a rule has one at each offset, unless it makes the stack shorter.
func (s *scanner) spent(rule *spec.Rule) bool {
	return slices.Contains(s.usedEmpty, rule) && (rule.Move == spec.Push || !s.stack.pops(&rule.Action))
}

// apply makes the token of a rule that has won, and moves to the next mode.
func (s *scanner) apply(t *Match) {
	rule := t.rule
	t.Token = Token{Kind: rule.Kind, Start: s.tokenStart, End: t.to, Skipped: rule.Skip}
	var forStack [][]byte
	if p := s.machine.plans[rule]; p != nil {
		texts, ok := s.capture(p, t)
		if !ok || p.until != nil && !s.runToCloser(p, texts, t) {
			return
		}
		forStack = s.byStackName(p, texts)
	}
	if s.stack.overflows(&rule.Action) {
		t.Token = illegal(t.Start, t.End, fmt.Sprintf("the mode stack is at its limit of %d modes", maxModeDepth))
		return
	}
	s.stack.move(&rule.Action, t.Start, forStack)
	if rule.Kind == spec.Illegal {
		t.Token = illegal(t.Start, t.End, rule.Error)
	}
}

// capture returns the texts that some \k repeats, by group. If one is too long, it makes t Illegal.
func (s *scanner) capture(p *plan, t *Match) (texts [][]byte, ok bool) {
	if p.captured == nil {
		return nil, true
	}
	slots := s.findGroups(p, t.captures.list(), t.from, t.to)
	texts = make([][]byte, len(p.groups))
	for _, i := range p.captured {
		start, end := slots[2*i], slots[2*i+1]
		if end-start > maxCapture {
			t.Token = illegal(t.Start, t.End, fmt.Sprintf("the group %s is longer than the limit of %d bytes", p.groups[i], maxCapture))
			return nil, false
		}
		if start == end && start >= 0 {
			texts[i] = []byte{}
		} else if start >= 0 {
			texts[i] = s.Text[start:end]
		}
	}
	return texts, true
}

// runToCloser makes t end with the first match of until. If there is none, it makes t Illegal.
func (s *scanner) runToCloser(p *plan, texts [][]byte, t *Match) (found bool) {
	if t.closer, t.End, found = s.findCloser(p.until, texts, t.to); !found {
		t.Token = Token{Kind: spec.Illegal, Start: t.Start, End: len(s.Text), Error: "this opener is never closed", ErrorAt: t.from}
	}
	return found
}

// byStackName orders a rule's captured texts as the mode stack keeps them.
func (s *scanner) byStackName(p *plan, texts [][]byte) [][]byte {
	if texts == nil || s.machine.stackNames == nil {
		return nil
	}
	ordered := make([][]byte, len(s.machine.stackNames))
	for _, i := range p.captured {
		if index, wanted := slices.BinarySearch(s.machine.stackNames, p.groups[i]); wanted {
			ordered[index] = texts[i]
		}
	}
	return ordered
}

// leftOpen puts in t the error for a token or a mode that the input leaves open, and reports whether there is one.
func (s *scanner) leftOpen(t *Match) bool {
	switch end, frames := len(s.Text), s.stack.frames; {
	case s.tokenStart < end:
		t.Token = illegal(s.tokenStart, end, "the input ends inside this token")
	case len(frames) > 0:
		t.Token = illegal(end, end, fmt.Sprintf("the input ends in mode %s, before this is closed", s.machine.Spec.Modes[t.Mode].Name))
		t.ErrorAt = frames[len(frames)-1].opener
	default:
		return false
	}
	return true
}

// checkEncoding carries out invalid: error.
func (s *scanner) checkEncoding(t *Token) {
	if offset := s.firstInvalid(t.Start, t.End); offset >= 0 {
		*t = Token{Kind: spec.Illegal, Start: t.Start, End: t.End, Error: s.unexpected(offset), ErrorAt: offset}
	}
}

func (s *scanner) unexpected(offset int) string {
	switch c, width := s.charAt(offset); {
	case c < utf8.RuneSelf || width > 1:
		return fmt.Sprintf("unexpected character %q", c)
	case s.machine.Spec.Bytes:
		return fmt.Sprintf("unexpected byte 0x%02X", c)
	}
	return fmt.Sprintf("invalid UTF-8 byte 0x%02X", s.Text[offset])
}
