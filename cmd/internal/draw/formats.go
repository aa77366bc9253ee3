package draw

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/nfa"
)

// Table returns the transition table, a line for each edge.
func (g *Graph) Table() string {
	header := []string{"STATE", "ACCEPTS", "ON", "TO"}
	if slices.ContainsFunc(g.States, func(state State) bool { return state.Subset != nil }) {
		header = append(header, "NFA STATES")
	}
	startsAt := map[nfa.StateID][]string{}
	for _, start := range g.Starts {
		startsAt[start.State] = append(startsAt[start.State], strings.TrimSpace("start "+start.When))
	}
	rows := [][]string{header}
	for _, state := range g.States {
		rows = append(rows, state.tableRows(startsAt[state.ID])...)
	}
	return report.Table(rows)
}

// tableRows returns a row for each edge of s, and at least one. The first also describes s, with its starts.
func (s State) tableRows(starts []string) [][]string {
	name := fmt.Sprint(s.ID)
	if starts != nil {
		name += " (" + strings.Join(starts, "; ") + ")"
	}
	accepts := ""
	if s.Accepting {
		accepts = cmp.Or(s.Accepts, "yes")
	}
	if len(s.Edges) == 0 {
		return [][]string{{name, accepts, "", "", s.SubsetText()}}
	}
	first := s.Edges[0]
	rows := [][]string{{name, accepts, first.Label(), fmt.Sprint(first.To), s.SubsetText()}}
	for _, edge := range s.Edges[1:] {
		rows = append(rows, []string{"", "", edge.Label(), fmt.Sprint(edge.To)})
	}
	return rows
}

// JSON returns the graph as indented JSON.
func (g *Graph) JSON() (string, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	err := encoder.Encode(g)
	return text.String(), err
}

// In a quoted DOT label, a backslash starts an escape and an ampersand an entity.
var dotEscapes = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "&", "&amp;", "\n", `\n`)

func dotString(lines ...string) string {
	return `"` + dotEscapes.Replace(strings.Join(lines, "\n")) + `"`
}

// DOT returns the graph in the language of Graphviz.
func (g *Graph) DOT() string {
	var b strings.Builder
	b.WriteString("digraph automaton {\n")
	b.WriteString("\trankdir=LR;\n")
	b.WriteString("\tnode [shape=ellipse, width=0.5, fontname=Helvetica];\n")
	b.WriteString("\tedge [fontname=Courier];\n")
	for i, start := range g.Starts {
		fmt.Fprintf(&b, "\tstart%d [shape=none, width=0, label=%s];\n", i, dotString(start.When))
		fmt.Fprintf(&b, "\tstart%d -> %d;\n", i, start.State)
	}
	for _, state := range g.States {
		border := ""
		if state.Accepting {
			border = ", peripheries=2"
		}
		fmt.Fprintf(&b, "\t%d [label=%s%s];\n", state.ID, dotString(state.Lines()...), border)
		for _, edge := range state.Edges {
			fmt.Fprintf(&b, "\t%d -> %d [label=%s];\n", state.ID, edge.To, dotString(edge.Label()))
		}
	}
	return b.String() + "}\n"
}

// maxDrawnEdges keeps Graphviz to seconds: its layout takes more than quadratic time.
const maxDrawnEdges = 1500

// SVG has Graphviz draw the graph.
func (g *Graph) SVG() (string, error) {
	dot, err := exec.LookPath("dot")
	if err != nil {
		return "", errors.New("-format svg needs Graphviz's dot on the PATH; " +
			"install Graphviz, or use -format dot or -format mermaid")
	}
	edges := 0
	for _, state := range g.States {
		edges += len(state.Edges)
	}
	if edges > maxDrawnEdges {
		return "", fmt.Errorf("%d edges are past the limit of %d for a drawing; "+
			"narrow it with -mode or -kind, or use -format dot", edges, maxDrawnEdges)
	}

	var stderr bytes.Buffer
	command := exec.Command(dot, "-Tsvg")
	command.Stdin = strings.NewReader(g.DOT())
	command.Stderr = &stderr
	svg, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("dot failed: %w: %s", err, bytes.TrimSpace(stderr.Bytes()))
	}
	return string(svg), nil
}

// Mermaid reads HTML and Markdown in labels, so all that either could use becomes an entity.
var mermaidSyntax = regexp.MustCompile("[\"#$%&*;<>\\\\_`|~:]")

func mermaidString(lines ...string) string {
	entity := func(char string) string { return fmt.Sprintf("#%d;", char[0]) }
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = mermaidSyntax.ReplaceAllStringFunc(line, entity)
	}
	// A lone hyphen would be read as the start of a list.
	if len(escaped) == 1 && escaped[0] == "-" {
		return `"#45;"`
	}
	return `"` + strings.Join(escaped, "<br>") + `"`
}

// Mermaid returns the graph as a Mermaid flowchart.
func (g *Graph) Mermaid() string {
	var b strings.Builder
	b.WriteString("flowchart LR\n")
	for i, start := range g.Starts {
		fmt.Fprintf(&b, "  start%d[%s] --> s%d\n", i, mermaidString(cmp.Or(start.When, "start")), start.State)
	}
	for _, state := range g.States {
		shape := "  s%d((%s))\n"
		if state.Accepting {
			shape = "  s%d(((%s)))\n"
		}
		fmt.Fprintf(&b, shape, state.ID, mermaidString(state.Lines()...))
		for _, edge := range state.Edges {
			fmt.Fprintf(&b, "  s%d -->|%s| s%d\n", state.ID, mermaidString(edge.Label()), edge.To)
		}
	}
	return b.String()
}
