package spec

// This file reads the keys that hold for the whole scanner.

import (
	"fmt"
	"go/token"
	"slices"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/ucd"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"gopkg.in/yaml.v3"
)

var (
	inputKeys    = []string{"line_ends", "columns", "invalid", "utf16"}
	externalKeys = []string{"modes", "kinds"}
	indentKeys   = []string{"newline", "indent", "dedent", "open", "close", "tab", "strict_tabs"}
)

// readSettings reads the keys of top that depend on no rule.
func (r *reader) readSettings(top mapping) {
	if node := top.value("package"); node != nil {
		r.readPackage(node)
	}
	if node := top.value("prefix"); node != nil {
		r.spec.Prefix = upperFirst(r.prefix(node))
	}
	if node := top.value("encoding"); node != nil {
		r.readEncoding(node)
	}
	if node := top.filled("input"); node != nil {
		r.readInput(node)
	}
	r.fold = r.readFolding(top, folding{})
	r.spec.Engine = Engine(r.choice(top, "engine", "fast", "small", "vector"))
	if top.has("unicode") {
		versions := ucd.Versions()
		r.spec.Unicode = versions[r.choice(top, "unicode", versions...)]
		r.parser.Unicode = r.spec.Unicode
	}
	if top.filled("extras") != nil {
		r.readExtras(top.written("extras"))
	}
}

func (r *reader) readPackage(node *yaml.Node) {
	name, ok := r.text(node, "package")
	if !ok {
		return
	}
	if !token.IsIdentifier(name.Value) || name.Value == "_" {
		r.errorAt(posOf(node), fmt.Sprintf("%q is not a Go package name", quote.Short(name.Value)),
			"write the name that follows package in your Go files")
	}
	r.spec.Package = name.Value
}

func (r *reader) readEncoding(node *yaml.Node) {
	encoding, ok := r.text(node, "encoding")
	if !ok {
		return
	}
	switch encoding.Value {
	case "utf-8", "UTF-8":
	case "bytes":
		r.spec.Bytes = true
		r.parser.Bytes = true
	default:
		r.unknown("encoding", encoding, nil, "the encodings are utf-8 and bytes")
	}
}

func (r *reader) readInput(node *yaml.Node) {
	keys, _ := r.record(node, "input", "input: {line_ends: cr, columns: bytes}", inputKeys)
	input := Input{
		LineEnds:      LineEnds(r.choice(keys, "line_ends", "lf", "cr", "unicode")),
		Columns:       Columns(r.choice(keys, "columns", "characters", "bytes", "utf-16")),
		RejectInvalid: r.choice(keys, "invalid", "replace", "error") == 1,
		UTF16:         r.flag(keys, "utf16"),
	}
	r.spec.Input = input
	if !r.spec.Bytes {
		return
	}
	needsUnicode := map[string]bool{
		"line_ends": input.LineEnds == LineEndsUnicode,
		"columns":   input.Columns == ColumnsInUTF16,
		"invalid":   input.RejectInvalid,
		"utf16":     input.UTF16,
	}
	for _, f := range keys {
		if needsUnicode[f.key] {
			msg := fmt.Sprintf("%s: %s is about Unicode text, and the encoding is bytes", f.key, f.value.Value)
			r.errorAt(f.pos, msg, "remove this key, or encoding: bytes")
		}
	}
}

func (r *reader) readExtras(node *yaml.Node) {
	for _, name := range r.words(node, "extras", "an extra", "extras: [Excerpt, Incomplete]") {
		switch name.Value {
		case "Excerpt":
			r.spec.Extras.Excerpt = true
		case "Incomplete":
			r.spec.Extras.Incomplete = true
		default:
			r.unknown("extra", name, []string{"Excerpt", "Incomplete"}, "the extras are Excerpt and Incomplete")
		}
	}
}

