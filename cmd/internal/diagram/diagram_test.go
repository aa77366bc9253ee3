package diagram

import (
	"cmp"
	"encoding/xml"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/nfa"
)

type group struct {
	Class string `xml:"class,attr"`
	ID    string `xml:"data-id,attr"`
	Title string `xml:"title"`
}

func TestEveryPartIsDrawnAndTextStaysText(t *testing.T) {
	const markup = `"><script>&amp;]]>'`
	long := strings.Repeat("名", 100)
	svg := SVG(&draw.Graph{
		Starts: []draw.Start{{When: markup, State: 3}},
		States: []draw.State{
			{ID: 3, Subset: []nfa.StateID{1, 2, 3, 7}, Edges: []draw.Edge{{To: 9}, {On: "ε", To: 9}, {On: long, To: 3}}},
			{ID: 9, Accepting: true, Accepts: markup, Edges: []draw.Edge{{On: markup + "\x00", To: 3}}},
		},
	})
	var got struct {
		Edges []group `xml:"g>g"`
	}
	var top struct {
		Groups []group `xml:"g"`
	}
	if err := cmp.Or(xml.Unmarshal([]byte(svg), &got), xml.Unmarshal([]byte(svg), &top)); err != nil {
		t.Fatal(err)
	}
	want := []group{
		{"edge", "", ""}, {"edge epsilon", "3-9", "ε [ε]"}, {"edge", "3-3", long}, {"edge", "9-3", markup + "\uFFFD"},
		{"start", "", markup}, {"state", "3", "3\n{1-3,7}"}, {"state accepting", "9", "9\n" + markup},
	}
	if all := slices.Concat(got.Edges, top.Groups[1:]); !slices.Equal(all, want) {
		t.Errorf("got  %q\nwant %q", all, want)
	}
	if strings.Contains(svg, "<script") || strings.Contains(svg, "NaN") || strings.Count(svg, long) != 1 {
		t.Errorf("markup, a bad number or a label that is not cut short:\n%s", svg)
	}
}
