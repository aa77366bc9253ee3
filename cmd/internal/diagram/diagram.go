// Package diagram draws an automaton as SVG, with no outside program. [SVG] measures
// the states and labels, has package layered place them, and writes them out.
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
	fmt.Fprintf(&b, `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %.0f %.0f"`, layout.Size.W, layout.Size.H)
	fmt.Fprintf(&b, ` font-family="monospace" font-size="%d" text-anchor="middle" stroke-width="1.2">`+"\n", fontSize)
	// The arrows have a group of their own, so that a page can reorder them and none covers a state.
	b.WriteString("<g>\n")
	for i, a := range arrows {
		writeArrow(&b, a, layout.Routes[i], graph.Edges[i].Label)
	}
	b.WriteString("</g>\n")
	for i, start := range g.Starts {
		writeStart(&b, start, layout.Nodes[i])
	}
	for i, state := range g.States {
		node := len(g.Starts) + i
		writeState(&b, state, layout.Nodes[node], graph.Nodes[node])
	}
	b.WriteString("</svg>\n")
	return b.String()
}

// measure returns a graph whose nodes are the starts of g and then its states, and an arrow for each edge of that.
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
			arrowTo[edge.To] = len(arrows)
			arrows = append(arrows, newArrow(state.ID, edge))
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

func newArrow(from nfa.StateID, edge draw.Edge) arrow {
	a := arrow{id: EdgeID(from, edge.To), class: "edge", label: edge.Label()}
	if edge.On == "" {
		a.class += " epsilon"
	}
	return a
}

func startName(start draw.Start) string {
	if start.Chosen {
		return start.When
	}
	return shorten(cmp.Or(start.When, "start"))
}

func stateSize(state draw.State) layered.Size {
	name := strings.TrimSpace(fmt.Sprint(state.ID, " ", shorten(state.Accepts)))
	size := layered.Size{W: width(name, fontSize) + 8, H: stateHeight}
	if state.Accepts != "" {
		size.W += 10
	}
	if subset := state.SubsetText(); subset != "" {
		size.W = max(size.W, width(shorten(subset), smallFontSize)+20)
		size.H += smallFontSize
	}
	if state.Accepting {
		size.W += 2 * ringGap
		size.H += ringGap
	}
	size.W = max(size.W, size.H)
	return size
}

func writeStart(b *strings.Builder, start draw.Start, at layered.Point) {
	name := text("", at, escape(startName(start)))
	fmt.Fprintf(b, `<g class="start"><title>%s</title>%s</g>`+"\n", escape(start.When), name)
}

func writeState(b *strings.Builder, state draw.State, at layered.Point, size layered.Size) {
	if state.Accepting {
		fmt.Fprintf(b, `<g class="state accepting" data-id="%d" data-accepts="%s">`, state.ID, escape(state.Accepts))
	} else {
		fmt.Fprintf(b, `<g class="state" data-id="%d">`, state.ID)
	}
	fmt.Fprintf(b, "<title>%s</title>", escape(strings.Join(state.Lines(), "\n")))

	b.WriteString(box(at, size, size.H/2, "black"))
	if state.Accepting {
		inner := layered.Size{W: size.W - 2*ringGap, H: size.H - 2*ringGap}
		b.WriteString(box(at, inner, inner.H/2, "black"))
	}

	// The NFA states stand on a second line, for which the name moves up.
	if subset := state.SubsetText(); subset != "" {
		attributes := fmt.Sprintf(` class="subset" font-size="%d"`, smallFontSize)
		b.WriteString(text(attributes, layered.Point{X: at.X, Y: at.Y + 6}, shorten(subset)))
		at.Y -= 6.5
	}
	name := fmt.Sprint(state.ID)
	if state.Accepts != "" {
		name += ` <tspan class="accepts">` + escape(shorten(state.Accepts)) + "</tspan>"
	}
	b.WriteString(text("", at, name))
	b.WriteString("</g>\n")
}

func writeArrow(b *strings.Builder, a arrow, route layered.Route, labelSize layered.Size) {
	fmt.Fprintf(b, `<g class="%s" data-id="%s">`, a.class, a.id)
	fmt.Fprintf(b, `<path class="line" fill="none" stroke="black" d="%s"/>`, linePath(route))
	fmt.Fprintf(b, `<path class="arrow" d="%s"/>`, headPath(route))
	if a.label != "" {
		fmt.Fprintf(b, "<title>%s</title>", escape(a.label))
		b.WriteString(box(route.Label, labelSize, 4, "none"))
		b.WriteString(text("", route.Label, escape(shorten(a.label))))
	}
	b.WriteString("</g>\n")
}

// linePath returns the curves of route as the data of an SVG path.
func linePath(route layered.Route) string {
	path := "M" + point(route.Curves[0][0])
	for _, curve := range route.Curves {
		path += fmt.Sprintf("C%s %s %s", point(curve[1]), point(curve[2]), point(curve[3]))
	}
	return path
}

// headPath returns the triangle at the end of route as the data of an SVG path.
func headPath(route layered.Route) string {
	const halfWidth = 3.2
	base := route.Curves[len(route.Curves)-1][3]
	tip := route.Tip
	// The corners lie at a right angle to the line from base to tip.
	scale := halfWidth / math.Hypot(tip.X-base.X, tip.Y-base.Y)
	dx := (base.Y - tip.Y) * scale
	dy := (tip.X - base.X) * scale
	left := layered.Point{X: base.X + dx, Y: base.Y + dy}
	right := layered.Point{X: base.X - dx, Y: base.Y - dy}
	return fmt.Sprintf("M%s %s %sZ", point(tip), point(left), point(right))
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

// width returns the room that text takes at a font size, in the widest of the common monospaced fonts.
func width(text string, size float64) float64 {
	const charAspect = 0.61
	columns := len(report.Margin(text))
	return float64(columns) * size * charAspect
}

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
