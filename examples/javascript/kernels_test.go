//go:build amd64 && gc && !purego

package javascript

import (
	"bytes"
	"os"
	"slices"
	"testing"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// FuzzKernels holds each set of kernels that the processor can run to the reference scanner.
// It repeats its input, since short inputs never reach the kernels.
func FuzzKernels(f *testing.F) {
	yaml, err := os.ReadFile("lexer.yaml")
	if err != nil {
		f.Fatal(err)
	}
	parsed, err := spec.Parse("lexer.yaml", yaml)
	if err != nil {
		f.Fatal(err)
	}
	reference, err := machine.Compile(parsed, dfa.DefaultMaxStates)
	if err != nil {
		f.Fatal(err)
	}
	for i, test := range parsed.Tests {
		f.Add([]byte(test.Input+"\nπ = 中 / 𝒳;\xE2\x82\n"), uint16(3000+i), i%2 == 0)
	}

	sets, chosen := map[string]kleeneKernels{"Go": {}, "AVX2": kleeneAVX2, "AVX-512": kleeneAVX512}, kleeneVector
	f.Cleanup(func() { kleeneVector = chosen })
	avx2, avx512 := kleeneCheckProcessor()
	for name, runs := range map[string]bool{"AVX2": avx2, "AVX-512": avx512} {
		if !runs {
			f.Logf("skipped the %s kernels, which this processor lacks", name)
			delete(sets, name)
		}
	}

	f.Fuzz(func(t *testing.T, unit []byte, size uint16, keepSkipped bool) {
		src := bytes.Repeat(unit, 1+(kleeneLongInput+int(size)%8000)/(len(unit)+1))
		var want []Token
		for token := range reference.Scan(src) {
			if keepSkipped || !token.Skipped {
				want = append(want, Token{Kind(token.Kind), token.Start, token.End})
			}
		}
		for name, set := range sets {
			kleeneVector = set
			s := NewScanner(src)
			s.KeepSkipped(keepSkipped)
			if got := slices.Collect(s.All()); !slices.Equal(got, want) {
				t.Fatalf("%s kernels: got %.20v, want %.20v", name, got, want)
			}
		}
	})
}
