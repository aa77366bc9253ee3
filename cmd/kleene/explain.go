package main

import (
	"flag"

	"github.com/kleene-lex/kleene/cmd/internal/explain"
)

var explainCommand = command{
	name: "explain", arguments: "SPEC KIND", summary: "say what a kind really matches, once earlier rules have taken their share",
	setup: func(flags *flag.FlagSet) action { return newLoader(flags).explain },
}

func (l *loader) explain(c *console, args []string) error {
	if err := expect(args, "SPEC", "KIND"); err != nil {
		return err
	}
	m, err := l.compile(args[0])
	if err != nil {
		return err
	}
	kind, err := findKind(m.Spec, args[1])
	if err != nil {
		return err
	}
	text, err := explain.Kind(m, kind)
	c.print(text)
	return err
}
