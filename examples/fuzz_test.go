package examples_test

import (
	"bytes"
	"io"
	"os"
	"slices"
	"testing"
	"testing/iotest"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/examples/c"
	"github.com/kleene-lex/kleene/examples/cident"
	"github.com/kleene-lex/kleene/examples/config"
	"github.com/kleene-lex/kleene/examples/golang"
	"github.com/kleene-lex/kleene/examples/javascript"
	"github.com/kleene-lex/kleene/examples/json"
	"github.com/kleene-lex/kleene/examples/lua"
	"github.com/kleene-lex/kleene/examples/python"
	"github.com/kleene-lex/kleene/examples/sql"
	"github.com/kleene-lex/kleene/examples/template"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

type token struct{ kind, start, end int }

// tokenOf is the Token of any generated scanner.
type tokenOf[Kind ~uint16] = struct {
	Kind       Kind
	Start, End int
}

// A scanFunc scans src in memory, or through a reader if one is given.
type scanFunc func(src []byte, r io.Reader, keepSkipped bool) []token

func adapt[Kind ~uint16, Token ~tokenOf[Kind], Scanner interface {
	Next() Token
	KeepSkipped(bool)
}](fromSlice func([]byte) Scanner, fromReader func(io.Reader) Scanner) scanFunc {
	return func(src []byte, r io.Reader, keepSkipped bool) (tokens []token) {
		s := fromSlice(src)
		if r != nil {
			s = fromReader(r)
		}
		s.KeepSkipped(keepSkipped)
		for t := tokenOf[Kind](s.Next()); t.Kind != 0; t = tokenOf[Kind](s.Next()) {
			tokens = append(tokens, token{int(t.Kind), t.Start, t.End})
		}
		return tokens
	}
}

var scanners = []struct {
	name string
	scan scanFunc
}{
	{"c", adapt[c.Kind](c.NewScanner, c.NewReaderScanner)},
	{"cident", adapt[cident.Kind](cident.NewScanner, cident.NewReaderScanner)},
	{"config", adapt[config.Kind](config.NewScanner, config.NewReaderScanner)},
	{"golang", adapt[golang.Kind](golang.NewScanner, golang.NewReaderScanner)},
	{"json", adapt[json.Kind](json.NewScanner, json.NewReaderScanner)},
	{"python", adapt[python.Kind](python.NewScanner, python.NewReaderScanner)},
	{"sql", adapt[sql.Kind](sql.NewScanner, sql.NewReaderScanner)},
	{"template", adapt[template.Kind](template.NewScanner, template.NewReaderScanner)},
	{"javascript", adapt[javascript.Kind](javascript.NewScanner, javascript.NewReaderScanner)},
	{"lua", adapt[lua.Kind](lua.NewScanner, lua.NewReaderScanner)},
}

func compile(f *testing.F, name string) *machine.Machine {
	data, err := os.ReadFile(name + "/lexer.yaml")
	if err != nil {
		f.Fatal(err)
	}
	s, err := spec.Parse(name, data)
	if err != nil {
		f.Fatal(err)
	}
	m, err := machine.Compile(s, dfa.DefaultMaxStates)
	if err != nil {
		f.Fatal(err)
	}
	return m
}

// FuzzScanners repeats its input, so that short finds reach the lanes too, at every alignment.
func FuzzScanners(f *testing.F) {
	var machines []*machine.Machine
	for i, example := range scanners {
		machines = append(machines, compile(f, example.name))
		for _, test := range machines[i].Spec.Tests {
			f.Add(uint8(i), []byte(test.Input), uint16(0), false)
			f.Add(uint8(i), []byte(test.Input+"\xE2\x82\n"), uint16(5000), true)
		}
	}
	f.Fuzz(func(t *testing.T, which uint8, unit []byte, size uint16, keepSkipped bool) {
		index := int(which) % len(scanners)
		src := bytes.Repeat(unit, 1+int(size)%6000/(len(unit)+1))
		var want []token
		for t := range machines[index].Scan(src) {
			if keepSkipped || !t.Skipped {
				want = append(want, token{int(t.Kind), t.Start, t.End})
			}
		}
		for way, r := range []io.Reader{nil, bytes.NewReader(src), iotest.OneByteReader(bytes.NewReader(src))} {
			if got := scanners[index].scan(src, r, keepSkipped); !slices.Equal(got, want) {
				t.Fatalf("%s, way %d: got %.20v, want %.20v", scanners[index].name, way, got, want)
			}
		}
	})
}
