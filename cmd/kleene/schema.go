package main

import (
	"flag"

	"github.com/kleene-lex/kleene/spec"
)

var schemaCommand = command{
	name:    "schema",
	summary: "print the JSON Schema of a spec, for editors",
	setup:   func(*flag.FlagSet) action { return schema },
}

func schema(c *console, args []string) error {
	if err := expect(args); err != nil {
		return err
	}
	c.print(string(spec.Schema()))
	return nil
}
