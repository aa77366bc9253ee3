package spec

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

var fragmentKeys = []string{"pattern", "and", "except"}

// errReported ends the parse of a pattern that uses a faulty fragment.
var errReported = errors.New("the fragment's fault is already reported")

type fragment struct {
	Fragment
	keys   mapping
	trees  map[folding]*pattern.Node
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

func (r *reader) readFragments(node *yaml.Node) {
	f := &fragments{reader: r, byName: map[string]*fragment{}}
	r.fragments, r.parser.Fragments = f, f
	if node == nil || isEmpty(node) {
		return
	}
	entries, _ := r.mapping(node, "define", "define: {digit: '[0-9]'}")
	for _, e := range entries {
		if !pattern.IsFragmentName(e.key) {
			r.errorAt(e.pos, fmt.Sprintf("%q cannot name a fragment", shorten(e.key)), "a fragment's name is a letter followed by letters, digits, _ and -")
			continue
		}
		frag := &fragment{Fragment: Fragment{Name: e.key, Pos: e.pos}, trees: map[folding]*pattern.Node{}}
		frag.keys = mapping{{key: "pattern", value: e.value}}
		if e.value.Kind == yaml.MappingNode {
			const example = "name: {pattern: '[a-z]+', except: if}"
			var complete bool
			frag.keys, complete = r.record(e.value, "a fragment", example, fragmentKeys)
			if frag.faulty = frag.keys.value("pattern") == nil; frag.faulty && complete {
				r.errorAt(posOf(e.value), "the fragment has no key pattern", "for example: "+example)
			}
		}
		f.all, f.byName[e.key] = append(f.all, frag), frag
	}
	// Unused fragments must be sound too.
	for _, frag := range f.all {
		f.parse(frag, folding{})
	}
}

func (f *fragments) Defined(name string) bool { return f.byName[name] != nil }

func (f *fragments) Names() []string {
	if len(f.reader.errors) > maxErrors {
		return nil
	}
	names := make([]string, len(f.all))
	for i, frag := range f.all {
		names[i] = frag.Name
	}
	return names
}

func (f *fragments) Tree(name string, ignoreCase bool) (*pattern.Node, error) {
	frag := f.byName[name]
	if len(f.open) == 0 {
		frag.markUsed()
	} else {
		user := f.open[len(f.open)-1]
		user.uses = append(user.uses, frag)
	}
	if tree := f.parse(frag, folding{ignoreCase, f.reader.parser.FoldASCII}); tree != nil {
		return tree, nil
	}
	return nil, errReported
}

// parse returns nil for a faulty fragment.
func (f *fragments) parse(frag *fragment, fold folding) *pattern.Node {
	if tree := frag.trees[fold]; tree != nil || frag.faulty {
		return tree
	}
	r := f.reader
	if first := slices.Index(f.open, frag); first >= 0 {
		f.reportCycle(f.open[first:])
		frag.faulty = true
		return nil
	}
	f.open = append(f.open, frag)
	_, plain := r.pattern(frag.keys.value("pattern"), "a fragment", fold)
	tree := r.readOperands(frag.keys, fold)(plain)
	f.open = f.open[:len(f.open)-1]
	if tree != nil && tree != plain && tree.HasAnchor() {
		r.errorAt(frag.Pos, "a fragment with and or except cannot hold an anchor", "move the anchor to the rule that uses the fragment")
		tree = nil
	}
	if tree != nil && tree != plain && tree.HasReference() {
		r.errorAt(frag.Pos, `a fragment with and or except cannot hold \k`, `move the \k to the rule that uses the fragment`)
		tree = nil
	}
	frag.trees[fold], frag.faulty = tree, tree == nil
	return tree
}

func (f *fragments) reportCycle(cycle []*fragment) {
	var names []string
	for _, frag := range cycle {
		names = append(names, frag.Name)
	}
	last := cycle[len(cycle)-1]
	pos := last.Pos
	if text, ok := f.reader.text(last.keys.value("pattern"), "a fragment"); ok {
		if use := strings.Index(text.Value, "{"+names[0]+"}"); use >= 0 {
			pos = text.PosAt(use)
		}
	}
	f.reader.errorAt(pos, "fragments use each other in a cycle: "+shorten(strings.Join(append(names, names[0]), " -> ")),
		"a pattern cannot recurse: repeat with * or +, and nest with modes")
}

func (frag *fragment) markUsed() {
	if !frag.Used {
		frag.Used = true
		for _, used := range frag.uses {
			used.markUsed()
		}
	}
}

func (f *fragments) list() []Fragment {
	var list []Fragment
	for _, frag := range f.all {
		list = append(list, frag.Fragment)
	}
	return list
}
