// Package listing prints the tokens of an input, for people and for programs.
//
// Fill in a [Listing], and call [Listing.Table], [Listing.JSON] or [Listing.Colored].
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
	mark := []byte("\uFEFF")
	if !l.Machine.Spec.Bytes && bytes.HasPrefix(l.Source, mark) {
		return len(mark)
	}
	return 0
}

// lineEnds holds the characters that end a line, for each choice of the spec.
var lineEnds = [...]string{
	spec.LineEndsLF:      "\n",
	spec.LineEndsCR:      "\n\r",
	spec.LineEndsUnicode: "\n\r\u0085\u2028\u2029",
}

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
	// A trace that stands among the tokens makes sense only if all of them are there.
	listsSkipped := l.KeepSkipped || l.Trace == l.Out
	illegal := 0
	t := new(machine.Match) // it escapes, so all tokens share one
	for *t = range l.input.Trace(l.Mode, step) {
		if l.Trace != nil {
			trace.token(t)
		}
		if !t.Skipped || listsSkipped {
			list(t, l.input.Position(t.Start))
		}
		if t.Kind != spec.Illegal {
			continue
		}
		illegal++
		if illegal <= maxReported {
			// On a terminal, the message then stands under its token.
			flush()
			l.report(t.Token, illegal == maxReported)
		}
	}
	return illegal == 0
}

// flush leaves any error with Out, which keeps it.
func (l *Listing) flush() { _ = l.Out.Flush() }

// report prints the error of t. If last is set, it says that no more will follow.
func (l *Listing) report(t machine.Token, last bool) {
	before, after := l.lineAround(t.ErrorAt)
	d := spec.Diagnostic{
		File:       l.File,
		Pos:        spec.Pos(l.input.Position(t.ErrorAt)),
		Msg:        t.Error,
		SourceLine: string(before) + string(after),
	}
	if last {
		d.Hint = fmt.Sprintf("that makes %d errors; any further ones are not reported", maxReported)
	}
	l.Errors.PrintPart(d, utf8.RuneCount(before)+1)
}

// lineAround returns the text before and after offset on its line.
func (l *Listing) lineAround(offset int) (before, after []byte) {
	// Only the text nearby is looked at, since a line can be megabytes long.
	const nearby = 400
	text := l.input.Text
	first := min(l.textStart(), offset)
	before = text[max(first, offset-nearby):offset]
	for {
		start, end := l.lineEnd(before)
		if start == end {
			break
		}
		before = before[end:]
	}
	after = text[offset:min(len(text), offset+nearby)]
	length, _ := l.lineEnd(after)
	return before, bytes.TrimSuffix(after[:length], []byte("\r"))
}

// Table prints the position, kind and text of each token, in columns.
func (l *Listing) Table() bool {
	text := l.open()
	posWidth := l.positionWidth(text)
	kindWidth := 0
	for _, kind := range l.Machine.Spec.Kinds {
		kindWidth = max(kindWidth, utf8.RuneCountInString(kind.Name))
	}
	file := ""
	if l.NameFile {
		file = l.File + ":"
	}
	list := func(t *machine.Match, pos machine.Position) {
		place := strconv.Itoa(pos.Line) + ":" + strconv.Itoa(pos.Column)
		_, _ = fmt.Fprintf(l.Out, "%s%-*s  %-*s  %q\n", file, posWidth, place, kindWidth, l.kind(t), text[t.Start:t.End])
	}
	return l.each(list, l.flush)
}

// positionWidth returns a width that each "line:column" of text fits in.
func (l *Listing) positionWidth(text []byte) int {
	lines := 1
	longest := 0
	for len(text) > 0 {
		_, length := l.lineEnd(text)
		text = text[length:]
		longest = max(longest, length)
		lines++
	}
	return len(fmt.Sprintf("%d:%d", lines, longest+1))
}
