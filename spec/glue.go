package spec

import (
	"fmt"
	"go/token"

	"github.com/kleene-lex/kleene/spec/internal/ucd"
	"gopkg.in/yaml.v3"
)

var glueKeys = []string{"unicode", "goyacc", "participle", "filter", "kind_prefix"}

func (r *reader) readUnicode(top mapping) {
	if versions := ucd.Versions(); top.value("unicode") != nil {
		r.spec.Unicode = versions[r.choice(top, "unicode", versions...)]
		r.parser.Unicode = r.spec.Unicode
	}
}

// readGlue reads the keys that fit a scanner to a parser. They may name kinds, so the rules come first.
func (r *reader) readGlue(top mapping) {
	r.spec.Participle = r.flag(top, "participle")
	if node := top.value("goyacc"); node != nil && (node.Kind == yaml.MappingNode || r.flag(top, "goyacc")) {
		r.readGoyacc(node)
	}
	if node := top.value("kind_prefix"); node != nil {
		r.spec.KindPrefix = upperFirst(r.prefix(node))
	}
	if node := top.value("filter"); node != nil {
		r.readFilter(node)
	}
}

func (r *reader) readFilter(node *yaml.Node) {
	const hint = "name a func(*Scanner) func() Token in the scanner's package"
	name, ok := r.text(node, "filter")
	switch {
	case !ok:
	case !isName(name.Value) || token.IsKeyword(name.Value) || name.Value == "init":
		r.errorAt(posOf(node), fmt.Sprintf("%q cannot be the name of a Go function", shorten(name.Value)), hint)
	case r.spec.Declares(name.Value):
		r.errorAt(posOf(node), fmt.Sprintf("the name %s is taken by the generated scanner", shorten(name.Value)), hint)
	default:
		r.spec.Filter = name.Value
	}
}

// readDisplay gives a kind of the entry its display, if the entry has one.
func (e *entryReader) readDisplay(kind KindID) {
	node := e.keys.value("display")
	if node == nil {
		return
	}
	display, ok := e.text(node, "display")
	switch held := &e.spec.Kinds[kind]; {
	case !ok:
	case e.nameless():
		e.errorAt(posOf(node), "display says how messages name a kind, and this rule has no kind of its own", "remove it")
	case display.Value == "":
		e.errorAt(posOf(node), "display is empty", "for example: display: a string")
	case held.Display != "" && held.Display != display.Value:
		e.errorAt(posOf(node), fmt.Sprintf("the kind %s already has the display %q", shorten(held.Name), shorten(held.Display)),
			"a kind has one display, so give it on one of its rules only")
	case kind > Illegal:
		held.Display = display.Value
	}
}
