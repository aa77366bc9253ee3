// Package diagram draws an automaton as SVG, with no outside program.
//
// The drawing is black on white by itself. A page can restyle it by its classes:
// state, accepting, edge, epsilon and start. The attribute data-id holds a
// state's number, or the result of [EdgeID].
package diagram

import (
	"cmp"
	"encoding/xml"
	"fmt"
	"math"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/cmd/internal/layered"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/nfa"
)

const (
	fontSize      = 12
	smallFontSize = 10
	labelHeight   = 17
	stateHeight   = 28
	ringGap       = 3 // between the two outlines of an accepting state

	// longestText is where a label is cut short. Its tooltip has the whole of it.
	longestText = 22
)

// EdgeID names the edge between two states.
func EdgeID(from, to nfa.StateID) string { return fmt.Sprintf("%d-%d", from, to) }

// An arrow is all the edges from one state to another, or the way into a start state.
type arrow struct {
	id, class, label string
}

// SVG returns a drawing of g.
func SVG(g *draw.Graph) string {
	graph, arrows := measure(g)
	layout := layered.Arrange(graph)
	var b strings.Builder
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f" font-family="monospace" font-size="%d" text-anchor="middle" stroke-width="1.2">`+"\n<g>\n",
		layout.Size.W, layout.Size.H, fontSize)
	for i, a := range arrows {
		writeArrow(&b, a, layout.Routes[i], graph.Edges[i].Label)
	}
	b.WriteString("</g>\n")
	for i, start := range g.Starts {
		at := layout.Nodes[i]
		fmt.Fprintf(&b, `<g class="start"><title>%s</title>%s</g>`+"\n", escape(start.When), text("", at, escape(startName(start))))
	}
	for i, state := range g.States {
		node := len(g.Starts) + i
		writeState(&b, state, layout.Nodes[node], graph.Nodes[node])
	}
	return b.String() + "</svg>\n"
}

// measure returns a graph whose nodes are the starts and then the states, and an arrow for each of its edges.
func measure(g *draw.Graph) (graph layered.Graph, arrows []arrow) {
	nodeOf := map[nfa.StateID]int{}
	for i, state := range g.States {
		nodeOf[state.ID] = len(g.Starts) + i
	}
	for i, start := range g.Starts {
		graph.Nodes = append(graph.Nodes, layered.Size{W: width(startName(start), fontSize) + 10, H: labelHeight})
		graph.Edges = append(graph.Edges, layered.Edge{From: i, To: nodeOf[start.State]})
		arrows = append(arrows, arrow{class: "edge"})
	}
	for _, state := range g.States {
		graph.Nodes = append(graph.Nodes, stateSize(state))
		arrowTo := map[nfa.StateID]int{}
		for _, edge := range state.Edges {
			if i, drawn := arrowTo[edge.To]; drawn {
				arrows[i].label += " " + edge.Label()
				continue
			}
			a := arrow{EdgeID(state.ID, edge.To), "edge", edge.Label()}
			if edge.On == "" {
				a.class += " epsilon"
			}
			arrowTo[edge.To], arrows = len(arrows), append(arrows, a)
			graph.Edges = append(graph.Edges, layered.Edge{From: nodeOf[state.ID], To: nodeOf[edge.To]})
		}
	}
	for i, a := range arrows {
		if a.label != "" {
			graph.Edges[i].Label = layered.Size{W: width(shorten(a.label), fontSize) + 8, H: labelHeight}
		}
	}
	return graph, arrows
}

func startName(start draw.Start) string { return shorten(cmp.Or(start.When, "start")) }

func stateSize(state draw.State) layered.Size {
	name := strings.TrimSpace(fmt.Sprint(state.ID, " ", shorten(state.Accepts)))
	size := layered.Size{W: width(name, fontSize) + 8, H: stateHeight}
	if state.Accepts != "" {
		size.W += 10
	}
	if subset := state.SubsetText(); subset != "" {
		size = layered.Size{W: max(size.W, width(shorten(subset), smallFontSize)+20), H: size.H + smallFontSize}
	}
	if state.Accepting {
		size = layered.Size{W: size.W + 2*ringGap, H: size.H + ringGap}
	}
	size.W = max(size.W, size.H)
	return size
}

