package play

import (
	"io/fs"
	"net/http"
	"path"

	"github.com/kleene-lex/kleene/examples"
)

// starters returns the specs that the page offers to start from: the starter, and then the examples.
// There are none if the command line names a spec.
func (s *Server) starters(*http.Request, struct{}) ([]Snapshot, error) {
	if s.spec.path != "" {
		return []Snapshot{}, nil
	}
	paths, err := fs.Glob(examples.Specs, "*/lexer.yaml")
	if err != nil {
		return nil, err
	}
	offered := []Snapshot{s.spec.snapshot(s.spec.builtIn)}
	for _, name := range paths {
		data, err := examples.Specs.ReadFile(name)
		if err != nil {
			return nil, err
		}
		example := s.spec.snapshot(data)
		example.Name = path.Dir(name)
		offered = append(offered, example)
	}
	return offered, nil
}
