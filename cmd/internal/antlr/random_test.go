package antlr

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

var (
	seed     = flag.Uint64("seed", 1, "the first seed of the random grammars")
	grammars = flag.Int("grammars", 0, "how many random grammars to try")
)

// A dice writes a random grammar over so few characters that its rules compete all the time.
type dice struct {
	*rand.Rand
	names []string // that the rule being written may use
}

func (d *dice) pick(choices ...string) string { return choices[d.IntN(len(choices))] }

func (d *dice) atom(depth int) string {
	switch n := d.IntN(20); {
	case n < 4 && depth > 0:
		return "(" + d.alternatives(depth-1) + ")"
	case n < 6 && len(d.names) > 0:
		return d.pick(d.names...)
	case n < 7:
		return "(" + d.pick("'a'", "'c'", "'ab'") + " | EOF)"
	}
	return d.pick("'a'", "'b'", "'c'", "'ab'", "'B'", "'é'", ".", ".",
		"[ab]", "[aA]", "'a'..'c'", "~'a'", "~[bc]", `[\p{Lu}c]`)
}

func (d *dice) alternatives(depth int) string {
	var alternatives []string
	for range 1 + d.IntN(2) {
		var elements []string
		for range 1 + d.IntN(3) {
			atom := d.atom(depth)
			operator := d.pick("", "", "", "", "", "", "?", "*", "+", "*?", "+?", "??")
			// ANTLR refuses a loop over what may be empty, or may be EOF.
			if (atom[0] == '(' || atom[0] == 'F') && d.IntN(4) > 0 {
				operator = ""
			}
			elements = append(elements, atom+operator)
		}
		if d.IntN(15) == 0 {
			elements = append(elements, "EOF")
		}
		alternatives = append(alternatives, strings.Join(elements, " "))
	}
	return strings.Join(alternatives, " | ")
}

func (d *dice) commands(modes []string) string {
	var commands []string
	if d.IntN(3) == 0 {
		commands = append(commands, d.pick("skip", "more", "type(T0)", "type(Extra)", "channel(HIDDEN)", "type(T0), channel(2)"))
	}
	for len(modes) > 1 && d.IntN(5) < 2 {
		mode := d.pick(modes...)
		commands = append(commands, d.pick("popMode", "mode("+mode+")", "pushMode("+mode+")", "pushMode("+mode+")"))
	}
	if commands == nil {
		return ""
	}
	return " -> " + strings.Join(commands, ", ")
}

// body returns what the rule called name matches, which is now and then recursive.
func (d *dice) body(name string) string {
	switch d.IntN(30) {
	case 0:
		return fmt.Sprintf("'b' %s %s?", d.atom(0), name)
	case 1:
		return fmt.Sprintf("'b'+ (%s %s)*", d.pick("'a'", "'c'", "."), name)
	case 2:
		return fmt.Sprintf("'(' (%s | %s)%s ')'", name, d.pick("~[()]", "[ab]+", "'ab'"), d.pick("*", "*?"))
	case 3, 4, 5, 6:
		return d.pick("'a'", "'ab'", "'AB'", "'c'", "'bc'", "[aA] [bB]")
	}
	return d.alternatives(d.IntN(2))
}

func (d *dice) grammar() string {
	var b strings.Builder
	modes := []string{defaultMode, "M1", "M2"}[:1+d.IntN(3)]
	combined := len(modes) == 1 && d.IntN(2) == 0
	if !combined {
		b.WriteString("lexer ")
	}
	fmt.Fprintf(&b, "grammar G;\noptions { caseInsensitive = %t; }\n", d.IntN(4) == 0)
	if combined {
		fmt.Fprintf(&b, "start : 'ab' | %s | T0 ;\nExtra : 'cc' ;\n", d.pick("'a'", "'c'", "'AB'", "'b' 'a'"))
	} else {
		b.WriteString("tokens { Extra }\n")
	}
	for i := range d.IntN(3) {
		name := fmt.Sprint("F", i)
		options := d.pick("", "", "", "options { caseInsensitive = true; }", "options { caseInsensitive = false; }")
		fmt.Fprintf(&b, "fragment %s %s : %s ;\n", name, options, d.body(name))
		d.names = append(d.names, name)
	}
	count := 0
	for i, mode := range modes {
		if i > 0 {
			fmt.Fprintf(&b, "mode %s;\n", mode)
		}
		for range 1 + d.IntN(4) {
			name := fmt.Sprint("T", count)
			count++
			body, commands := d.body(name), d.commands(modes)
			if commands != "" && strings.Contains(body, "|") {
				body = "(" + body + ")"
			}
			fmt.Fprintf(&b, "%s : %s%s ;\n", name, body, commands)
		}
		if d.IntN(3) > 0 {
			fmt.Fprintf(&b, "Any%d : ~[()]%s ;\n", i, d.commands(modes))
		}
	}
	return b.String()
}

func (d *dice) texts() []string {
	texts := []string{""}
	for range 150 {
		var text strings.Builder
		for range 1 + d.IntN(9) {
			text.WriteString(d.pick("a", "a", "a", "b", "b", "b", "c", "c", "A", "B", "é", "É", "(", ")", "(a)"))
		}
		texts = append(texts, text.String())
	}
	return texts
}

func TestRandomGrammarsAgreeWithANTLR(t *testing.T) {
	java := startANTLR(t)
	count := *grammars
	if count == 0 {
		count = 60
		if inCI() {
			count = 2000
		}
	}
	compared := 0
	for i := range uint64(count) {
		d := &dice{Rand: rand.New(rand.NewPCG(*seed+i, 0))}
		grammar, texts := d.grammar(), d.texts()
		path := writeFiles(t, "G.g4", grammar)
		answer, err := java.Scan(path, texts)
		if err != nil {
			t.Fatal(err)
		}
		if answer.Refusal != "" {
			continue
		}
		result, m, err := compileFile(path)
		if err != nil {
			t.Errorf("seed %d: %v\n%s", *seed+i, err, grammar)
			continue
		}
		if result.Marked > 0 {
			continue
		}
		compared++
		if difference := firstDifference(m, texts, answer); difference != "" {
			t.Errorf("seed %d: %s\n%s\n%s", *seed+i, difference, grammar, result.YAML)
		}
	}
	t.Logf("%d of %d grammars are valid and have no mark", compared, count)
	if compared < count/5 {
		t.Error("too few grammars were compared")
	}
}
