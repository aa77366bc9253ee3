// Package listing prints the tokens of an input, for people and for programs.
package listing

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// maxReported ends the diagnostics on an input that is wrong throughout. Its tokens are still listed.
const maxReported = 100

// A Listing is one input to print. Its methods report whether all tokens were legal.
type Listing struct {
	Machine     *machine.Machine
	Mode        spec.ModeID // where scanning starts
	File        string
	Source      []byte
	NameFile    bool // there are several inputs
	KeepSkipped bool

	Out    *bufio.Writer // keeps the first write error for its owner's Flush
	Errors *report.Printer
	Trace  io.Writer // nil for no trace

	input *machine.Input
}

// open decodes Source. All offsets are into the text that it returns.
func (l *Listing) open() []byte {
	l.input = l.Machine.NewInput(l.Source)
	return l.input.Text
}

// textStart is the offset after any byte-order mark.
func (l *Listing) textStart() int {
	if mark := []byte("\uFEFF"); !l.Machine.Spec.Bytes && bytes.HasPrefix(l.Source, mark) {
		return len(mark)
	}
	return 0
}

// lineEnds holds the characters that end a line, for each choice of the spec.
var lineEnds = [...]string{spec.LineEndsLF: "\n", spec.LineEndsCR: "\n\r", spec.LineEndsUnicode: "\n\r\u0085\u2028\u2029"}

// lineEnd returns the offsets of the first line end in text. Both are its length if there is none.
func (l *Listing) lineEnd(text []byte) (start, end int) {
	start = bytes.IndexAny(text, lineEnds[l.Machine.Spec.Input.LineEnds])
	switch {
	case start < 0:
		return len(text), len(text)
	case start > 0 && text[start-1] == '\r' && text[start] == '\n':
		return start - 1, start + 1
	case bytes.HasPrefix(text[start:], []byte("\r\n")):
		return start, start + 2
	}
	_, width := utf8.DecodeRune(text[start:])
	return start, start + width
}

func (l *Listing) write(text string) { _, _ = l.Out.WriteString(text) }

func (l *Listing) kind(t *machine.Match) string { return l.Machine.Spec.Kinds[t.Kind].Name }

// each calls list for the tokens to print, and reports the Illegal ones to Errors after calling flush.
func (l *Listing) each(list func(*machine.Match, machine.Position), flush func()) bool {
	var step func(machine.Step)
	trace := &tracer{Listing: l}
	if l.Trace != nil {
		step = trace.step
	}
	illegal, t := 0, new(machine.Match)
	for *t = range l.input.Trace(l.Mode, step) {
		if l.Trace != nil {
			trace.token(t)
		}
		if !t.Skipped || l.KeepSkipped || l.Trace == l.Out {
			list(t, l.input.Position(t.Start))
		}
		if t.Kind == spec.Illegal {
			if illegal++; illegal <= maxReported {
				// On a terminal, the message then stands under its token.
				flush()
				l.report(t.Token, illegal == maxReported)
			}
		}
	}
	return illegal == 0
}

// flush leaves any error with Out, which keeps it.
func (l *Listing) flush() { _ = l.Out.Flush() }

func (l *Listing) report(t machine.Token, last bool) {
	// Only the text nearby is looked at, since a line can be megabytes long.
	const nearby = 400
	text := l.input.Text
	before := text[max(min(l.textStart(), t.ErrorAt), t.ErrorAt-nearby):t.ErrorAt]
	for start, end := l.lineEnd(before); start < end; start, end = l.lineEnd(before) {
		before = before[end:]
	}
	after := text[t.ErrorAt:min(len(text), t.ErrorAt+nearby)]
	length, _ := l.lineEnd(after)
	line := string(before) + string(bytes.TrimSuffix(after[:length], []byte("\r")))
	d := spec.Diagnostic{File: l.File, Pos: spec.Pos(l.input.Position(t.ErrorAt)), Msg: t.Error, SourceLine: line}
	if last {
		d.Hint = fmt.Sprintf("that makes %d errors; any further ones are not reported", maxReported)
	}
	l.Errors.PrintPart(d, utf8.RuneCount(before)+1)
}

// Table prints the position, kind and text of each token, in columns.
func (l *Listing) Table() bool {
	text, kindWidth, lines, longestLine := l.open(), 0, 1, 0
	for _, kind := range l.Machine.Spec.Kinds {
		kindWidth = max(kindWidth, utf8.RuneCountInString(kind.Name))
	}
	for rest := text; len(rest) > 0; lines++ {
		_, length := l.lineEnd(rest)
		rest, longestLine = rest[length:], max(longestLine, length)
	}
	file := ""
	if l.NameFile {
		file = l.File + ":"
	}
	posWidth := len(fmt.Sprintf("%d:%d", lines, longestLine+1))
	return l.each(func(t *machine.Match, pos machine.Position) {
		place := strconv.Itoa(pos.Line) + ":" + strconv.Itoa(pos.Column)
		_, _ = fmt.Fprintf(l.Out, "%s%-*s  %-*s  %q\n", file, posWidth, place, kindWidth, l.kind(t), text[t.Start:t.End])
	}, l.flush)
}
