package main

import (
	"flag"
	"runtime"
	"runtime/debug"
	"unicode"
)

var versionCommand = command{
	name: "version", summary: "print the version",
	setup: func(*flag.FlagSet) action { return version },
}

func version(c *console, args []string) error {
	if err := expect(args); err != nil {
		return err
	}
	number := "(devel)"
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	c.printf("kleene %s (%s, Unicode %s)\n", number, runtime.Version(), unicode.Version)
	return nil
}
