package machine_test

import (
	"fmt"
	"log"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// This scans with a spec that is loaded at run time, so no code is generated.
func Example() {
	s, err := spec.Parse("lexer.yaml", []byte(`
tokens:
  - {name: Space, pattern: '\s+', skip: true}
  - {name: Word, pattern: '\pL+'}
  - {name: Long, pattern: '\[(?P<level>=*)\[', until: '\]\k<level>\]'}
`))
	if err != nil {
		log.Fatal(err)
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		log.Fatal(err)
	}
	in := m.NewInput([]byte("café [=[a]]b]=]\n  ?"))
	for t := range in.Scan(spec.Main) {
		if t.Kind == spec.Illegal {
			pos := in.Position(t.ErrorAt)
			fmt.Printf("%d:%d: %s\n", pos.Line, pos.Column, t.Error)
		} else if !t.Skipped {
			pos := in.Position(t.Start)
			fmt.Printf("%d:%d %s %q\n", pos.Line, pos.Column, s.Kinds[t.Kind].Name, in.Text[t.Start:t.End])
		}
		for _, group := range in.Groups(t) {
			fmt.Printf("    %s is %q\n", group.Name, in.Text[group.Start:group.End])
		}
	}
	// Output:
	// 1:1 Word "café"
	// 1:6 Long "[=[a]]b]=]"
	//     level is "="
	//     body is "a]]b"
	// 2:3: unexpected character '?'
}
