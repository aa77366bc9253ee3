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

// Plan compares scanner and its companions with the disk, and changes nothing.
// It fails if one of them would overwrite a file that Kleene did not write.
func Plan(scanner File, companions ...File) ([]Change, error) {
	old, err := Read(scanner.Path)
	if err != nil {
		return nil, err
	}
	changes := update(scanner, old)

	// The two names differ if the spec has been renamed.
	var specNames []string
	for _, version := range []*Generated{old, Parse(scanner.Content)} {
		if version != nil {
			specNames = append(specNames, version.Spec)
		}
	}
	for _, file := range companions {
		wanted := file.Content != nil
		old, err := Read(file.Path)
		if errors.Is(err, ErrForeign) && !wanted {
			continue
		}
		if err != nil {
			return nil, err
		}
		if wanted {
			changes = append(changes, update(file, old)...)
			continue
		}
		// The scanner of another spec may happen to have a companion's name.
		if old != nil && slices.Contains(specNames, old.Spec) {
			changes = append(changes, Change{Path: file.Path, Reason: "is stale: the spec no longer asks for it"})
		}
	}
	return changes, nil
}

// update returns the change, if any, that puts file in the place of old, which is nil if nothing is there.
func update(file File, old *Generated) []Change {
	if old == nil {
		return []Change{{Path: file.Path, Reason: "is missing", content: file.Content}}
	}
	if bytes.Equal(old.Content, file.Content) {
		return nil
	}
	return []Change{{Path: file.Path, Reason: "is stale", content: slices.Concat(old.Preamble, file.Content)}}
}
