// Package listing prints the tokens of an input, for people and for programs.
package listing

import (
	"bufio"
	"bytes"
	"encoding/json"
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
	File        string
	Source      []byte
	NameFile    bool // there are several inputs
	KeepSkipped bool

	Out    *bufio.Writer // keeps the first write error for its owner's Flush
	Errors *report.Printer
	Trace  io.Writer // nil for no trace
}

// A locator finds the positions of offsets that never go down.
type locator struct {
	*Listing
	offset int
	pos    spec.Pos
}

func (l *Listing) newLocator() *locator {
	return &locator{l, l.textStart(), spec.Pos{Line: 1, Column: 1}}
}

func (l *Listing) textStart() int {
	if mark := []byte("\uFEFF"); !l.Machine.Spec.Bytes && bytes.HasPrefix(l.Source, mark) {
		return len(mark)
	}
	return 0
}

func (l *locator) at(offset int) spec.Pos {
	for width := 1; l.offset < offset; l.offset += width {
		if !l.Machine.Spec.Bytes {
			_, width = utf8.DecodeRune(l.Source[l.offset:])
		}
		if l.pos.Column++; l.Source[l.offset] == '\n' {
			l.pos = spec.Pos{Line: l.pos.Line + 1, Column: 1}
		}
	}
	return l.pos
}

func (l *Listing) write(text string) { _, _ = l.Out.WriteString(text) }

func (l *Listing) kind(t machine.Token) string { return l.Machine.Spec.Kinds[t.Kind].Name }

// each calls list for the tokens to print, and reports the Illegal ones.
func (l *Listing) each(list func(machine.Token, spec.Pos)) bool {
	var step func(machine.Step)
	trace := &tracer{Listing: l}
	if l.Trace != nil {
		step = trace.step
	}
	positions, illegal := l.newLocator(), 0
	for t := range l.Machine.Trace(l.Source, step) {
		trace.endSearch()
		if !t.Skipped || l.KeepSkipped || l.Trace == l.Out {
			list(t, positions.at(t.Start))
		}
		if t.Kind == spec.Illegal {
			if illegal++; illegal <= maxReported {
				l.report(t, positions.at(t.ErrorAt), illegal == maxReported)
			}
		}
	}
	return illegal == 0
}

func (l *Listing) report(t machine.Token, pos spec.Pos, last bool) {
	// Only the text nearby is looked at, since a line can be megabytes long.
	const nearby = 400
	before := l.Source[max(l.textStart(), t.ErrorAt-nearby):t.ErrorAt]
	before = before[bytes.LastIndexByte(before, '\n')+1:]
	after, _, _ := bytes.Cut(l.Source[t.ErrorAt:min(len(l.Source), t.ErrorAt+nearby)], []byte("\n"))
	d := spec.Diagnostic{File: l.File, Pos: pos, Msg: t.Error, SourceLine: string(before) + string(bytes.TrimSuffix(after, []byte("\r")))}
	if last {
		d.Hint = fmt.Sprintf("that makes %d errors; any further ones are not reported", maxReported)
	}
	// On a terminal, the message then stands under its token. The writer keeps any error.
	_ = l.Out.Flush()
	l.Errors.PrintPart(d, utf8.RuneCount(before)+1)
}

// Table prints the position, kind and text of each token, in columns.
func (l *Listing) Table() bool {
	kindWidth, lines, longestLine := 0, 1, 0
	for _, kind := range l.Machine.Spec.Kinds {
		kindWidth = max(kindWidth, utf8.RuneCountInString(kind.Name))
	}
	for line := range bytes.Lines(l.Source) {
		lines, longestLine = lines+1, max(longestLine, len(line))
	}
	file := ""
	if l.NameFile {
		file = l.File + ":"
	}
	posWidth := len(fmt.Sprintf("%d:%d", lines, longestLine+1))
	return l.each(func(t machine.Token, pos spec.Pos) {
		place := strconv.Itoa(pos.Line) + ":" + strconv.Itoa(pos.Column)
		l.write(fmt.Sprintf("%s%-*s  %-*s  %q\n", file, posWidth, place, kindWidth, l.kind(t), l.Source[t.Start:t.End]))
	})
}

// JSON prints an object on a line for each token.
func (l *Listing) JSON() bool {
	type record struct {
		Kind   string `json:"kind"`
		Text   string `json:"text"`
		Start  int    `json:"start"`
		End    int    `json:"end"`
		Line   int    `json:"line"`
		Column int    `json:"column"`
		File   string `json:"file,omitempty"`
	}
	encoder := json.NewEncoder(l.Out)
	encoder.SetEscapeHTML(false)
	return l.each(func(t machine.Token, pos spec.Pos) {
		r := record{l.kind(t), string(l.Source[t.Start:t.End]), t.Start, t.End, pos.Line, pos.Column, ""}
		if l.NameFile {
			r.File = l.File
		}
		// Only writing can fail, and Out keeps that error.
		_ = encoder.Encode(r)
	})
}
