package draw

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"os/exec"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
)

// Table returns the transition table, a line for each edge.
func (g *Graph) Table() string {
	startsAt := map[int][]string{}
	for _, start := range g.Starts {
		startsAt[int(start.State)] = append(startsAt[int(start.State)], strings.TrimSpace("start "+start.When))
	}
	rows := [][]string{{"STATE", "ACCEPTS", "ON", "TO"}}
	for _, state := range g.States {
		name, accepts := fmt.Sprint(state.ID), ""
		if starts := startsAt[int(state.ID)]; starts != nil {
			name += " (" + strings.Join(starts, "; ") + ")"
		}
		if state.Accepting {
			accepts = cmp.Or(state.Accepts, "yes")
		}
		first := len(rows)
		rows = append(rows, []string{name, accepts, "", "", state.SubsetText()})
		for i, edge := range state.Edges {
			if i > 0 {
				rows = append(rows, make([]string, 4))
			}
			rows[first+i][2], rows[first+i][3] = edge.Label(), fmt.Sprint(edge.To)
		}
		if state.Subset != nil {
			rows[0] = append(rows[0][:4], "NFA STATES")
		}
	}
	return report.Table(rows)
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
	b.WriteString("digraph automaton {\n\trankdir=LR;\n\tnode [shape=ellipse, width=0.5, fontname=Helvetica];\n\tedge [fontname=Courier];\n")
	for i, start := range g.Starts {
		fmt.Fprintf(&b, "\tstart%d [shape=none, width=0, label=%s];\n\tstart%[1]d -> %[3]d;\n", i, dotString(start.When), start.State)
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
		return "", errors.New("-format svg needs Graphviz's dot on the PATH; install Graphviz, or use -format dot or -format mermaid")
	}
	edges := 0
	for _, state := range g.States {
		edges += len(state.Edges)
	}
	if edges > maxDrawnEdges {
		return "", fmt.Errorf("%d edges are past the limit of %d for a drawing; narrow it with -mode or -kind, or use -format dot", edges, maxDrawnEdges)
	}
	var complaints bytes.Buffer
	command := exec.Command(dot, "-Tsvg")
	command.Stdin, command.Stderr = strings.NewReader(g.DOT()), &complaints
	svg, err := command.Output()
	if err != nil {
		return "", fmt.Errorf("dot failed: %w: %s", err, bytes.TrimSpace(complaints.Bytes()))
	}
	return string(svg), nil
}

// Mermaid reads HTML and Markdown in labels, so all that either could use becomes an entity.
var mermaidSyntax = regexp.MustCompile("[\"#$%&*;<>\\\\_`|~:]")

func mermaidString(lines ...string) string {
	escaped := make([]string, len(lines))
	for i, line := range lines {
		escaped[i] = mermaidSyntax.ReplaceAllStringFunc(line, func(c string) string { return fmt.Sprintf("#%d;", c[0]) })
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
