package gen_test

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"slices"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
)

type sampleCase struct {
	Name     string
	Spec     json.RawMessage
	Input    string
	InputHex string `json:"input_hex"`
	Want     [][]string
	Refused  bool
}

// TestCases holds the reference scanner to each case, and compiled scanners to the reference.
func TestCases(t *testing.T) {
	var trials []trial
	for line := range strings.Lines(readFile(t, "testdata/core.jsonl") + readFile(t, "testdata/context.jsonl") + readFile(t, "testdata/edges.jsonl") + readFile(t, "testdata/language.jsonl")) {
		var c sampleCase
		if err := json.Unmarshal([]byte(line), &c); err != nil {
			t.Fatal(err)
		}
		m, err := compile(string(c.Spec))
		if refused := errors.As(err, new(spec.Diagnostics)); refused != c.Refused {
			t.Errorf("%s: error %v, want refused: %v", c.Name, err, c.Refused)
		}
		if err != nil {
			continue
		}
		raw, err := hex.DecodeString(c.InputHex)
		if err != nil {
			t.Fatal(err)
		}
		input := c.Input + string(raw)
		var got [][]string
		for token := range m.Scan([]byte(input)) {
			if !token.Skipped {
				got = append(got, []string{m.Spec.Kinds[token.Kind].Name, input[token.Start:token.End]})
			}
		}
		if !slices.EqualFunc(got, c.Want, func(got, want []string) bool { return slices.Equal(got[:len(want)], want) }) {
			t.Errorf("%s: got %q, want %q", c.Name, got, c.Want)
		}
		trials = append(trials, trial{yaml: string(c.Spec), inputs: []string{input, strings.Repeat(input, 2000/(len(input)+1))}})
	}
	runTrials(t, sampled(trials, 16))
}
