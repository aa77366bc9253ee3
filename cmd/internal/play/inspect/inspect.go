// Package inspect answers the playground's questions about a spec and an input.
// It calls the code of check, scan and show, and only puts the results in the page's terms.
// [Session.Answer] is the way in, and leads to check.go, scan.go, draw.go or newtest.go.
package inspect

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"

	"github.com/kleene-lex/kleene/cmd/internal/play/textfile"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// MaxText bounds a spec and an input. A browser's text box is too slow to type in well before it.
const MaxText = 1 << 20

// CheckSize refuses a text that is past [MaxText]. The message calls it name.
func CheckSize[Text string | []byte](name string, text Text) error {
	if len(text) > MaxText {
		return fmt.Errorf("%s is too large: the playground's limit is %d MiB; "+
			"kleene check and kleene scan take larger files", name, MaxText>>20)
	}
	return nil
}

// A Document is the text of an editor.
type Document struct {
	Text     string `json:"text"`
	Original []byte `json:"original"` // the file that it came from, which decides its encoding and line ends
}

// Equal reports whether two documents are the same.
func (d Document) Equal(other Document) bool {
	return d.Text == other.Text && bytes.Equal(d.Original, other.Original)
}

// A Span is a part of a document's text, counted as JavaScript does: in 16-bit units.
type Span struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Topic says what a question asks for.
type Topic string

// The topics, each with the type of its answer.
const (
	Check   Topic = "check" // Report
	Scan    Topic = "scan"  // Tokens
	Draw    Topic = "draw"  // Drawing
	AddTest Topic = "test"  // Document, with no Original
)

// Topics lists them all.
var Topics = []Topic{Check, Scan, Draw, AddTest}

// A Question is what the page sends. Each topic uses the fields that it needs.
type Question struct {
	Spec  Document `json:"spec"`
	Input Document `json:"input"`
	Mode  string   `json:"mode"`  // where scanning starts; empty for Main
	View  View     `json:"view"`  // what to draw
	Token int      `json:"token"` // the index of the token to step through, or -1
}

// CheckSizes refuses a question whose texts are too large.
func (q Question) CheckSizes() error {
	return cmp.Or(
		CheckSize("the spec", q.Spec.Text),
		CheckSize("the spec's file", q.Spec.Original),
		CheckSize("the input", q.Input.Text),
		CheckSize("the input's file", q.Input.Original),
	)
}

// A Job is a question with all that is needed to answer it.
type Job struct {
	Question
	Topic     Topic
	MaxStates int
}

// A Session answers questions about one spec, which it compiles once. The zero Session is ready for use.
type Session struct {
	spec      Document
	maxStates int
	machine   *machine.Machine // nil if the spec has errors
	pictures  map[View]*picture
}

// IsCompiled reports whether the spec of the last job was free of errors.
func (s *Session) IsCompiled() bool { return s.machine != nil }

// Answer returns the answer to job as JSON.
func (s *Session) Answer(job Job) ([]byte, error) {
	err := s.compile(job)
	if job.Topic == Check {
		return json.Marshal(s.check(err))
	}
	if err != nil {
		return nil, errors.New("the spec has errors; mend them first")
	}
	switch job.Topic {
	case Scan:
		return asJSON(s.scan(job.Question))
	case Draw:
		return asJSON(s.draw(job.Question))
	case AddTest:
		return asJSON(s.addTest(job.Question))
	}
	return nil, fmt.Errorf("unknown topic %q", job.Topic)
}

func asJSON[Answer any](answer Answer, err error) ([]byte, error) {
	if err != nil {
		return nil, err
	}
	return json.Marshal(answer)
}

func (s *Session) compile(job Job) error {
	if s.machine != nil && s.spec.Equal(job.Spec) && s.maxStates == job.MaxStates {
		return nil
	}
	*s = Session{spec: job.Spec, maxStates: job.MaxStates, pictures: map[View]*picture{}}
	parsed, err := s.parse()
	if err != nil {
		return err
	}
	s.machine, err = machine.Compile(parsed, s.maxStates)
	return err
}

// parse reads the bytes that saving would write, so that the page shows what check would then say.
func (s *Session) parse() (*spec.Spec, error) {
	return spec.Parse("spec", textfile.NewYAML(s.spec.Original).Edited(s.spec.Text))
}

// findMode returns the mode called name, or Main if name is empty.
func (s *Session) findMode(name string) (spec.ModeID, error) {
	if name == "" {
		return spec.Main, nil
	}
	id := slices.IndexFunc(s.machine.Spec.Modes, func(mode spec.Mode) bool { return mode.Name == name })
	if id < 0 {
		return 0, fmt.Errorf("the spec has no mode %q", name)
	}
	return spec.ModeID(id), nil
}
