// Package report holds the wording and the layout that the commands share.
//
// A [Printer] prints diagnostics: the message, the line with a caret, and a hint. [Quote] and [Visible]
// make a user's text safe to show. [Action], [Outcome] and [Entries] name the parts of an automaton.
package report

import (
	"fmt"
	"io"
	"os"
	"strings"
	"unicode"

	"github.com/kleene-lex/kleene/spec"
)

// A Style is the parameter of an ANSI escape sequence.
type Style string

// The styles of a diagnostic.
const (
	Bold   Style = "1"
	Red    Style = "1;31"
	Yellow Style = "1;33"
)

// Paint returns text in the style.
func (s Style) Paint(text string) string { return "\x1b[" + string(s) + "m" + text + "\x1b[0m" }

// ColorAllowed reports whether the user has not turned colour off altogether.
func ColorAllowed() bool { return os.Getenv("NO_COLOR") == "" }

// A Printer writes diagnostics to one place.
type Printer struct {
	out   io.Writer
	color bool
}

// NewPrinter returns a printer that uses colour if out is a terminal.
func NewPrinter(out io.Writer) *Printer {
	return &Printer{out: out, color: ColorAllowed() && isColorTerminal(out)}
}

func isColorTerminal(out io.Writer) bool {
	file, ok := out.(*os.File)
	if !ok || os.Getenv("TERM") == "dumb" {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&os.ModeCharDevice != 0
}

func (p *Printer) paint(style Style, text string) string {
	if p.color {
		return style.Paint(text)
	}
	return text
}

// Print writes each of diagnostics.
func (p *Printer) Print(diagnostics ...spec.Diagnostic) {
	for _, d := range diagnostics {
		p.PrintPart(d, d.Pos.Column)
	}
}

// PrintPart writes d, whose SourceLine may be only a part of the line, with the caret at column of that part.
func (p *Printer) PrintPart(d spec.Diagnostic, column int) {
	style := Red
	if d.Warning {
		style = Yellow
	}
	text := p.paint(Bold, Visible(d.String())) + "\n"
	if d.SourceLine != "" {
		line, margin := excerpt(d.SourceLine, column)
		text += "    " + line + "\n    " + margin + p.paint(style, "^") + "\n"
	}
	for i, line := range strings.Split(d.Hint, "\n") {
		if i > 0 {
			text += "        " + Visible(line) + "\n"
		} else if line != "" {
			text += "  hint: " + Visible(line) + "\n"
		}
	}
	// There is nowhere left to report a failure to report.
	_, _ = io.WriteString(p.out, text)
}

// excerpt returns the part of line around column, and the margin that reaches column.
func excerpt(line string, column int) (shown, margin string) {
	const mostBefore, most = 100, 140 // characters
	var before, after strings.Builder
	skipped := max(0, column-1-mostBefore)
	if skipped > 0 {
		before.WriteString("...")
	}
	at := 0 // the column of c
	for _, c := range line {
		at++
		if at > skipped+most {
			after.WriteString("...")
			break
		}
		if at >= column {
			after.WriteRune(c)
		} else if at > skipped {
			before.WriteRune(c)
		}
	}
	return Visible(before.String() + after.String()), Margin(before.String())
}

// Margin returns blanks as wide as text is on a terminal.
func Margin(text string) string {
	var margin strings.Builder
	for _, c := range Visible(text) {
		switch {
		case c == '\t':
			margin.WriteByte('\t')
		case unicode.In(c, unicode.Mn, unicode.Me, unicode.Cf):
			// Combining marks and format characters take no room.
		case unicode.Is(doubleWidth, c):
			margin.WriteString("  ")
		default:
			margin.WriteByte(' ')
		}
	}
	return margin.String()
}

// doubleWidth is the main East Asian and emoji blocks.
var doubleWidth = &unicode.RangeTable{
	R16: []unicode.Range16{
		{Lo: 0x1100, Hi: 0x115F, Stride: 1}, // Hangul Jamo
		{Lo: 0x2E80, Hi: 0xA4CF, Stride: 1}, // CJK, kana and Yi
		{Lo: 0xAC00, Hi: 0xD7A3, Stride: 1}, // Hangul syllables
		{Lo: 0xF900, Hi: 0xFAFF, Stride: 1}, // CJK compatibility ideographs
		{Lo: 0xFF00, Hi: 0xFF60, Stride: 1}, // full-width forms
	},
	R32: []unicode.Range32{
		{Lo: 0x1F300, Hi: 0x1FAFF, Stride: 1}, // emoji
		{Lo: 0x20000, Hi: 0x3FFFD, Stride: 1}, // further ideographs
	},
}

// Visible replaces each control character of text but the tab by a harmless one, so that it cannot drive the terminal.
func Visible(text string) string {
	const controlPictures = 0x2400
	return strings.Map(func(c rune) rune {
		switch {
		case c < ' ' && c != '\t':
			return controlPictures + c
		case c != '\t' && unicode.IsControl(c):
			return unicode.ReplacementChar
		}
		return c
	}, text)
}

// Quote returns text as a Go string literal, cut short if it is long.
func Quote(text string) string {
	const most = 200
	short := fmt.Sprintf("%.*s", most, text)
	if len(short) < len(text) {
		return fmt.Sprintf("%q...", short)
	}
	return fmt.Sprintf("%q", text)
}

// QuoteWord quotes the input that spells word; see [Input].
func QuoteWord(word string, bytes bool) string { return Quote(Input(word, bytes)) }

// Input returns the input that spells word, a text of an automaton. If bytes is set, each character is one byte.
func Input(word string, bytes bool) string {
	if !bytes {
		return word
	}
	var input []byte
	for _, c := range word {
		input = append(input, byte(c))
	}
	return string(input)
}
