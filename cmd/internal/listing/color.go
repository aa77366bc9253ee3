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
	c := &colorer{Listing: l, paint: paint, lineStart: l.textStart()}
	if l.NameFile {
		l.write(c.styled(report.Bold, report.Visible(l.File)+":") + "\n")
	}
	positions, legal := l.newLocator(), true
	for t := range l.Machine.Scan(l.Source) {
		if t.Kind != spec.Illegal {
			c.text(t, t.Start, t.End)
			continue
		}
		legal = false
		c.text(t, t.Start, t.ErrorAt)
		c.addNote(t, positions.at(t.ErrorAt))
		c.text(t, t.ErrorAt, t.End)
	}
	if c.lineStart < len(l.Source) || len(c.notes) > 0 {
		c.endLine()
	}
	return legal
}

func (c *colorer) styled(style report.Style, text string) string {
	if !c.paint || strings.TrimSpace(text) == "" && style != illegalStyle || text == "" {
		return text
	}
	return style.Paint(text)
}

func (c *colorer) addNote(t machine.Token, pos spec.Pos) {
	if len(c.notes) < maxReported {
		message := fmt.Sprintf("^ %d:%d: %s", pos.Line, pos.Column, report.Visible(t.Error))
		c.notes = append(c.notes, report.Margin(string(c.Source[c.lineStart:t.ErrorAt]))+c.styled(report.Red, message)+"\n")
	}
}

// text prints a part of a token.
func (c *colorer) text(t machine.Token, from, to int) {
	style := kindStyles[int(t.Kind)%len(kindStyles)]
	if t.Skipped {
		style = skippedStyle
	} else if t.Kind == spec.Illegal {
		style = illegalStyle
	}
	for line := range strings.Lines(string(c.Source[from:to])) {
		from += len(line)
		shown, ended := strings.CutSuffix(line, "\n")
		if ended || from < len(c.Source) && c.Source[from] == '\n' {
			shown = strings.TrimSuffix(shown, "\r")
		}
		if c.write(c.styled(style, report.Visible(shown))); ended {
			c.endLine()
			c.lineStart = from
		}
	}
}

func (c *colorer) endLine() {
	c.write("\n" + strings.Join(c.notes, ""))
	c.notes = nil
}
