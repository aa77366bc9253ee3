package main

import (
	"errors"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/nfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A loader compiles specs and patterns within the limit that -max-states sets.
type loader struct{ maxStates int }

func newLoader(flags *flag.FlagSet) *loader {
	l := &loader{dfa.DefaultMaxStates}
	flags.Func("max-states", fmt.Sprintf("give up on a DFA of more than `N` states (default %d)", l.maxStates), func(value string) error {
		var err error
		if l.maxStates, err = strconv.Atoi(value); err != nil || l.maxStates < 1 || l.maxStates >= math.MaxInt32 {
			return errors.New("not a positive number of states")
		}
		return nil
	})
	return l
}

// readLimited reads one byte past the size limit at most, so that its reader can refuse the file.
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
		before := text[:fault.Offset]
		lineStart := strings.LastIndexByte(before, '\n') + 1
		line, _, _ := strings.Cut(text[lineStart:], "\n")
		pos := spec.Pos{Line: strings.Count(before, "\n") + 1, Column: utf8.RuneCountInString(before[lineStart:]) + 1}
		return language{}, spec.Diagnostics{{File: "-e", Pos: pos, Msg: fault.Msg, Hint: fault.Hint, SourceLine: line}}
	}
	var result language
	if err == nil {
		result.nfa, err = machine.PatternNFA(tree, false, l.maxStates)
	}
	if err == nil {
		result.subsets, err = dfa.Determinize(result.nfa, l.maxStates)
	}
	return result, err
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

func findKind(s *spec.Spec, name string) (spec.KindID, error) {
	var names []string
	for _, kind := range s.Kinds {
		names = append(names, kind.Name)
	}
	index, err := findName("kind", name, names)
	return spec.KindID(index), err
}

func findMode(s *spec.Spec, name string) (spec.ModeID, error) {
	var names []string
	for _, mode := range s.Modes {
		names = append(names, mode.Name)
	}
	index, err := findName("mode", name, names)
	return spec.ModeID(index), err
}

// findName prefers the exact spelling, and else ignores case.
func findName(what, name string, names []string) (int, error) {
	found := -1
	for i, known := range names {
		if known == name || found < 0 && strings.EqualFold(known, name) {
			found = i
		}
	}
	if found < 0 {
		const shown = 40
		list := strings.Join(names[:min(len(names), shown)], ", ")
		if len(names) > shown {
			list += ", ..."
		}
		return 0, fmt.Errorf("the spec has no %s %q; it has %s", what, name, list)
	}
	return found, nil
}
