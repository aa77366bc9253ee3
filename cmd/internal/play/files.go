package play

import (
	"bytes"
	"cmp"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"net/http"
	"os"

	"github.com/kleene-lex/kleene/cmd/internal/outfile"
	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
	"github.com/kleene-lex/kleene/cmd/internal/play/textfile"
)

// A file is one of the two that the command line can name. No request names a path.
type file struct {
	name    string
	path    string // empty if there is no file, and builtIn stands for it
	builtIn []byte
	decode  func([]byte) textfile.File
}

func specFile(path string, starter []byte) file {
	return file{name: cmp.Or(path, "starter"), path: path, builtIn: starter, decode: textfile.NewYAML}
}

func inputFile(path string) file {
	return file{name: path, path: path, decode: textfile.New}
}

func (f file) read() ([]byte, error) {
	if f.path == "" {
		return f.builtIn, nil
	}
	// Opening a pipe would wait, and it could not be read a second time.
	if info, err := os.Stat(f.path); err == nil && !info.Mode().IsRegular() {
		return nil, fmt.Errorf("%s is not a regular file", f.path)
	}
	opened, err := os.Open(f.path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(opened, inspect.MaxText+1))
	return data, errors.Join(err, opened.Close(), inspect.CheckSize(f.path, data))
}

// version returns a hash of data. The time of a file's last change would not do, as it can stay the same.
func (f file) version(data []byte) string {
	if f.path == "" {
		return ""
	}
	return fmt.Sprintf("%x", sha256.Sum256(data))
}

// A Snapshot is a file as it is on disk.
type Snapshot struct {
	Name     string            `json:"name"`
	Version  string            `json:"version"`
	Document *inspect.Document `json:"document,omitempty"` // nil if the page has this version
	Traits   []string          `json:"traits,omitempty"`
	Error    string            `json:"error,omitempty"`
}

func (f file) snapshot(data []byte) Snapshot {
	decoded := f.decode(data)
	// The page expects text for the bytes, and nil would be null.
	document := &inspect.Document{Text: decoded.Text(), Original: append([]byte{}, data...)}
	return Snapshot{Name: f.name, Version: f.version(data), Document: document, Traits: decoded.Traits()}
}

// since returns f as it is now, without its text if that is still seenVersion.
func (f file) since(seenVersion string) Snapshot {
	data, err := f.read()
	if err != nil {
		return Snapshot{Name: f.name, Error: err.Error()}
	}
	if f.version(data) == seenVersion {
		return Snapshot{Name: f.name, Version: seenVersion}
	}
	return f.snapshot(data)
}

type bothFiles[T any] struct {
	Spec  T `json:"spec"`
	Input T `json:"input"`
}

// files tells the page what has changed since the versions that it has seen.
func (s *Server) files(_ *http.Request, seen bothFiles[string]) (bothFiles[Snapshot], error) {
	return bothFiles[Snapshot]{s.spec.since(seen.Spec), s.input.since(seen.Input)}, nil
}

type saveQuestion struct {
	Spec    inspect.Document `json:"spec"`
	Version string           `json:"version"` // that the edits are based on
}

var errChanged = errors.New("has changed on disk, so it was not saved")

// save writes the spec's file, unless that has changed since the version that q is based on.
func (s *Server) save(_ *http.Request, q saveQuestion) (Snapshot, error) {
	if s.spec.path == "" {
		return Snapshot{}, errors.New("the starter spec has no file to save to")
	}
	s.saving.Lock()
	defer s.saving.Unlock()
	old, err := s.spec.read()
	if err != nil {
		return Snapshot{}, fmt.Errorf("nothing was saved: %w", err)
	}
	if s.spec.version(old) != q.Version {
		return Snapshot{}, fmt.Errorf("%s %w", s.spec.path, errChanged)
	}
	data := s.spec.decode(old).Edited(q.Spec.Text)
	if bytes.Equal(data, old) {
		return s.spec.snapshot(old), nil
	}
	if err := inspect.CheckSize("the spec", data); err != nil {
		return Snapshot{}, err
	}
	if err := checkWritable(s.spec.path); err != nil {
		return Snapshot{}, err
	}
	return s.spec.snapshot(data), outfile.Write(s.spec.path, data)
}

// checkWritable refuses a read-only file at path, since a rename would replace that too.
func checkWritable(path string) error {
	const anyWriter = 0o222
	info, err := os.Stat(path)
	if err != nil {
		return err
	}
	if info.Mode().Perm()&anyWriter == 0 {
		return fmt.Errorf("%s is read-only, so it was not saved", path)
	}
	return nil
}
