// Repl reads entries that may span lines. It asks the scanner's Incomplete whether
// to wait for another line, and shows each mistake with Excerpt.
package main

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
)

//go:generate go run ../../cmd/kleene gen lexer.yaml

func main() {
	if err := converse(os.Stdin, os.Stdout); err != nil {
		fmt.Fprintln(os.Stderr, "repl:", err)
		os.Exit(1)
	}
}

// converse answers each entry of in, up to its end.
func converse(in io.Reader, out io.Writer) error {
	lines := bufio.NewReader(in)
	entry := ""
	prompt := "> "
	for {
		if _, err := io.WriteString(out, prompt); err != nil {
			return err
		}
		line, err := lines.ReadString('\n')
		isLast := errors.Is(err, io.EOF)
		if err != nil && !isLast {
			return err
		}
		entry += line
		answer, needsMore := evaluate(entry)
		if needsMore && !isLast {
			prompt = ". "
			continue
		}
		if _, err := io.WriteString(out, answer); err != nil || isLast {
			return err
		}
		entry = ""
		prompt = "> "
	}
}

// evaluate returns the result of entry or else its first mistake, and whether another line could mend that.
func evaluate(entry string) (answer string, needsMore bool) {
	if strings.TrimSpace(entry) == "" {
		return "", false
	}
	s := NewStringScanner(entry)
	var result []byte
	for t := s.Next(); t.Kind != EOF; t = s.Next() {
		if t.Kind == Illegal {
			return report(s, s.Err(), t), s.Incomplete()
		}
		if t.Kind != String {
			continue
		}
		var err error
		result, err = s.AppendValue(result, t)
		if err != nil {
			return report(s, err, t), false
		}
	}
	return fmt.Sprintf("%q\n", result), false
}

// report returns err, and under it the line where it lies, marked up to the end of t.
func report(s *Scanner, err error, t Token) string {
	var located *Error
	if !errors.As(err, &located) {
		return err.Error() + "\n"
	}
	return err.Error() + "\n" + s.Excerpt(located.Pos.Offset, t.End)
}
