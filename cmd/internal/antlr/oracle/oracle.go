// Package oracle asks ANTLR itself for the tokens of a text, and compares a spec's tokens with them.
// It serves the tests of the import and the program in ../corpus, and is no part of the command.
//
// [Start] runs ANTLR, [ANTLR.Scan] asks it, and [Compare] judges.
package oracle

import (
	"bufio"
	_ "embed"
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
)

// JarVariable names the environment variable that holds the path of ANTLR's complete jar.
const JarVariable = "ANTLR_JAR"

//go:embed Oracle.java
var javaSource []byte

// An ANTLR is one Java process, which answers for any number of grammars.
type ANTLR struct {
	process   *exec.Cmd
	dir       string
	questions io.WriteCloser
	answers   *bufio.Reader
}

// A Token is one of ANTLR's, with offsets in bytes. A literal of a parser rule has a name that starts with T__.
type Token struct {
	Name       string
	Start, End int
	Hidden     bool
}

// An Ending says why a scan stopped.
type Ending string

// The endings, as Oracle.java spells them.
const (
	Complete Ending = "-end"   // at the end of the text
	Error    Ending = "-error" // no rule matches
	Lost     Ending = "-lost"  // the text ends after more, and what was kept gives no token
	Crash    Ending = "-crash" // ANTLR loops for ever, or pops a mode that it has not saved
)

// A Scan is what ANTLR makes of one text, up to its first fault.
type Scan struct {
	Tokens  []Token
	Ending  Ending
	FaultAt int // the start of the token that failed, unless the scan is Complete
}

// An Answer holds a scan for each text, or else why ANTLR refuses the grammar.
type Answer struct {
	Scans   []Scan
	Refusal string
}

// Start runs ANTLR from its jar. It needs a JDK.
func Start(jar string) (*ANTLR, error) {
	dir, err := os.MkdirTemp("", "oracle")
	if err != nil {
		return nil, err
	}
	a := &ANTLR{dir: dir}
	if err := a.start(jar); err != nil {
		return nil, errors.Join(err, os.RemoveAll(dir))
	}
	return a, nil
}

func (a *ANTLR) start(jar string) error {
	source := filepath.Join(a.dir, "Oracle.java")
	if err := os.WriteFile(source, javaSource, 0o600); err != nil {
		return err
	}
	a.process = exec.Command("java", "-Xss64m", "-XX:+UseSerialGC", "-cp", jar, source)
	a.process.Stderr = os.Stderr
	output, err := a.process.StdoutPipe()
	if err != nil {
		return err
	}
	a.answers = bufio.NewReader(output)
	a.questions, err = a.process.StdinPipe()
	if err != nil {
		return err
	}
	return a.process.Start()
}

// Close ends the process.
func (a *ANTLR) Close() error {
	return errors.Join(a.questions.Close(), a.process.Wait(), os.RemoveAll(a.dir))
}

// Scan scans texts, which must be valid UTF-8, with the grammar in the file at path.
func (a *ANTLR) Scan(path string, texts []string) (Answer, error) {
	path, err := filepath.Abs(path)
	if err != nil {
		return Answer{}, err
	}
	question := appendText([]byte{'?'}, path)
	question = binary.BigEndian.AppendUint32(question, uint32(len(texts)))
	for _, text := range texts {
		question = appendText(question, text)
	}
	if _, err := a.questions.Write(question); err != nil {
		return Answer{}, err
	}
	refusal, err := a.answers.ReadString('\n')
	if err != nil {
		return Answer{}, fmt.Errorf("ANTLR gave no answer: %w", err)
	}
	answer := Answer{Refusal: strings.TrimSpace(refusal)}
	if answer.Refusal != "" {
		return answer, nil
	}
	for _, text := range texts {
		scan, err := a.readScan(text)
		if err != nil {
			return Answer{}, fmt.Errorf("ANTLR's answer is broken: %w", err)
		}
		answer.Scans = append(answer.Scans, scan)
	}
	return answer, nil
}

func appendText(question []byte, text string) []byte {
	return append(binary.BigEndian.AppendUint32(question, uint32(len(text))), text...)
}

func (a *ANTLR) readScan(text string) (Scan, error) {
	var offsets []int // ANTLR counts characters
	for offset := range text {
		offsets = append(offsets, offset)
	}
	offsets = append(offsets, len(text))

	var scan Scan
	for {
		line, err := a.answers.ReadString('\n')
		if err != nil {
			return scan, err
		}
		fields := strings.Fields(line)
		var numbers [3]int
		for i, field := range fields[1:] {
			numbers[i], err = strconv.Atoi(field)
			if err != nil {
				return scan, err
			}
		}
		if line[0] == '-' {
			scan.Ending = Ending(fields[0])
			scan.FaultAt = offsets[numbers[0]]
			return scan, nil
		}
		scan.Tokens = append(scan.Tokens, Token{fields[0], offsets[numbers[0]], offsets[numbers[1]], numbers[2] != 0})
	}
}
