package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A loader compiles specs and patterns within the limit that -max-states sets.
type loader struct{ maxStates int }

// newLoader declares -max-states in flags.
func newLoader(flags *flag.FlagSet) *loader {
	l := &loader{maxStates: dfa.DefaultMaxStates}
	usage := fmt.Sprintf("allow each automaton `N` states, and the whole compilation work in proportion (default %d)",
		l.maxStates)
	flags.Func("max-states", usage, l.setMaxStates)
	return l
}

func (l *loader) setMaxStates(value string) error {
	n, err := strconv.Atoi(value)
	if err != nil || n < 1 || n >= math.MaxInt32 {
		return errors.New("not a positive number of states")
	}
	l.maxStates = n
	return nil
}

// readLimited reads path up to one byte past the size limit, so that the caller can refuse the file.
func readLimited(path string) ([]byte, error) {
	file, err := os.Open(path)
	if err != nil {
		return nil, err
	}
	data, err := io.ReadAll(io.LimitReader(file, spec.MaxFileSize+1))
	return data, errors.Join(err, file.Close())
}

func readSpec(path string) (*spec.Spec, error) {
	data, err := readLimited(path)
	if err != nil {
		return nil, err
	}
	return spec.Parse(path, data)
}

func (l *loader) compile(path string) (*machine.Machine, error) {
	s, err := readSpec(path)
	if err != nil {
		return nil, err
	}
	return machine.Compile(s, l.maxStates)
}

// A language is the automata of a pattern from the command line.
type language struct {
	nfa     *nfa.NFA
	subsets *dfa.DFA
}

func (l *loader) compilePattern(text string) (language, error) {
	tree, err := pattern.Parse(text)
	var fault *pattern.Error
	if errors.As(err, &fault) {
		return language{}, diagnosePattern(text, fault)
	}
	if err != nil {
		return language{}, err
	}
	n, err := machine.PatternNFA(tree, false, l.maxStates)
	if err != nil {
		return language{}, err
	}
	subsets, err := dfa.Determinize(n, l.maxStates)
	if err != nil {
		return language{}, err
	}
	return language{nfa: n, subsets: subsets}, nil
}

// diagnosePattern places fault in text, the value of a flag -e.
func diagnosePattern(text string, fault *pattern.Error) spec.Diagnostics {
	before := text[:fault.Offset]
	lineStart := strings.LastIndexByte(before, '\n') + 1
	line, _, _ := strings.Cut(text[lineStart:], "\n")
	pos := spec.Pos{
		Line:   strings.Count(before, "\n") + 1,
		Column: utf8.RuneCountInString(before[lineStart:]) + 1,
	}
	return spec.Diagnostics{{File: "-e", Pos: pos, Msg: fault.Msg, Hint: fault.Hint, SourceLine: line}}
}

// patternsFlag declares -e, which may be given several times.
func patternsFlag(flags *flag.FlagSet, usage string) *[]string {
	patterns := new([]string)
	flags.Func("e", usage, func(text string) error {
		*patterns = append(*patterns, text)
		return nil
	})
	return patterns
}

// shownNames bounds the choices that a message lists.
const shownNames = 40

func findKind(s *spec.Spec, name string) (spec.KindID, error) {
	var names []string
	for _, kind := range s.Kinds {
		names = append(names, kind.Name)
	}
	index, err := findName("kind", name, names)
	if err == nil {
		return spec.KindID(index), nil
	}
	for _, tag := range s.Tags {
		if strings.EqualFold(tag.Name, name) {
			return 0, fmt.Errorf("%s is a tag; name one of its kinds: %s", tag.Name, report.Kinds(s, tag.Kinds, shownNames))
		}
	}
	return 0, err
}

func findMode(s *spec.Spec, name string) (spec.ModeID, error) {
	var names []string
	for _, mode := range s.Modes {
		names = append(names, mode.Name)
	}
	index, err := findName("mode", name, names)
	return spec.ModeID(index), err
}

// findName returns the index of name among names, which are those of the spec's kinds or modes, as what says.
// It prefers the exact spelling, and else ignores case.
func findName(what, name string, names []string) (int, error) {
	for i, known := range slices.Backward(names) {
		if known == name {
			return i, nil
		}
	}
	for i, known := range names {
		if strings.EqualFold(known, name) {
			return i, nil
		}
	}
	list := strings.Join(names[:min(len(names), shownNames)], ", ")
	if len(names) > shownNames {
		list += ", ..."
	}
	return 0, fmt.Errorf("the spec has no %s %q; it has %s", what, name, list)
}