// readExternal reads the key external. Its modes must exist, and its kinds need not.
func (r *reader) readExternal(node *yaml.Node) {
	external := &r.spec.External
	external.Declared = true
	if yamldoc.IsEmpty(node) {
		return
	}
	keys, _ := r.record(node, "external", "external: {modes: [Regex], kinds: [Semicolon]}", externalKeys)
	for _, item := range oneOrList(keys.value("modes")) {
		mode, ok := r.knownMode(item)
		if ok && !slices.Contains(external.Modes, mode) {
			external.Modes = append(external.Modes, mode)
		}
	}
	for _, item := range oneOrList(keys.value("kinds")) {
		name, ok := r.text(item, "a kind")
		if ok {
			external.Kinds = append(external.Kinds, r.namedKind(name.Value, posOf(item)))
		}
	}
	slices.Sort(external.Kinds)
	external.Kinds = slices.Compact(external.Kinds)
}

// maxTab is wider than any editor's tab, and keeps columns from overflowing.
const maxTab = 100

func (r *reader) readIndent(node *yaml.Node) {
	const example = "indent: {newline: Newline, indent: Indent, dedent: Dedent}"
	keys, complete := r.record(node, "indent", example, indentKeys)
	indent := &Indent{Tab: 8, StrictTabs: r.flag(keys, "strict_tabs")}
	r.spec.Indent = indent
	for _, key := range []string{"newline", "indent", "dedent"} {
		if complete && !keys.has(key) {
			r.errorAt(posOf(node), "indent needs the key "+key, "for example: "+example)
		}
	}
	// The order of the keys decides the numbers of the new kinds.
	roles := map[KindID]string{}
	for _, f := range keys {
		switch f.key {
		case "newline":
			indent.Newline = r.layoutKind(f.value, f.key, roles)
		case "open":
			for _, item := range oneOrList(f.value) {
				indent.Open = append(indent.Open, r.layoutKind(item, f.key, roles))
			}
		case "close":
			for _, item := range oneOrList(f.value) {
				indent.Close = append(indent.Close, r.layoutKind(item, f.key, roles))
			}
		case "indent":
			indent.Indent = r.syntheticKind(f)
		case "dedent":
			indent.Dedent = r.syntheticKind(f)
		case "tab":
			indent.Tab = r.number(f.value, f.key, 1, maxTab, "")
		}
	}
}

// layoutKind reads a kind that the off-side rule must see in role. It adds it to roles, since it can have only one.
func (r *reader) layoutKind(node *yaml.Node, role string, roles map[KindID]string) KindID {
	kind, ok := r.knownKind(node)
	if !ok {
		return kind
	}
	name := r.spec.Kinds[kind].Name
	if other, taken := roles[kind]; taken {
		if other != role {
			r.errorAt(posOf(node), fmt.Sprintf("%s cannot be both %s and %s", name, other, role),
				"give each role its own kinds")
		}
		return kind
	}
	roles[kind] = role

	hasRule := false
	for _, rule := range r.spec.Rules {
		if rule.Kind != kind {
			continue
		}
		hasRule = true
		if rule.Skip {
			msg := fmt.Sprintf("%s is skipped on line %d, so it cannot be %s", name, rule.Pos.Line, role)
			r.errorAt(posOf(node), msg, "remove skip from that rule, or give it another name")
			break
		}
	}
	if !hasRule || kind == Illegal {
		r.errorAt(posOf(node), fmt.Sprintf("%s must name a rule, and %s is none", role, name), "")
	}
	return kind
}

// syntheticKind reads the value of f as the name of a kind that no rule gives.
func (r *reader) syntheticKind(f field) KindID {
	name, ok := r.text(f.value, f.key)
	if !ok {
		return EOF
	}
	if claim, taken := r.kinds[upperFirst(name.Value)]; taken {
		line := r.spec.Kinds[claim.id].Pos.Line
		r.errorAt(posOf(f.value), fmt.Sprintf("the name %s is already used on line %d", quote.Short(name.Value), line),
			"the scanner makes "+f.key+" tokens itself, so they need a kind of their own")
	}
	return r.namedKind(name.Value, posOf(f.value))
}
