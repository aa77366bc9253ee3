package listing

import (
	"fmt"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

const (
	skippedStyle report.Style = "2"    // faint
	illegalStyle report.Style = "1;41" // on red, which no kind has
)

// kindStyles go round by kind, so kinds that are defined side by side differ.
var kindStyles = []report.Style{"32", "33", "34", "35", "36", "1;32", "1;33", "1;34", "1;35", "1;36"}

// A colorer prints the input line by line, with each line's errors under it.
type colorer struct {
	*Listing
	paint     bool
	lineStart int
	notes     []string // for the line being printed
}

// Colored prints the input itself, coloured by kind if paint is set.
func (l *Listing) Colored(paint bool) bool {
	text := l.open()
	c := &colorer{Listing: l, paint: paint, lineStart: l.textStart()}
	if l.NameFile {
		l.write(c.styled(report.Bold, report.Visible(l.File)+":") + "\n")
	}
	legal := true
	var it item
	for t := range l.input.Scan(l.Mode) {
		l.fill(&it, &t)
		if it.problem == nil {
			c.text(t.Token, t.Start, t.End)
			continue
		}
		legal = false
		at := max(t.Start, it.problem.Offset)
		c.text(t.Token, t.Start, at)
		c.addNote(it.problem)
		c.text(t.Token, at, t.End)
	}
	if c.lineStart < len(text) || len(c.notes) > 0 {
		c.endLine()
	}
	return legal
}

func (c *colorer) styled(style report.Style, text string) string {
	if !c.paint || text == "" {
		return text
	}
	// Only the style of Illegal has a background, so no other shows on white space.
	if style != illegalStyle && strings.TrimSpace(text) == "" {
		return text
	}
	return style.Paint(text)
}

// addNote keeps problem for the end of the line. It gets a caret, unless it is about an earlier line.
func (c *colorer) addNote(problem *machine.Problem) {
	if len(c.notes) == maxReported {
		return
	}
	pos := c.input.Position(problem.Offset)
	margin := ""
	message := fmt.Sprintf("%d:%d: %s", pos.Line, pos.Column, report.Visible(problem.Message))
	if problem.Offset >= c.lineStart {
		margin = report.Margin(string(c.input.Text[c.lineStart:problem.Offset]))
		message = "^ " + message
	}
	c.notes = append(c.notes, margin+c.styled(report.Red, message)+"\n")
}

// text prints the part of t between the offsets from and to.
func (c *colorer) text(t machine.Token, from, to int) {
	style := kindStyles[int(t.Kind)%len(kindStyles)]
	if t.Skipped {
		style = skippedStyle
	} else if t.Kind == spec.Illegal {
		style = illegalStyle
	}
	text := c.input.Text
	if from < to && to < len(text) && text[to-1] == '\r' && text[to] == '\n' {
		to-- // the \n of the next token ends the line
	}
	for from < to {
		start, end := c.lineEnd(text[from:to])
		c.write(c.styled(style, report.Visible(string(text[from:from+start]))))
		from += end
		if start < end {
			c.endLine()
			c.lineStart = from
		}
	}
}

func (c *colorer) endLine() {
	c.write("\n" + strings.Join(c.notes, ""))
	c.notes = nil
}
