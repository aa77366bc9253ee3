package main

import (
	"bytes"
	"flag"
	"io"
	"math"
	"os"

	"github.com/kleene-lex/kleene/cmd/internal/listing"
	"github.com/kleene-lex/kleene/cmd/internal/report"
)

var scanCommand = command{
	name:      "scan",
	arguments: "[-json | -color] [-all] [-trace] [-mode M] SPEC [FILE...]",
	summary:   "tokenize files or standard input, with no compile step",
	details:   "It exits with 1 after any Illegal token or bad value.",
	setup: func(flags *flag.FlagSet) action {
		s := &scanner{loader: newLoader(flags)}
		flags.BoolVar(&s.json, "json", false, "print a line of JSON for each token")
		flags.BoolVar(&s.color, "color", false, "print the input itself, coloured by kind")
		flags.BoolVar(&s.all, "all", false, "keep skipped tokens")
		flags.BoolVar(&s.trace, "trace", false, "print the state after each character, each accept and each back-up")
		flags.StringVar(&s.mode, "mode", "Main", "start in the mode `M`")
		return s.run
	},
}

type scanner struct {
	*loader
	json, color, all, trace bool
	mode                    string
}

func (s *scanner) run(c *console, args []string) error {
	if len(args) == 0 {
		return usageError("missing SPEC")
	}
	if s.color && (s.json || s.trace) {
		return usageError("-color goes with neither -json nor -trace")
	}
	m, err := s.compile(args[0])
	if err != nil {
		return err
	}
	mode, err := findMode(m.Spec, s.mode)
	if err != nil {
		return err
	}
	paths := args[1:]
	if len(paths) == 0 {
		paths = []string{"-"}
	}
	var result error
	for _, path := range paths {
		name, source, err := readInput(c, path)
		if err != nil {
			c.reportError("scan", err)
			result = errReported
			continue
		}
		legal := s.list(c, &listing.Listing{
			Machine:     m,
			Mode:        mode,
			File:        name,
			Source:      source,
			NameFile:    len(paths) > 1,
			KeepSkipped: s.all,
			Out:         c.stdout,
			Errors:      c.printer,
		})
		if !legal {
			result = errReported
		}
	}
	return result
}

// readInput reads the file at path, or standard input for "-". name is what messages call it.
func readInput(c *console, path string) (name string, source []byte, err error) {
	if path == "-" {
		source, err = readAll(c.stdin)
		return "<stdin>", source, err
	}
	source, err = os.ReadFile(path)
	return path, source, err
}

// readAll is io.ReadAll that takes just the memory that it needs if r is a file.
func readAll(r io.Reader) ([]byte, error) {
	file, ok := r.(*os.File)
	if !ok {
		return io.ReadAll(r)
	}
	info, err := file.Stat()
	if err != nil || !info.Mode().IsRegular() || info.Size() > math.MaxInt-bytes.MinRead {
		return io.ReadAll(r)
	}
	text := bytes.NewBuffer(make([]byte, 0, int(info.Size())+bytes.MinRead))
	_, err = text.ReadFrom(file)
	return text.Bytes(), err
}

// list prints l in the form that the flags ask for, and reports whether it had no error.
func (s *scanner) list(c *console, l *listing.Listing) bool {
	if s.trace {
		l.Trace = c.stdout
		if s.json {
			l.Trace = c.stderr // the JSON must stay JSON
		}
	}
	switch {
	case s.json:
		return l.JSON()
	case s.color:
		return l.Colored(report.ColorAllowed())
	}
	return l.Table()
}
