package driver

import (
	"math/bits"
	"strconv"
	"unicode/utf16"
	"unicode/utf8"
)

// A kleeneReplacer is a list of replacements. All lists share a small table of their own,
// in which a state is the index of its row. Its first columns say which replacement a match
// ends in there, by the class of the next character if that matters.
type kleeneReplacer struct {
	entries  [kleeneValueContexts]kleeneValueCell // the states before a match, by the class of the character before
	starters [256]uint8                           // 1 for the bytes that a match may start with

	// If just one ASCII byte is a starter, lone has it in each of its bytes. Then
	// loneHigh has the high bits if all non-ASCII bytes are starters too.
	lone, loneHigh uint64
}

// A kleeneReplacement is what a match becomes in a value.
type kleeneReplacement struct {
	becomes  string // unless one of the next three is set
	template []kleenePart
	radix    uint32 // of the number in the group "digits"
	fault    *kleeneMessage
	unit     uint8      // what that number is
	matcher  kleeneRule // for its groups

	beforeDigits, afterDigits int // how many bytes of each match lie there; the first is -1 if that varies
}

const (
	kleeneByteUnit  = 1
	kleeneUTF16Unit = 2
)

// A kleeneValueFinder has the text of one value as its whole input, so that anchors hold at the ends of that.
type kleeneValueFinder struct {
	kleeneFinder
	trodden  map[kleeneMatch]bool // where long searches have been
	lastUnit kleeneSurrogate
}

// hasStarter reports whether a match of replacer may start in span.
func (w *kleeneWindow) hasStarter(replacer *kleeneReplacer, span kleeneSpan) bool {
	if w.text != "" {
		return kleeneNextStarter(replacer, w.text, span.since, span.to) < span.to
	}
	return kleeneNextStarter(replacer, w.src, span.since-w.base, span.to-w.base) < span.to-w.base
}

// kleeneNextStarter returns the index of the first byte from src[i] on that a match of
// replacer may start with. If there is none before end, the index is end or more.
func kleeneNextStarter[text kleeneText](replacer *kleeneReplacer, src text, i, end int) int {
	for ; replacer.lone != 0 && i < end && i >= 0 && i < len(src)-7; i += 8 {
		word := kleeneWord(src, i)
		differs := word ^ replacer.lone
		if found := (differs-kleeneLowBits)&^differs&kleeneHighBits | word&replacer.loneHigh; found != 0 {
			return i + bits.TrailingZeros64(found)/8
		}
	}
	for i < end && replacer.starters[src[i]] == 0 {
		i++
	}
	return i
}

// replace appends the text in span to dst, with its replacements. If there are none, it reports false and appends nothing.
func (q *kleeneQueue) replace(dst []byte, replacer *kleeneReplacer, span kleeneSpan) (value []byte, replaced bool, err error) {
	var own kleeneValueFinder
	var problem kleeneProblem
	own.input.size = span.to - span.since
	if kleeneReplacesGroups {
		own.threads = q.threads
	}
	if in := &q.input; in.text != "" {
		own.input.text = in.text[span.since:span.to]
		value, replaced, problem = kleeneReplace(dst, replacer, own.input.text, &own)
	} else {
		own.input.src = in.slice(span.since, span.to)
		value, replaced, problem = kleeneReplace(dst, replacer, own.input.src, &own)
	}
	if kleeneReplacesGroups {
		q.threads = own.threads
	}
	if problem.at == 0 {
		return value, replaced, nil
	}
	problem.at += span.since
	fault := q.input.describe(problem)
	return nil, false, &fault
}

// kleeneReplace is replace for src, which is the input of f.
func kleeneReplace[text kleeneText](dst []byte, replacer *kleeneReplacer, src text, f *kleeneValueFinder) ([]byte, bool, kleeneProblem) {
	done := 0
	for start := 0; uint(start) < uint(len(src)); {
		if replacer.starters[src[start]] == 0 {
			start = kleeneNextStarter(replacer, src, start+1, len(src))
			continue
		}
		number, end := kleeneMatchReplacement(replacer, src, start, f)
		if number == 0 {
			_, width := f.input.decode(start)
			start += width
			continue
		}
		if done == 0 && cap(dst)-len(dst) < len(src) {
			dst = append(dst, make([]byte, len(src))...)[:len(dst)]
		}
		if done < start {
			dst = append(dst, src[done:start]...)
		}
		r := &kleeneReplacements[number]
		match := kleeneSpan{start, end}
		switch {
		case kleeneHasNumbers && r.radix != 0:
			digits := kleeneSpan{start + r.beforeDigits, end - r.afterDigits}
			if r.beforeDigits < 0 {
				digits = f.findGroup(&r.matcher, kleeneDigitsGroup, start, end, nil)
			}
			n := kleeneParseDigits(src, digits, r.radix)
			if r.unit == kleeneByteUnit && n <= 0xFF {
				dst = append(dst, byte(n))
				break
			}
			if !r.fits(n) {
				return nil, false, kleeneProblemAt(start, string(f.input.appendQuoted(nil, match))+r.whyNot(n))
			}
			dst = r.appendChar(dst, n, match, &f.lastUnit)
		case kleeneHasFaults && r.fault != nil:
			return nil, false, f.problemOf(r.fault, &r.matcher, match, match, nil)
		case kleeneHasTemplates && r.template != nil:
			for _, part := range r.template {
				span := f.spanOf(part.insert, &r.matcher, match, match, nil)
				dst = append(dst, part.before...)
				dst = append(dst, src[span.since:span.to]...)
			}
		case len(r.becomes) == 1:
			dst = append(dst, r.becomes[0])
		default:
			dst = append(dst, r.becomes...)
		}
		done = match.to
		start = match.to
	}
	if done == 0 {
		return nil, false, kleeneProblem{}
	}
	return append(dst, src[done:]...), true, kleeneProblem{}
}

