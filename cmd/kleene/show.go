package main

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/draw"
	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

var showCommand = command{
	name:      "show",
	arguments: "[-stage STAGE] [-format FORMAT] [-mode M] [-kind K] [-stats] (SPEC | -e PATTERN)",
	summary:   "print an automaton at any stage",
	setup: func(flags *flag.FlagSet) action {
		s := &shower{loader: newLoader(flags), patterns: patternsFlag(flags, "show the `PATTERN` instead of a spec")}
		choiceFlag(flags, &s.stage, "stage", draw.Minimal, stages)
		choiceFlag(flags, &s.format, "format", formatTable, formats)
		flags.StringVar(&s.mode, "mode", "", "show only the mode `M`")
		flags.StringVar(&s.kind, "kind", "", "show only the rules of the kind `K`")
		flags.BoolVar(&s.stats, "stats", false, "print the sizes at each stage instead")
		return s.run
	},
}

type format string

const (
	formatTable   format = "table"
	formatJSON    format = "json"
	formatDOT     format = "dot"
	formatMermaid format = "mermaid"
	formatSVG     format = "svg"
	formatRegex   format = "regex"
)

var (
	stages  = []draw.Stage{draw.Thompson, draw.NoEpsilon, draw.Subsets, draw.Minimal}
	formats = []format{formatTable, formatJSON, formatDOT, formatMermaid, formatSVG, formatRegex}
)

// choiceFlag declares the flag name, which sets target to one of choices.
func choiceFlag[T ~string](flags *flag.FlagSet, target *T, name string, initial T, choices []T) {
	*target = initial
	var words []string
	for _, choice := range choices {
		words = append(words, string(choice))
	}
	list := strings.Join(words, ", ")
	usage := fmt.Sprintf("the `%s`: one of %s (default %s)", strings.ToUpper(name), list, initial)
	flags.Func(name, usage, func(value string) error {
		if !slices.Contains(words, value) {
			return fmt.Errorf("choose one of %s", list)
		}
		*target = T(value)
		return nil
	})
}

type shower struct {
	*loader
	patterns   *[]string
	stage      draw.Stage
	format     format
	mode, kind string
	stats      bool
}

func (s *shower) run(c *console, args []string) error {
	subject, m, err := s.load(args)
	if err != nil {
		return err
	}
	for _, note := range subject.LeftOut() {
		c.errorf("kleene show: %s\n", report.Visible(note))
	}
	var text string
	if s.stats {
		text, err = statistics(subject, m)
	} else {
		text, err = s.render(subject)
	}
	c.print(text)
	return err
}

// load compiles what is to be shown. The machine is nil for a pattern.
func (s *shower) load(args []string) (*draw.Subject, *machine.Machine, error) {
	if len(*s.patterns) > 0 {
		if len(*s.patterns) > 1 || len(args) > 0 || s.mode != "" || s.kind != "" {
			return nil, nil, usageError("-e takes the place of the spec, once, and has no modes or kinds")
		}
		lang, err := s.compilePattern((*s.patterns)[0])
		if err != nil {
			return nil, nil, err
		}
		return draw.Pattern(lang.nfa, lang.subsets), nil, nil
	}
	if err := expect(args, "SPEC or -e PATTERN"); err != nil {
		return nil, nil, err
	}
	parsed, err := readSpec(args[0])
	if err != nil {
		return nil, nil, err
	}
	modes, err := s.narrow(parsed)
	if err != nil {
		return nil, nil, err
	}
	m, err := machine.Compile(parsed, s.maxStates)
	if err != nil {
		return nil, nil, err
	}
	return draw.Spec(m, modes), m, nil
}

// narrow drops the rules of parsed that -kind leaves out, and returns the modes to show.
func (s *shower) narrow(parsed *spec.Spec) ([]spec.ModeID, error) {
	if s.kind != "" {
		kind, err := findKind(parsed, s.kind)
		if err != nil {
			return nil, err
		}
		err = draw.Narrow(parsed, kind)
		if err != nil {
			return nil, err
		}
	}
	if s.mode != "" {
		mode, err := findMode(parsed, s.mode)
		return []spec.ModeID{mode}, err
	}
	return draw.ModesWithRules(parsed), nil
}

func (s *shower) render(subject *draw.Subject) (string, error) {
	if s.format == formatRegex {
		return subject.Regex()
	}
	graph, err := subject.Graph(s.stage)
	if err != nil {
		return "", err
	}
	switch s.format {
	case formatJSON:
		return graph.JSON()
	case formatDOT:
		return graph.DOT(), nil
	case formatMermaid:
		return graph.Mermaid(), nil
	case formatSVG:
		return graph.SVG()
	}
	return graph.Table(), nil
}

func statistics(subject *draw.Subject, m *machine.Machine) (string, error) {
	rows := subject.Sizes()
	if m != nil {
		tableBytes, err := gen.TableBytes(m)
		if err != nil {
			return "", err
		}
		rows = append(rows, []string{"table bytes", strconv.Itoa(tableBytes)})
	}
	return report.Table(rows), nil
}
