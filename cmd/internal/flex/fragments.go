package flex

import (
	"errors"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// fragments gives the parser of translated patterns the definitions that they use.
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
		var fault *pattern.Error
		err := f.parse(r)
		if errors.As(err, &fault) {
			im.errorAt(r.offset, fault.Msg, fault.Hint)
		}
	}
}

func (f *fragments) parse(r *rule) (err error) {
	r.head, err = f.parser.Parse(r.pattern.head, f.foldCase)
	if err != nil {
		return err
	}
	r.tail, err = f.parser.Parse(r.pattern.tail, f.foldCase)
	return err
}
