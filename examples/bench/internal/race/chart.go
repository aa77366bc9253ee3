package race

import (
	"fmt"
	"html"
	"strings"
)

// drawChart returns an SVG with a group of bars for each result.
func drawChart(results []result) string {
	const (
		width, labelWidth, valueWidth = 880, 290, 50
		top, bar, gap                 = 56, 12, 14
	)
	tools, colors := []Tool{"Kleene, " + Vector, "Kleene, " + Fast, Re2go, Ragel, Re2cC}, []string{"#06367a", "#3d8bf2", "#e08a00", "#8a63b8", "#8b949e"}
	speeds := func(r result) []float64 { return []float64{r.vector, r.fast, r.re2go, r.ragel, r.c} }
	fastest := 1.0
	for _, r := range results {
		fastest = max(fastest, r.vector, r.fast, r.re2go, r.ragel, r.c)
	}
	group := len(tools)*bar + gap
	var svg strings.Builder
	fmt.Fprintf(&svg, `<svg xmlns="http://www.w3.org/2000/svg" width="%d" height="%d" font-family="sans-serif" font-size="13">`+"\n", width, top+len(results)*group)
	svg.WriteString(`<rect width="100%" height="100%" fill="white"/>` + "\n" + `<text x="10" y="20" font-weight="bold">Megabytes a second, one core</text>` + "\n")
	for i, tool := range tools {
		x := labelWidth + i*116
		fmt.Fprintf(&svg, `<rect x="%d" y="29" width="12" height="12" fill="%s"/><text x="%d" y="40">%s</text>`+"\n", x, colors[i], x+17, tool)
	}
	for row, r := range results {
		y := top + row*group
		fmt.Fprintf(&svg, `<text x="%d" y="%d" text-anchor="end">%s</text>`+"\n", labelWidth-10, y+2*bar+4, html.EscapeString(r.name))
		for i, speed := range speeds(r) {
			length := int(speed / fastest * (width - labelWidth - valueWidth))
			fmt.Fprintf(&svg, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/><text x="%d" y="%d" font-size="10">%s</text>`+"\n",
				labelWidth, y+i*bar, length, bar-1, colors[i], labelWidth+length+4, y+i*bar+9, cell(speed))
		}
	}
	return svg.String() + "</svg>\n"
}
