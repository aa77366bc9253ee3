// Kleene turns a YAML list of token patterns into a standalone Go scanner.
//
// Usage:
//
//	kleene COMMAND [FLAGS] [ARGUMENTS]
//
// Run "kleene help" for the commands.
//
// Each command has a file here, which handles its flags, files and exit code. The work is done in
// the packages under cmd/internal. To follow a spec from YAML to Go, start at generate in gen.go.
package main

import (
	"bufio"
	"errors"
	"flag"
	"fmt"
	"io"
	"os"
	"runtime/debug"

	"github.com/kleene-lex/kleene/cmd/internal/report"
	"github.com/kleene-lex/kleene/spec"
)

const (
	exitOK    = 0
	exitFault = 1 // in the spec or the input, or a finding
	exitUsage = 2
)

// memoryGoal makes the collector work harder for the largest specs,
// whose heap would otherwise grow to twice what it holds.
const memoryGoal = 900 << 20

func main() {
	if os.Getenv("GOMEMLIMIT") == "" {
		debug.SetMemoryLimit(memoryGoal)
	}
	os.Exit(run(os.Args[1:], os.Stdin, os.Stdout, os.Stderr))
}

// A command is a subcommand. Its setup declares the flags, and returns what to do once they are parsed.
type command struct {
	name      string
	arguments string // as the usage line shows them
	summary   string // for the list of commands
	details   string // for the command's own help
	setup     func(*flag.FlagSet) action
}

// An action runs a command with the arguments that are not flags.
type action func(c *console, args []string) error

func commands() []command {
	return []command{
		genCommand, scanCommand, checkCommand, showCommand, playCommand, explainCommand, diffCommand,
		importCommand, initCommand, schemaCommand, versionCommand, helpCommand(),
	}
}

// A console is the streams of one run.
type console struct {
	stdin   io.Reader
	stdout  *bufio.Writer // keeps the first write error for Flush
	stderr  io.Writer
	printer *report.Printer
}

func (c *console) print(text string) { _, _ = c.stdout.WriteString(text) }

func (c *console) printf(format string, args ...any) { c.print(fmt.Sprintf(format, args...)) }

// errorf ignores a failure to write, since there is nowhere left to report it.
func (c *console) errorf(format string, args ...any) { _, _ = fmt.Fprintf(c.stderr, format, args...) }

// errReported ends a command with exitFault after it has said why.
var errReported = errors.New("already reported")

// A usageError is a wrong command line.
type usageError string

func (e usageError) Error() string { return string(e) }

// run carries out the command line args, and returns the exit code.
func run(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{stdin: stdin, stdout: bufio.NewWriter(stdout), stderr: stderr, printer: report.NewPrinter(stderr)}
	if len(args) == 0 {
		c.errorf("%s", overview())
		return exitUsage
	}
	cmd, err := findCommand(args[0])
	if err != nil {
		c.errorf("kleene: %v\n\n%s", err, overview())
		return exitUsage
	}
	err = cmd.run(c, args[1:])
	flushErr := c.stdout.Flush()
	if flushErr != nil {
		err = flushErr
	}
	if err == nil {
		return exitOK
	}
	var usage usageError
	if errors.As(err, &usage) {
		c.errorf("kleene %s: %v\nusage: %s\nRun 'kleene help %[1]s' for more.\n", cmd.name, err, cmd.synopsis())
		return exitUsage
	}
	c.reportError(cmd.name, err)
	return exitFault
}

// reportError prints err, which the command of that name has run into, unless it is errReported.
func (c *console) reportError(name string, err error) {
	var diagnostics spec.Diagnostics
	switch {
	case errors.As(err, &diagnostics):
		c.printer.Print(diagnostics...)
	case !errors.Is(err, errReported):
		c.errorf("kleene %s: %v\n", name, err)
	}
}

var commandAliases = map[string]string{
	"-h":        "help",
	"-help":     "help",
	"--help":    "help",
	"-version":  "version",
	"--version": "version",
}

func findCommand(name string) (command, error) {
	for _, cmd := range commands() {
		if cmd.name == name || cmd.name == commandAliases[name] {
			return cmd, nil
		}
	}
	return command{}, usageError(fmt.Sprintf("unknown command %q", name))
}

func (cmd command) run(c *console, args []string) error {
	flags := flag.NewFlagSet(cmd.name, flag.ContinueOnError)
	flags.SetOutput(io.Discard)
	act := cmd.setup(flags)
	operands, err := parseFlags(flags, args)
	if errors.Is(err, flag.ErrHelp) {
		c.print(cmd.help())
		return nil
	}
	if err != nil {
		return usageError(err.Error())
	}
	return act(c, operands)
}

// parseFlags sets flags from args, and returns the other arguments.
// Flags may stand before or after those, up to a "--".
func parseFlags(flags *flag.FlagSet, args []string) ([]string, error) {
	var operands []string
	for len(args) > 0 {
		// Parse stops at the first operand, or after a "--".
		err := flags.Parse(args)
		if err != nil {
			return nil, err
		}
		rest := flags.Args()
		parsed := len(args) - len(rest)
		sawDashes := parsed > 0 && args[parsed-1] == "--"
		if len(rest) == 0 || sawDashes {
			return append(operands, rest...), nil
		}
		operands = append(operands, rest[0])
		args = rest[1:]
	}
	return operands, nil
}

// expect checks that args has one argument for each of names.
func expect(args []string, names ...string) error {
	if len(args) < len(names) {
		return usageError("missing " + names[len(args)])
	}
	if len(args) > len(names) {
		return usageError(fmt.Sprintf("unexpected argument %q", args[len(names)]))
	}
	return nil
}
