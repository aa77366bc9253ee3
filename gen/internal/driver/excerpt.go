package driver

import (
	"strings"
	"unicode"
	"unicode/utf8"
)

// Excerpt returns the line that holds the offset start, and under it a line with ^ at start
// and ~ up to end. Each ends with \n. A long line is cut around start. With a reader,
// start must lie in text that [Scanner.Position] knows; else the result is empty.
func (s *Scanner) Excerpt(start, end int) string {
	in := &s.queue.input
	if in.stream != nil && (start < in.base && in.base > 0 || start > in.end()) {
		return ""
	}
	start = in.locate(kleeneClamp(start, in.first(), in.end())).offset
	if start > in.first() && in.byteAt(start-1) == '\r' && in.has(start) && in.byteAt(start) == '\n' {
		start--
	}
	var e kleeneExcerpt
	before, isCutBefore := in.lineBefore(start)
	if isCutBefore {
		e.show("...", ' ')
	}
	e.show(before, ' ')
	caretAt := len(e.marks)

	after, isCutAfter := in.lineFrom(start)
	marked := kleeneClamp(end-start, 0, len(after))
	for marked < len(after) && !utf8.RuneStart(after[marked]) {
		marked++
	}
	e.show(after[:marked], '~')
	marks := string(e.marks[:caretAt]) + "^"
	if len(e.marks) > caretAt {
		marks += string(e.marks[caretAt+1:])
	}
	e.show(after[marked:], ' ')
	if isCutAfter {
		e.show("...", ' ')
	}
	return string(e.shown) + "\n" + marks + "\n"
}

const (
	// kleeneExcerptChars is how many characters an excerpt shows on each side of its caret.
	kleeneExcerptChars = 80
	// kleeneExcerptBytes is enough to hold those, and to see that there are more.
	kleeneExcerptBytes = (kleeneExcerptChars + 1) * utf8.UTFMax
)

// kleeneLineBreaks holds the characters that end a line.
func kleeneLineBreaks() string {
	return kleenePick(kleeneEndsAtUnicode, "\n\r\u0085\u2028\u2029", kleenePick(kleeneEndsAtCR, "\n\r", "\n"))
}

// lineBefore returns the end of the line before offset, and whether that is only a part of it.
func (in *kleeneInput) lineBefore(offset int) (text string, isCut bool) {
	text = in.stringAt(kleeneMax(offset-kleeneExcerptBytes, in.first()), offset)
	from := len(text)
	for count := 0; from > 0; count++ {
		char, width := utf8.DecodeLastRuneInString(text[:from])
		if strings.ContainsRune(kleeneLineBreaks(), char) {
			break
		}
		if count == kleeneExcerptChars {
			return text[from:], true
		}
		from -= width
	}
	return text[from:], false
}

// lineFrom returns the rest of the line from offset on, and whether that is only a part of it.
func (in *kleeneInput) lineFrom(offset int) (text string, isCut bool) {
	end := offset
	for end-offset < kleeneExcerptBytes && in.has(end) && in.byteAt(end) != '\n' {
		end++
	}
	text = in.stringAt(offset, end)
	if end < in.end() && in.byteAt(end) == '\n' {
		text = strings.TrimSuffix(text, "\r")
	}
	count := 0
	for i, char := range text {
		if strings.ContainsRune(kleeneLineBreaks(), char) {
			return text[:i], false
		}
		if count == kleeneExcerptChars {
			return text[:i], true
		}
		count++
	}
	return text, false
}

// A kleeneExcerpt is a line as it is shown, and the marks under it.
type kleeneExcerpt struct {
	shown, marks []byte
	columns      int
}

// show adds text to the line, and mark under each column that it takes.
func (e *kleeneExcerpt) show(text string, mark byte) {
	const tabWidth = 8
	for _, char := range text {
		width := kleeneCharWidth(char)
		switch {
		case char == '\t':
			width = tabWidth - e.columns%tabWidth
		case char < ' ':
			char += '\u2400' // the picture of that control character
		case kleeneIsControl(char):
			char = utf8.RuneError
			width = 1
		}
		e.shown = utf8.AppendRune(e.shown, char)
		e.columns += width
		if char == '\t' && mark == ' ' {
			// Under a tab, a tab lines up however wide the terminal makes it.
			e.marks = append(e.marks, '\t')
			continue
		}
		for ; width > 0; width-- {
			e.marks = append(e.marks, mark)
		}
	}
}

// kleeneCharWidth returns how many columns of a terminal char takes.
func kleeneCharWidth(char rune) int {
	const softHyphen = 0xAD
	isHangulVowelOrFinal := 0x1160 <= char && char <= 0x11FF
	switch {
	case char != softHyphen && unicode.In(char, unicode.Mn, unicode.Me, unicode.Cf), isHangulVowelOrFinal:
		return 0
	case kleeneCountUpTo(kleeneWideChars[:], char)%2 == 1:
		return 2
	}
	return 1
}
