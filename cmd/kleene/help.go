package main

import (
	"flag"
	"strings"

	"github.com/kleene-lex/kleene/cmd/internal/report"
)

// helpCommand is a function because it lists the commands, itself among them.
func helpCommand() command {
	return command{
		name:      "help",
		arguments: "[COMMAND]",
		summary:   "describe a command",
		setup:     func(*flag.FlagSet) action { return help },
	}
}

func help(c *console, args []string) error {
	if len(args) == 0 {
		c.print(overview())
		return nil
	}
	if err := expect(args, "COMMAND"); err != nil {
		return err
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		return err
	}
	c.print(cmd.help())
	return nil
}

func overview() string {
	var rows [][]string
	for _, cmd := range commands() {
		rows = append(rows, []string{"", cmd.name, cmd.summary})
	}
	return "Kleene turns a YAML list of token patterns into a standalone Go scanner.\n\n" +
		"usage: kleene COMMAND [FLAGS] [ARGUMENTS]\n\n" + report.Table(rows) +
		"\nRun 'kleene help COMMAND' for its flags.\n" +
		"The exit code is 0 if all is well, 1 for a fault or a finding, and 2 for wrong usage.\n"
}

func (cmd command) synopsis() string {
	return strings.TrimSpace("kleene " + cmd.name + " " + cmd.arguments)
}

func (cmd command) help() string {
	var text strings.Builder
	text.WriteString("usage: " + cmd.synopsis() + "\n\n" + report.Capitalize(cmd.summary) + ".\n")
	if cmd.details != "" {
		text.WriteString(cmd.details + "\n")
	}
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	cmd.setup(flags)
	var defaults strings.Builder
	flags.SetOutput(&defaults)
	flags.PrintDefaults()
	if defaults.Len() > 0 {
		text.WriteString("\n" + defaults.String())
	}
	return text.String()
}
