package outfile

import (
	"bytes"
	"errors"
	"os"
	"slices"
)

// A File is one that a spec may give.
type File struct {
	Path    string
	Content []byte // nil if the spec does not ask for the file
}

// A Change brings one file up to date.
type Change struct {
	Path    string
	Reason  string // how the file is out of date, such as "is missing"
	content []byte // nil to remove it
}

// Apply writes or removes the file.
func (c Change) Apply() error {
	if c.content == nil {
		return os.Remove(c.Path)
	}
	return Write(c.Path, c.content)
}

// Plan compares a scanner and its companions with the disk, and changes nothing.
// It fails if one of them would overwrite a file that Kleene did not write.
func Plan(scanner File, companions ...File) ([]Change, error) {
	var changes []Change
	var specNames []string // today's, and the one before if the spec has been renamed
	if made := Parse(scanner.Content); made != nil {
		specNames = append(specNames, made.Spec)
	}
	for i, file := range append([]File{scanner}, companions...) {
		old, err := Read(file.Path)
		if i == 0 && old != nil {
			specNames = append(specNames, old.Spec)
		}
		switch {
		case file.Content == nil && errors.Is(err, ErrForeign):
		case err != nil:
			return nil, err
		case file.Content == nil:
			// The scanner of another spec may happen to have a companion's name.
			if old != nil && slices.Contains(specNames, old.Spec) {
				changes = append(changes, Change{file.Path, "is stale: the spec no longer asks for it", nil})
			}
		case old == nil:
			changes = append(changes, Change{file.Path, "is missing", file.Content})
		case !bytes.Equal(old.Content, file.Content):
			changes = append(changes, Change{file.Path, "is stale", slices.Concat(old.Preamble, file.Content)})
		}
	}
	return changes, nil
}