func writeState(b *strings.Builder, state draw.State, at layered.Point, size layered.Size) {
	name := fmt.Sprint(state.ID)
	if state.Accepting {
		fmt.Fprintf(b, `<g class="state accepting" data-id="%d" data-accepts="%s">`, state.ID, escape(state.Accepts))
	} else {
		fmt.Fprintf(b, `<g class="state" data-id="%d">`, state.ID)
	}
	fmt.Fprintf(b, "<title>%s</title>", escape(strings.Join(state.Lines(), "\n")))
	b.WriteString(box(at, size, size.H/2, "black"))
	if state.Accepting {
		b.WriteString(box(at, layered.Size{W: size.W - 2*ringGap, H: size.H - 2*ringGap}, size.H/2-ringGap, "black"))
	}
	if state.Accepts != "" {
		name += ` <tspan class="accepts">` + escape(shorten(state.Accepts)) + "</tspan>"
	}
	if subset := state.SubsetText(); subset != "" {
		b.WriteString(text(fmt.Sprintf(` class="subset" font-size="%d"`, smallFontSize), layered.Point{X: at.X, Y: at.Y + 6}, shorten(subset)))
		at.Y -= 6.5
	}
	b.WriteString(text("", at, name) + "</g>\n")
}

func writeArrow(b *strings.Builder, a arrow, route layered.Route, labelSize layered.Size) {
	fmt.Fprintf(b, `<g class="%s" data-id="%s"><path class="line" fill="none" stroke="black" d="M%s`, a.class, a.id, point(route.Curves[0][0]))
	for _, curve := range route.Curves {
		fmt.Fprintf(b, "C%s %s %s", point(curve[1]), point(curve[2]), point(curve[3]))
	}
	const halfWidth = 3.2
	base, tip := route.Curves[len(route.Curves)-1][3], route.Tip
	scale := halfWidth / math.Hypot(tip.X-base.X, tip.Y-base.Y)
	dx, dy := (base.Y-tip.Y)*scale, (tip.X-base.X)*scale
	fmt.Fprintf(b, `"/><path class="arrow" d="M%s %s %sZ"/>`,
		point(tip), point(layered.Point{X: base.X + dx, Y: base.Y + dy}), point(layered.Point{X: base.X - dx, Y: base.Y - dy}))
	if a.label != "" {
		fmt.Fprintf(b, "<title>%s</title>%s%s", escape(a.label), box(route.Label, labelSize, 4, "none"), text("", route.Label, escape(shorten(a.label))))
	}
	b.WriteString("</g>\n")
}

func point(p layered.Point) string { return fmt.Sprintf("%.1f,%.1f", p.X, p.Y) }

func box(centre layered.Point, size layered.Size, radius float64, stroke string) string {
	return fmt.Sprintf(`<rect x="%.1f" y="%.1f" width="%.1f" height="%.1f" rx="%.1f" fill="white" stroke="%s"/>`,
		centre.X-size.W/2, centre.Y-size.H/2, size.W, size.H, radius, stroke)
}

// text centres markup on a point.
func text(attributes string, at layered.Point, markup string) string {
	const toBaseline = 3.8
	return fmt.Sprintf(`<text%s x="%.1f" y="%.1f">%s</text>`, attributes, at.X, at.Y+toBaseline, markup)
}

// width is that of the widest common monospaced fonts.
func width(text string, size float64) float64 { return float64(len(report.Margin(text))) * size * 0.61 }

func shorten(text string) string {
	if chars := []rune(text); len(chars) > longestText {
		return string(chars[:longestText-1]) + "…"
	}
	return text
}

func escape(text string) string {
	var escaped strings.Builder
	// Writing to a strings.Builder cannot fail.
	_ = xml.EscapeText(&escaped, []byte(text))
	return escaped.String()
}
