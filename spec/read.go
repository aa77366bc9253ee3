package spec

import (
	"cmp"
	_ "embed"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/spec/internal/pitfall"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/source"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/internal/yamldoc"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

//go:embed schema.json
var schema string

// Schema returns the JSON Schema of a spec. It checks keys and shapes; only [Parse] checks patterns and names.
func Schema() []byte { return []byte(schema) }

// MaxFileSize bounds a spec, and what its aliases expand to. It is far above
// any real grammar, and keeps a wrong file from filling memory.
const MaxFileSize = source.MaxSize

// maxErrors ends the report on a file that is wrong throughout.
const maxErrors = 200

const leastSpec = "tokens: [{name: Word, pattern: '[a-z]+'}]"

var specKeys = []string{
	"package", "prefix", "engine", "ignore_case", "encoding", "input", "define", "tokens", "modes", "indent",
	"external", "extras", "tests", "unicode", "goyacc", "participle", "filter", "kind_prefix",
}

// Parse reads the spec in data. The name file is only used in diagnostics. The
// error, if there is one, is a [Diagnostics] that holds the warnings too.
func Parse(file string, data []byte) (*Spec, error) {
	text, problem := source.Decode(data)
	r := newReader(file, text)
	if problem != nil {
		r.report(problem)
		return nil, r.errors
	}
	r.readDocument(yamldoc.Parse(text))
	if len(r.errors) == 0 {
		r.spec.Warnings = r.spec.Warnings.Sorted()
		return r.spec, nil
	}
	if r.tooLarge {
		return nil, r.errors.Sorted()
	}

	// Missing quotes are the likeliest cause, and hide what else is wrong.
	pitfalls := pitfall.Find(text, maxErrors)
	if len(pitfalls.Problems) > 0 {
		r = newReader(file, text)
		r.readAround(pitfalls)
	}
	return nil, slices.Concat(r.errors, r.spec.Warnings).Sorted()
}

// A reader fills in a Spec, and goes on after errors so that one run finds them all.
type reader struct {
	file     *source.File      // that the nodes come from
	pitfalls *pitfall.Findings // if file is their mended one
	spec     *Spec
	errors   Diagnostics
	tooLarge bool // a limit is passed, so reading the file again would not help

	parser    pattern.Parser
	fragments *fragments
	fold      folding // of the rules that do not set their own

	// These are keyed by names with the first letter upper-cased.
	kinds      map[string]kindClaim
	modes      map[string]ModeID
	tags       map[string]int // the index into the spec's Tags
	errorNames map[string]bool
	excused    map[string]bool // names that an error may have kept from being defined

	replacers     map[replacerKey]*Replacer
	unclosed      map[string]bool // the messages so far
	afterEntries  []*entryReader  // with after or not_after, whose kinds may come later
	keywordStates int             // how many NFA states the keywords so far will take
	tagged        int             // see maxTagged
}

func newReader(name string, file *source.File) *reader {
	return &reader{
		file: file,
		spec: &Spec{
			File:   name,
			Kinds:  []Kind{EOF: {Name: "EOF"}, Illegal: {Name: "Illegal"}},
			source: file,
		},
		kinds:      map[string]kindClaim{},
		modes:      map[string]ModeID{},
		tags:       map[string]int{},
		errorNames: map[string]bool{},
		excused:    map[string]bool{},
		replacers:  map[replacerKey]*Replacer{},
		unclosed:   map[string]bool{},
	}
}

// readAround reports pitfalls, and reads the rest of the file for other faults.
func (r *reader) readAround(pitfalls *pitfall.Findings) {
	r.file = pitfalls.Mended
	r.pitfalls = pitfalls
	document := yamldoc.Parse(r.file)
	isExplained := document.Malformed && pitfalls.Partial
	if !isExplained {
		r.readDocument(document)
	}
	r.errors = slices.DeleteFunc(r.errors, func(d Diagnostic) bool { return pitfalls.Covers(source.Pos(d.Pos)) })
	for _, problem := range pitfalls.Problems {
		r.errors = append(r.errors, r.spec.Diagnose(Pos(problem.Pos), problem.Msg, problem.Hint))
	}
}

func (r *reader) readDocument(document *yamldoc.Document) {
	r.tooLarge = document.TooLarge
	for _, problem := range document.Problems {
		r.report(&problem)
	}
	if document.Root != nil {
		r.readSpec(document.Root)
	} else if len(document.Problems) == 0 {
		r.errorAt(Pos(source.Start), "the spec is empty", "the least spec is: "+leastSpec)
	}
}

// readSpec reads the keys in the order that they depend on each other, whatever their order in the file.
func (r *reader) readSpec(root *yaml.Node) {
	top, complete := r.record(root, "the spec", leastSpec, specKeys)
	if complete && !top.has("tokens") {
		r.errorAt(posOf(root), "the spec has no key tokens", "the least spec is: "+leastSpec)
	}
	r.readSettings(top)
	r.readFragments(top.filled("define"))
	r.readModes(top)
	tests := r.withoutRules(r.testList(top))
	if node := top.value("indent"); node != nil {
		r.readIndent(node)
	}
	if node := top.value("external"); node != nil {
		r.readExternal(node)
	}

	// All kinds are known now.
	r.completeTags()
	r.readPreviousKinds()
	r.checkStackReferences()
	for _, test := range tests {
		r.readTest(test)
	}
	r.readGlue(top)
	r.checkReservedNames()

	r.spec.Fragments = r.fragments.list()
	r.spec.UsesUnicode = r.parser.UsesUnicode()
}

// gaveUp reports whether no further error would be shown, so that the rest need not be read.
func (r *reader) gaveUp() bool { return len(r.errors) > maxErrors }

func (r *reader) errorAt(pos Pos, msg, hint string) {
	if r.gaveUp() {
		return
	}
	if len(r.errors) == maxErrors {
		msg = fmt.Sprintf("more than %d errors; the rest are left out", maxErrors)
		hint = ""
	}
	r.errors = append(r.errors, r.spec.Diagnose(pos, msg, hint))
}

// errorFor reports an error at pos, in a part of the node that starts at user. If that part lies before
// user, an alias has brought it in. It may be sound where it stands, so the error goes to user instead.
func (r *reader) errorFor(user, pos Pos, msg, hint string) {
	if r.gaveUp() {
		return
	}
	isBorrowed := pos.compare(user) < 0
	isFaultyThere := slices.ContainsFunc(r.errors, func(d Diagnostic) bool { return d.Pos == pos })
	if isBorrowed && !isFaultyThere {
		r.errorAt(user, fmt.Sprintf("%s (through an alias of line %d)", msg, pos.Line), hint)
	} else {
		r.errorAt(pos, msg, hint)
	}
}

// errorAbout reports an error about all of node, which may be an alias.
func (r *reader) errorAbout(node *yaml.Node, msg, hint string) {
	r.errorFor(posOf(node), posOf(resolve(node)), msg, hint)
}

// wantsWarnings reports whether a further warning would be shown.
func (r *reader) wantsWarnings() bool { return len(r.spec.Warnings) <= maxErrors }

func (r *reader) warnAt(pos Pos, msg, hint string) {
	if !r.wantsWarnings() {
		return
	}
	if len(r.spec.Warnings) == maxErrors {
		msg = fmt.Sprintf("more than %d warnings about the text; the rest are left out", maxErrors)
		hint = ""
	}
	warning := r.spec.Diagnose(pos, msg, hint)
	warning.Warning = true
	r.spec.Warnings = append(r.spec.Warnings, warning)
}

// report adds problem, unless it is nil.
func (r *reader) report(problem *source.Problem) {
	if problem == nil {
		return
	}
	if problem.Warning {
		r.warnAt(Pos(problem.Pos), problem.Msg, problem.Hint)
	} else {
		r.errorAt(Pos(problem.Pos), problem.Msg, problem.Hint)
	}
}

// unknown reports name, which should be one of known and is a what. otherwise is the hint if none of them is near.
func (r *reader) unknown(what string, name Text, known []string, otherwise string) {
	hint := cmp.Or(suggest.Hint(name.Value, known), otherwise)
	r.errorAt(name.start(), fmt.Sprintf("unknown %s %q", what, quote.Short(name.Value)), hint)
}
