package javascript_test

import (
	"fmt"
	"os"
	"sync"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

var compiled = sync.OnceValue(func() *machine.Machine {
	data, _ := os.ReadFile("lexer.yaml")
	s, err := spec.Parse("lexer.yaml", data)
	if err != nil {
		panic(err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		panic(err)
	}
	return m
})

// describe lists tokens as testdata/tokens.js does.
func describe(src []byte) (tokens []string) {
	in := compiled().NewInput(src)
	for t := range in.Scan(spec.Main) {
		if !t.Skipped {
			tokens = append(tokens, fmt.Sprintf("%s %d %d", sortOf(compiled().Spec.Kinds[t.Kind].Name), t.Start, t.End))
		}
	}
	return tokens
}
