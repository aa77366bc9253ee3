package spec

import "gopkg.in/yaml.v3"

var (
	glueKeys   = []string{"unicode", "goyacc", "participle", "filter", "kind_prefix"}
	goyaccKeys = []string{"prefix"}
)

// Goyacc holds the settings of the goyacc lexer.
type Goyacc struct {
	Prefix string // goyacc's -p flag; "yy" by default
}

func (r *reader) readUnicode(top mapping) {
	if versions := []string{"15.0", "17.0"}; top.value("unicode") != nil {
		r.spec.Unicode = versions[r.choice(top, "unicode", versions...)]
		r.parser.Unicode = r.spec.Unicode
	}
}

// readGlue reads the keys that fit a scanner to a parser. They may name kinds, so the rules come first.
func (r *reader) readGlue(top mapping) {
	r.spec.Participle = r.flag(top, "participle", false)
	if node := top.value("goyacc"); node != nil && (node.Kind == yaml.MappingNode || r.flag(top, "goyacc", false)) {
		r.readGoyacc(node)
	}
	if node := top.value("kind_prefix"); node != nil {
		r.spec.KindPrefix = upperFirst(r.prefix(node))
	}
	if node := top.value("filter"); node != nil {
		if name, ok := r.text(node, "filter"); ok && r.checkName(name.Value, posOf(node)) {
			r.spec.Filter = name.Value
		}
	}
}

func (r *reader) readGoyacc(node *yaml.Node) {
	r.spec.Goyacc = &Goyacc{Prefix: "yy"}
	if node.Kind != yaml.MappingNode {
		return
	}
	settings, _ := r.record(node, "goyacc", "goyacc: {prefix: expr}", goyaccKeys)
	if prefix := settings.value("prefix"); prefix != nil {
		r.spec.Goyacc.Prefix = r.prefix(prefix)
	}
}

// readDisplay gives a kind of the entry its display, if the entry has one.
func (e *entryReader) readDisplay(kind KindID) {
	if node := e.keys.value("display"); node != nil && kind > Illegal {
		display, _ := e.text(node, "display")
		e.spec.Kinds[kind].Display = display.Value
	}
}
