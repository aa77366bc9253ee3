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

// A Listing is one input to print. Its methods report whether it had no error: no Illegal token, and no bad value.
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

func (l *Listing) kind(t *item) string { return l.Machine.Spec.Kinds[t.Kind].Name }

// An item is a token, with what is wrong with it or else any value.
type item struct {
	machine.Match
	problem  *machine.Problem
	value    string
	hasValue bool
}

// fill makes it the item of t. It works out no value for a skipped token that nobody keeps.
func (l *Listing) fill(it *item, t *machine.Match) {
	*it = item{Match: *t}
	if t.Kind == spec.Illegal {
		it.problem = &machine.Problem{Message: t.Error, Offset: t.ErrorAt}
		return
	}
	if t.HasValue() && (!t.Skipped || l.KeepSkipped) {
		it.value, it.problem = l.input.Value(*t)
		it.hasValue = it.problem == nil
	}
}

// each calls list for the tokens to print, and reports their errors to Errors after calling flush.
func (l *Listing) each(list func(*item, machine.Position), flush func()) bool {
	var step func(machine.Step)
	trace := &tracer{Listing: l}
	if l.Trace != nil {
		step = trace.step
	}
	// A trace that stands among the tokens makes sense only if all of them are there.
	listsSkipped := l.KeepSkipped || l.Trace == l.Out
	errors := 0
	it := new(item) // it escapes, so all tokens share one
	for t := range l.input.Trace(l.Mode, step) {
		l.fill(it, &t)
		if l.Trace != nil {
			trace.token(&it.Match)
		}
		if !t.Skipped || listsSkipped {
			list(it, l.input.Position(t.Start))
		}
		if it.problem == nil {
			continue
		}
		errors++
		if errors <= maxReported {
			// On a terminal, the message then stands under its token.
			flush()
			l.report(it.problem, errors == maxReported)
		}
	}
	return errors == 0
}

// flush leaves any error with Out, which keeps it.
func (l *Listing) flush() { _ = l.Out.Flush() }

// report prints problem. If last is set, it says that no more will follow.
func (l *Listing) report(problem *machine.Problem, last bool) {
	before, after := l.lineAround(problem.Offset)
	d := spec.Diagnostic{
		File:       l.File,
		Pos:        spec.Pos(l.input.Position(problem.Offset)),
		Msg:        problem.Message,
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
	list := func(t *item, pos machine.Position) {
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
