package lua_test

import (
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

type token struct {
	kind, text, body string
	end              int
}

// scan returns the tokens of src, with EOF.
func scan(src string) (tokens []token) {
	in := compiled().NewInput([]byte(src))
	for t := range in.Scan(spec.Main) {
		if !t.Skipped {
			found := token{kind: compiled().Spec.Kinds[t.Kind].Name, text: src[t.Start:t.End], end: t.End}
			for _, group := range in.Groups(t) {
				found.body = src[group.Start:group.End]
			}
			tokens = append(tokens, found)
		}
	}
	return append(tokens, token{kind: "EOF"})
}
