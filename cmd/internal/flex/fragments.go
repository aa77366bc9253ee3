package flex

import (
	"errors"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// fragments lets translated patterns be parsed.
type fragments struct {
	*importer
	parser pattern.Parser
	trees  map[string]*pattern.Node
}

func (f *fragments) Defined(name string) bool {
	return f.definitions[name] != nil && f.definitions[name].translated != ""
}

func (f *fragments) Names() []string { return nil }

// Tree need not look at the folding: a definition only stays a fragment where that is the file's.
func (f *fragments) Tree(name string, _ bool) (tree *pattern.Node, err error) {
	if f.trees[name] == nil {
		f.trees[name], err = f.parser.Parse(f.definitions[name].translated, f.foldCase)
	}
	return f.trees[name], err
}

// parseRules gives the rules their trees.
func (im *importer) parseRules() {
	f := &fragments{importer: im, trees: map[string]*pattern.Node{}}
	f.parser = pattern.Parser{Bytes: true, Fragments: f}
	for _, r := range im.rules {
		var err error
		if r.head, err = f.parser.Parse(r.pattern.head, im.foldCase); err == nil {
			r.tail, err = f.parser.Parse(r.pattern.tail, im.foldCase)
		}
		if fault := new(pattern.Error); errors.As(err, &fault) {
			im.errorAt(r.offset, fault.Msg, fault.Hint)
		}
	}
}
