package spec

import (
	"fmt"
	"go/token"
	"slices"
	"strconv"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

var (
	specKeys = slices.Concat([]string{
		"package", "prefix", "engine", "ignore_case", "encoding", "input", "define", "tokens", "modes", "indent", "external", "extras", "tests",
	}, glueKeys)
	indentKeys = []string{"newline", "indent", "dedent", "open", "close", "tab", "strict_tabs"}
	testKeys   = []string{"input", "tokens", "mode", "values", "errors"}
)

// maxErrors ends the report on a file that is wrong throughout.
const maxErrors = 200

// Parse reads a spec. The file name is only used in diagnostics. The error, if
// there is one, is a [Diagnostics] that holds the warnings too.
func Parse(file string, data []byte) (*Spec, error) {
	src, faults := decode(file, data)
	if faults != nil {
		return nil, faults
	}
	r := read(src, src.lines)
	if len(r.errors) == 0 {
		r.spec.Warnings = r.spec.Warnings.Sorted()
		return r.spec, nil
	}
	if r.tooLarge {
		return nil, r.errors.Sorted()
	}
	// YAML's own syntax is the likeliest cause. Name those places, blank them
	// out, and see what else is wrong.
	if pitfalls := findPitfalls(src); len(pitfalls.found) > 0 {
		r = read(src, pitfalls.mended)
		r.errors = append(slices.DeleteFunc(r.errors, pitfalls.explains), pitfalls.found...)
	}
	return nil, append(r.errors, r.spec.Warnings...).Sorted()
}

// A reader fills in a Spec, and goes on after errors so that one run finds them all.
type reader struct {
	source   *source
	spec     *Spec
	errors   Diagnostics
	tooLarge bool // a limit is passed, so reading the file again would not help

	parser    pattern.Parser
	fragments *fragments
	fold      folding              // of the rules that do not set their own
	kinds     map[string]kindClaim // by constant name
	modes     map[string]ModeID    // by constant name
	bareTags  map[Pos]bool

	tags       map[string]int // by name: the index into the spec's Tags
	replacers  map[replacerKey]*Replacer
	errorNames map[string]bool
	unclosed   map[string]bool // the messages so far

	keywordStates int // how many NFA states the keywords so far will take

	afterEntries []*entryReader  // with after or not_after, whose kinds may come later
	unskipped    map[KindID]bool // a cache for canBePrevious
}

func read(src *source, lines []string) *reader {
	r := &reader{
		source: &source{file: src.file, lines: lines},
		spec:   &Spec{File: src.file, Kinds: []Kind{EOF: {Name: "EOF"}, Illegal: {Name: "Illegal"}}, source: src},
		kinds:  map[string]kindClaim{},
		modes:  map[string]ModeID{},

		tags:       map[string]int{},
		replacers:  map[replacerKey]*Replacer{},
		errorNames: map[string]bool{},
		unclosed:   map[string]bool{},
	}
	if root := r.parseYAML(lines); root != nil {
		r.readSpec(root)
	}
	return r
}

func (r *reader) errorAt(pos Pos, msg, hint string) {
	if len(r.errors) == maxErrors {
		msg, hint = fmt.Sprintf("more than %d errors; the rest are left out", maxErrors), ""
	}
	if len(r.errors) <= maxErrors {
		r.errors = append(r.errors, r.spec.Diagnose(pos, msg, hint))
	}
}

func (r *reader) warnAt(pos Pos, msg, hint string) {
	if len(r.spec.Warnings) == maxErrors {
		msg, hint = fmt.Sprintf("more than %d warnings about the text; the rest are left out", maxErrors), ""
	} else if len(r.spec.Warnings) > maxErrors {
		return
	}
	warning := r.spec.Diagnose(pos, msg, hint)
	warning.Warning = true
	r.spec.Warnings = append(r.spec.Warnings, warning)
}

func (r *reader) readSpec(root *yaml.Node) {
	top, complete := r.record(root, "the spec", leastSpec, specKeys)
	if top.value("tokens") == nil && complete {
		r.errorAt(posOf(root), "the spec has no key tokens", "the least spec is: "+leastSpec)
	}
	r.readSettings(top)
	r.readFragments(top.value("define"))
	r.readModes(top)
	if node := top.value("indent"); node != nil {
		r.readIndent(node)
	}
	if node := top.value("external"); node != nil {
		r.readExternal(node)
	}
	r.completeTags()
	for _, e := range r.afterEntries {
		e.readPrevious()
	}
	r.checkStackReferences()
	if node := top.value("tests"); node != nil && !isEmpty(node) {
		for _, test := range r.list(node, "tests", "tests: [{input: if x, tokens: [KwIf, Ident: x]}]") {
			r.readTest(test)
		}
	}
	r.readGlue(top)
	r.checkReservedNames()
	r.spec.Fragments = r.fragments.list()
	r.spec.UsesUnicode = r.parser.UsesUnicode()
}

func (r *reader) readSettings(top mapping) {
	if node := top.value("package"); node != nil {
		name, ok := r.text(node, "package")
		if ok && (!token.IsIdentifier(name.Value) || name.Value == "_") {
			r.errorAt(posOf(node), fmt.Sprintf("%q is not a Go package name", shorten(name.Value)), "write the name that follows package in your Go files")
		}
		r.spec.Package = name.Value
	}
	if node := top.value("prefix"); node != nil {
		r.spec.Prefix = upperFirst(r.prefix(node))
	}
	if node := top.value("encoding"); node != nil {
		switch encoding, ok := r.text(node, "encoding"); {
		case encoding.Value == "bytes":
			r.spec.Bytes, r.parser.Bytes = true, true
		case ok && encoding.Value != "utf-8" && encoding.Value != "UTF-8":
			r.errorAt(posOf(node), fmt.Sprintf("unknown encoding %q", shorten(encoding.Value)), "the encodings are utf-8 and bytes")
		}
	}
	if node := top.value("input"); node != nil && !isEmpty(node) {
		r.readInput(node)
	}
	r.fold = r.readFolding(top, folding{})
	r.spec.Engine = Engine(r.choice(top, "engine", "fast", "small", "vector"))
	r.readUnicode(top)
	if node := top.value("extras"); node != nil && !isEmpty(node) {
		r.readExtras(node)
	}
}

func (r *reader) readExtras(node *yaml.Node) {
	for _, item := range oneOrList(node) {
		name, ok := r.text(item, "an extra")
		switch {
		case name.Value == "Excerpt":
			r.spec.Extras.Excerpt = true
		case name.Value == "Incomplete":
			r.spec.Extras.Incomplete = true
		case ok:
			r.unknown("extra", name, []string{"Excerpt", "Incomplete"}, "the extras are Excerpt and Incomplete")
		}
	}
}

// maxTab is wider than any editor's tab, and keeps columns from overflowing.
const maxTab = 100

func (r *reader) readIndent(node *yaml.Node) {
	const example = "indent: {newline: Newline, indent: Indent, dedent: Dedent}"
	keys, complete := r.record(node, "indent", example, indentKeys)
	indent := &Indent{Tab: 8, StrictTabs: r.flag(keys, "strict_tabs")}
	r.spec.Indent = indent
	for _, key := range []string{"newline", "indent", "dedent"} {
		if keys.value(key) == nil && complete {
			r.errorAt(posOf(node), "indent needs the key "+key, "for example: "+example)
		}
	}
	roles := map[KindID]string{}
	for _, e := range keys {
		switch e.key {
		case "newline":
			indent.Newline = r.layoutKind(e.value, e.key, roles)
		case "open":
			for _, item := range oneOrList(e.value) {
				indent.Open = append(indent.Open, r.layoutKind(item, e.key, roles))
			}
		case "close":
			for _, item := range oneOrList(e.value) {
				indent.Close = append(indent.Close, r.layoutKind(item, e.key, roles))
			}
		case "indent":
			indent.Indent = r.syntheticKind(e)
		case "dedent":
			indent.Dedent = r.syntheticKind(e)
		case "tab":
			var err error
			if indent.Tab, err = strconv.Atoi(e.value.Value); err != nil || indent.Tab < 1 || indent.Tab > maxTab {
				r.errorAt(posOf(e.value), fmt.Sprintf("tab must be a number from 1 to %d", maxTab), "")
			}
		}
	}
}

// layoutKind reads a kind that the off-side rule must see, in one role only.
func (r *reader) layoutKind(node *yaml.Node, role string, roles map[KindID]string) KindID {
	kind, ok := r.knownKind(node)
	if !ok {
		return kind
	}
	name := r.spec.Kinds[kind].Name
	if other, taken := roles[kind]; taken {
		if other != role {
			r.errorAt(posOf(node), fmt.Sprintf("%s cannot be both %s and %s", name, other, role), "give each role its own kinds")
		}
		return kind
	}
	roles[kind] = role
	if !slices.ContainsFunc(r.spec.Rules, func(rule *Rule) bool { return rule.Kind == kind && kind != Illegal }) {
		r.errorAt(posOf(node), fmt.Sprintf("%s must name a rule, and %s is none", role, name), "")
	}
	if i := slices.IndexFunc(r.spec.Rules, func(rule *Rule) bool { return rule.Kind == kind && rule.Skip }); i >= 0 {
		r.errorAt(posOf(node), fmt.Sprintf("%s is skipped on line %d, so it cannot be %s", name, r.spec.Rules[i].Pos.Line, role),
			"remove skip from that rule, or give it another name")
	}
	return kind
}

// syntheticKind reads the name of a kind that no rule gives.
func (r *reader) syntheticKind(e entry) KindID {
	name, ok := r.text(e.value, e.key)
	if !ok {
		return EOF
	}
	if claim, taken := r.kinds[upperFirst(name.Value)]; taken {
		r.errorAt(posOf(e.value), fmt.Sprintf("the name %s is already used on line %d", shorten(name.Value), r.spec.Kinds[claim.id].Pos.Line),
			"the scanner makes "+e.key+" tokens itself, so they need a kind of their own")
	}
	return r.namedKind(name.Value, posOf(e.value))
}

func (r *reader) readTest(node *yaml.Node) {
	const example = "{input: if x, tokens: [KwIf, Ident: x]}"
	keys, complete := r.record(node, "a test", example, testKeys)
	if keys.value("input") == nil || keys.value("tokens") == nil {
		if complete {
			r.errorAt(posOf(node), "a test needs the keys input and tokens", "for example: "+example)
		}
		return
	}
	input, _ := r.rawText(keys.value("input"), "input")
	test := Test{Pos: posOf(node), Input: input.Value}
	if mode := keys.value("mode"); mode != nil {
		test.Mode, _ = r.knownMode(mode)
	}
	items := r.list(keys.value("tokens"), "tokens", "tokens: [KwIf, Ident: x]")
	test.Tokens = slices.Grow(test.Tokens, len(items))
	for item := range r.untilGivenUp(items) {
		item = resolve(item)
		want := TestToken{Pos: posOf(item), HasText: item.Kind == yaml.MappingNode && len(item.Content) == 2}
		if want.HasText {
			text, _ := r.rawText(item.Content[1], "a token's text")
			want.Text, item = text.Value, item.Content[0]
		}
		var known bool
		if want.Kind, known = r.knownKind(item); known {
			test.Tokens = append(test.Tokens, want)
		}
	}
	test.Values = r.readTestTexts(keys, "values", `values: ["a\tb", '10']`)
	test.Errors = r.readTestTexts(keys, "errors", "errors: ['1:3: unterminated string']")
	r.spec.Tests = append(r.spec.Tests, test)
}

// readTestTexts reads the list under key, and returns nil if there is no such key.
func (r *reader) readTestTexts(keys mapping, key, example string) *TestTexts {
	node := keys.value(key)
	if node == nil {
		return nil
	}
	list := &TestTexts{Pos: posOf(node)}
	for item := range r.untilGivenUp(r.list(node, key, example)) {
		text, _ := r.rawText(item, "an item of "+key)
		list.Texts = append(list.Texts, text)
	}
	return list
}

// unknown reports a name that nothing defines.
func (r *reader) unknown(what string, name Text, known []string, otherwise string) {
	hint := suggest.Hint(name.Value, known)
	if hint == "" {
		hint = otherwise
	}
	r.errorAt(name.start, fmt.Sprintf("unknown %s %q", what, shorten(name.Value)), hint)
}
