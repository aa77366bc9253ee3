package reference

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/spec"
)

// Replacements scans the text of a value. It has a mode for each list that is not empty.
type Replacements struct {
	Scanner *Scanner
	Modes   map[*spec.Replacer]spec.ModeID
	Origins map[*spec.Rule]*spec.Replacement
}

// HasValue reports whether t comes from a rule with replace.
func (t Match) HasValue() bool {
	return t.Kind != spec.Illegal && t.rule != nil && t.rule.Replace != nil
}

// Value returns the value of t, or else what is wrong with it.
func (in *Input) Value(t Match) (string, *Problem) {
	if !t.HasValue() {
		return string(in.Text[t.Start:t.End]), nil
	}
	start := in.valueSpan(t)
	text := in.Text[start.start:start.end]
	if len(t.rule.Replace.Replacements) == 0 {
		return string(text), nil
	}
	lists := in.scanner.Replacements
	value, problem := lists.apply(lists.Modes[t.rule.Replace], text)
	if problem != nil {
		problem.Offset += start.start
	}
	return value, problem
}

// valueSpan returns the text that the value of t starts as.
func (in *Input) valueSpan(t Match) span {
	p := pieces{whole: span{t.Start, t.End}, groups: in.Groups(t)}
	switch {
	case t.Start != t.from:
		return p.whole // more rules began it
	case slices.Contains(t.rule.Pattern.Groups(), spec.ValueGroup):
		return p.find(spec.ValueGroup)
	case t.rule.Until != nil:
		return p.find(spec.BodyGroup)
	}
	return p.whole
}

// apply returns text after the replacements of one mode.
func (r *Replacements) apply(mode spec.ModeID, text []byte) (string, *Problem) {
	in := &Input{Text: text, scanner: r.Scanner}
	m := matcher{Input: in}
	var value []byte
	var units []uint16 // those right before the offset, which are not yet in value
	for offset := 0; offset < len(text); {
		m.start = offset
		m.startIndex = r.Scanner.StartIndex(mode, spec.EOF, in.behind(offset))
		rule, end := m.longest()
		replacement := r.Origins[rule]
		isUnit := replacement != nil && replacement.Base != 0 && replacement.As == spec.UTF16Unit
		if !isUnit {
			value = append(value, string(utf16.Decode(units))...)
			units = nil
		}
		if replacement == nil {
			_, width := in.charAt(offset)
			value = append(value, text[offset:offset+width]...)
			offset += width
			continue
		}

		p := pieces{text, span{offset, end}, in.groupsOf(Origin{rule: rule, from: offset, to: end})}
		switch {
		case replacement.Error != nil:
			problem := p.problem(replacement.Error)
			return "", &problem
		case replacement.Base == 0:
			value = append(value, p.fill(replacement.To, strings.Clone)...)
		default:
			n, fault := readNumber(p, replacement)
			switch {
			case fault != "":
				return "", &Problem{Message: quote(string(text[offset:end])) + " " + fault, Offset: offset}
			case isUnit:
				units = append(units, uint16(n))
			case replacement.As == spec.ByteUnit:
				value = append(value, byte(n))
			default:
				value = utf8.AppendRune(value, rune(n))
			}
		}
		offset = end
	}
	return string(value) + string(utf16.Decode(units)), nil
}

// readNumber returns the number in the digits of a match, or else why that is none of the replacement's units.
func readNumber(p pieces, replacement *spec.Replacement) (n uint64, fault string) {
	group := p.find(spec.DigitsGroup)
	digits := string(p.text[group.start:group.end])
	isNoDigit := func(c rune) bool {
		_, err := strconv.ParseUint(string(c), replacement.Base, 8)
		return err != nil
	}
	if digits == "" || strings.ContainsFunc(digits, isNoDigit) {
		return 0, fmt.Sprintf("has no number in base %d", replacement.Base)
	}
	n, _ = strconv.ParseUint(digits, replacement.Base, 31) // one that is too large comes back as the largest
	switch {
	case replacement.As == spec.ByteUnit && n > math.MaxUint8:
		return 0, "does not fit in a byte"
	case replacement.As == spec.UTF16Unit && n > math.MaxUint16:
		return 0, "does not fit in 16 bits"
	case replacement.As == spec.CharUnit && !utf8.ValidRune(rune(n)):
		return 0, "is not a character"
	}
	return n, ""
}
