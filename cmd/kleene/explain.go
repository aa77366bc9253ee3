package main

import (
	"flag"

	"github.com/kleene-lex/kleene/cmd/internal/explain"
)

var explainCommand = command{
	name:      "explain",
	arguments: "[-long] SPEC KIND",
	summary:   "say what a kind really matches, once earlier rules have taken their share",
	setup: func(flags *flag.FlagSet) action {
		loader := newLoader(flags)
		long := flags.Bool("long", false, "list every earlier rule, and write what is left as a pattern, however long")
		return func(c *console, args []string) error { return loader.explain(c, args, *long) }
	},
}

func (l *loader) explain(c *console, args []string, long bool) error {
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
	text, err := explain.Kind(m, kind, long)
	c.print(text)
	return err
}