// kleeneMatchReplacement returns the number and the end of the longest match at src[start], or 0. The input of f is src.
func kleeneMatchReplacement[text kleeneText](replacer *kleeneReplacer, src text, start int, f *kleeneValueFinder) (number uint, end int) {
	state := uint(replacer.entries[kleenePick(kleeneValuesHaveAnchors, f.input.classBefore(start), 0)])
	for i := start; uint(i) < uint(len(src)); {
		column := uint(kleeneValueColumns[src[i]])
		width := 1
		if kleeneIsUTF8 && src[i] >= utf8.RuneSelf {
			column, width = f.input.wideValueColumn(i)
		}
		state = uint(kleeneValueCells[state+column])
		i += width
		if state == 0 || kleeneValuesMayStray && f.hasBeen(state, i-start, i, width) {
			break
		}
		if accepted := kleeneValueCells[kleenePick(kleeneValuesHaveAnchors, state+uint(f.input.classAfter(i)), state)]; accepted != 0 {
			number = uint(accepted)
			end = i
		}
		if state >= kleeneFirstFinalValueState {
			break
		}
	}
	return number, end
}

// wideValueColumn returns the column of the non-ASCII character at offset in the replacements' table, and its width.
func (w *kleeneWindow) wideValueColumn(offset int) (column uint, width int) {
	char, width := w.decode(offset)
	return uint(kleeneWideValueColumns[kleeneCountUpTo(kleeneValueBounds[:], char)]), width
}

// hasBeen notes that a search of this length has got to state, by a character of this width
// that ends at offset. It keeps replacing linear: a search that meets an earlier one has
// passed the end of that one's match, and so can find nothing more.
func (f *kleeneValueFinder) hasBeen(state uint, length, offset, width int) bool {
	const spacing = 32
	if length < spacing || offset%spacing >= width {
		return false
	}
	if f.trodden == nil {
		f.trodden = map[kleeneMatch]bool{}
	}
	visit := kleeneMatch{state, offset}
	hasBeen := f.trodden[visit]
	f.trodden[visit] = true
	return hasBeen
}

// kleeneNoNumber stands for digits that are no number. Any that is too large is one less.
const kleeneNoNumber = utf8.MaxRune + 2

// kleeneParseDigits returns the number that the span digits of src spells in radix.
func kleeneParseDigits[text kleeneText](src text, digits kleeneSpan, radix uint32) uint32 {
	if digits.since >= digits.to {
		return kleeneNoNumber
	}
	n := uint32(0)
	for i := digits.since; i < digits.to; i++ {
		digit := uint32(kleeneDigitValues[src[i]]) - 1
		if digit >= radix {
			return kleeneNoNumber
		}
		n = n*radix + digit
		if n > utf8.MaxRune {
			n = utf8.MaxRune + 1
		}
	}
	return n
}

// fits reports whether n is one of the replacement's units.
func (r *kleeneReplacement) fits(n uint32) bool {
	switch r.unit {
	case kleeneByteUnit:
		return n <= 0xFF
	case kleeneUTF16Unit:
		return n <= 0xFFFF
	}
	return utf8.ValidRune(rune(n))
}

// whyNot returns the rest of the message for n, which does not fit.
func (r *kleeneReplacement) whyNot(n uint32) string {
	switch {
	case n == kleeneNoNumber:
		return " has no number in base " + strconv.Itoa(int(r.radix))
	case r.unit == kleeneByteUnit:
		return " does not fit in a byte"
	case r.unit == kleeneUTF16Unit:
		return " does not fit in 16 bits"
	}
	return " is not a character"
}

// A kleeneSurrogate is the latest UTF-16 unit of a value, and where its match ends.
type kleeneSurrogate struct {
	half     rune
	halfEnds int
}

// appendChar appends n, which the replacement has read from match. It joins n with last if the two are a pair.
func (r *kleeneReplacement) appendChar(dst []byte, n uint32, match kleeneSpan, last *kleeneSurrogate) []byte {
	char := rune(n)
	if kleeneHasUTF16Units && r.unit == kleeneUTF16Unit {
		joined := utf16.DecodeRune(last.half, char)
		if last.halfEnds == match.since && joined != utf8.RuneError {
			// The first half stands there as U+FFFD.
			dst = dst[:len(dst)-utf8.RuneLen(utf8.RuneError)]
			char = joined
		}
		*last = kleeneSurrogate{char, match.to}
	}
	return utf8.AppendRune(dst, char)
}
