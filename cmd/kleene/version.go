package main

import (
	"flag"
	"runtime"
	"runtime/debug"
)

var versionCommand = command{
	name:    "version",
	summary: "print the version",
	setup:   func(*flag.FlagSet) action { return version },
}

func version(c *console, args []string) error {
	if err := expect(args); err != nil {
		return err
	}
	number := "(devel)"
	info, ok := debug.ReadBuildInfo()
	if ok && info.Main.Version != "" {
		number = info.Main.Version
	}
	c.printf("kleene %s (%s, Unicode 15.0 and 17.0)\n", number, runtime.Version())
	return nil
}
