package spec

// This file reads the key define, and hands its fragments to the pattern parser.

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

var fragmentKeys = []string{"pattern", "and", "except"}

// errReported ends the parse of a pattern that uses a faulty fragment.
var errReported = errors.New("the fragment's fault is already reported")

// A fragment is a Fragment, with what it takes to parse it.
type fragment struct {
	Fragment
	keys   mapping
	trees  map[folding]*pattern.Node // it is parsed once for each way of folding case
	faulty bool
	uses   []*fragment
}

// fragments parses each fragment when it is first used, so their order is free.
type fragments struct {
	reader *reader
	all    []*fragment
	byName map[string]*fragment
	open   []*fragment // the chain of fragments being parsed
}

// readFragments reads node, the value of define, which may be nil.
func (r *reader) readFragments(node *yaml.Node) {
	f := &fragments{reader: r, byName: map[string]*fragment{}}
	r.fragments = f
	r.parser.Fragments = f
	if node == nil {
		return
	}
	definitions, _ := r.mapping(node, "define", "define: {digit: '[0-9]'}")
	for _, definition := range definitions {
		if !pattern.IsFragmentName(definition.key) {
			r.errorAt(definition.pos, fmt.Sprintf("%q cannot name a fragment", quote.Short(definition.key)),
				"a fragment's name is a letter followed by letters, digits, _ and -")
			continue
		}
		frag := r.newFragment(definition)
		f.all = append(f.all, frag)
		f.byName[frag.Name] = frag
	}
	// Unused fragments must be sound too.
	for _, frag := range f.all {
		f.parse(frag, folding{})
	}
}

// newFragment reads the keys of definition, whose value is a pattern or a mapping.
func (r *reader) newFragment(definition field) *fragment {
	const example = "name: {pattern: '[a-z]+', except: if}"
	frag := &fragment{
		Fragment: Fragment{Name: definition.key, Pos: definition.pos},
		trees:    map[folding]*pattern.Node{},
	}
	if definition.value.Kind != yaml.MappingNode {
		frag.keys = mapping{{key: "pattern", value: definition.value, written: definition.written}}
		return frag
	}
	keys, complete := r.record(definition.value, "a fragment", example, fragmentKeys)
	frag.keys = keys
	frag.faulty = !keys.has("pattern")
	if frag.faulty && complete {
		r.errorAt(posOf(definition.value), "the fragment has no key pattern", "for example: "+example)
	}
	return frag
}

// Defined reports whether there is a fragment called name.
func (f *fragments) Defined(name string) bool { return f.byName[name] != nil }

// Names returns the names that a hint may suggest.
func (f *fragments) Names() []string {
	names := make([]string, len(f.all))
	for i, frag := range f.all {
		names[i] = frag.Name
	}
	return names
}

// Tree returns the fragment called name, and notes who uses it.
func (f *fragments) Tree(name string, ignoreCase bool) (*pattern.Node, error) {
	frag := f.byName[name]
	if len(f.open) == 0 {
		frag.markUsed()
	} else {
		user := f.open[len(f.open)-1]
		user.uses = append(user.uses, frag)
	}
	tree := f.parse(frag, folding{ignoreCase: ignoreCase, onlyASCII: f.reader.parser.FoldASCII})
	if tree == nil {
		return nil, errReported
	}
	return tree, nil
}

// parse returns the tree of frag under fold, or nil if it is faulty.
func (f *fragments) parse(frag *fragment, fold folding) *pattern.Node {
	if tree := frag.trees[fold]; tree != nil || frag.faulty {
		return tree
	}
	if first := slices.Index(f.open, frag); first >= 0 {
		f.reportCycle(f.open[first:])
		frag.faulty = true
		return nil
	}
	r := f.reader
	f.open = append(f.open, frag)
	_, own := r.pattern(frag.keys.value("pattern"), "a fragment", fold)
	tree := r.readOperands(frag.keys, fold).apply(own)
	f.open = f.open[:len(f.open)-1]

	hasOperands := tree != nil && tree != own
	if hasOperands && !r.checkProduct(tree, frag.Pos) {
		tree = nil
	}
	frag.trees[fold] = tree
	frag.faulty = tree == nil
	return tree
}

// checkProduct reports whether tree, the fragment at pos with its and or except, can stand inside a pattern.
func (r *reader) checkProduct(tree *pattern.Node, pos Pos) bool {
	if tree.HasAnchor() {
		r.errorAt(pos, "a fragment with and or except cannot hold an anchor",
			"move the anchor to the rule that uses the fragment")
		return false
	}
	if tree.HasReference() {
		r.errorAt(pos, `a fragment with and or except cannot hold \k`, `move the \k to the rule that uses the fragment`)
		return false
	}
	return true
}

// reportCycle points to where the last fragment of cycle uses the first.
func (f *fragments) reportCycle(cycle []*fragment) {
	var names []string
	for _, frag := range cycle {
		names = append(names, frag.Name)
	}
	last := cycle[len(cycle)-1]
	pos := last.Pos
	text, _ := f.reader.text(last.keys.value("pattern"), "a fragment")
	if use := strings.Index(text.Value, "{"+names[0]+"}"); use >= 0 {
		pos = text.PosAt(use)
	}
	f.reader.errorAt(pos, "fragments use each other in a cycle: "+describeCycle(names),
		"a pattern cannot recurse: repeat with * or +, and nest with modes")
}

func (frag *fragment) markUsed() {
	if frag.Used {
		return
	}
	frag.Used = true
	for _, used := range frag.uses {
		used.markUsed()
	}
}

func (f *fragments) list() []Fragment {
	var list []Fragment
	for _, frag := range f.all {
		list = append(list, frag.Fragment)
	}
	return list
}
