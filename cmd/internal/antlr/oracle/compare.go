package oracle

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A Difference is the first place where a spec's tokens are not ANTLR's.
type Difference struct {
	Offset    int
	Got, Want string
	// Kinds holds the kinds that are involved: ANTLR's, and the spec's since the last token that agreed.
	Kinds []string
}

func (d *Difference) String() string {
	return fmt.Sprintf("at byte %d, the spec gives %s, and ANTLR %s", d.Offset, d.Got, d.Want)
}

// Involves reports whether d is about a token of one of these kinds.
func (d *Difference) Involves(kinds []string) bool {
	return slices.ContainsFunc(d.Kinds, func(kind string) bool { return slices.Contains(kinds, kind) })
}

// Compare returns nil if m gives the tokens of want for text: the same spans and names, skipped where ANTLR hides them,
// and Illegal where ANTLR has its first error. ANTLR does not show what it skips, so m may skip more.
func Compare(m *machine.Machine, text string, want Scan) *Difference {
	if want.Ending == Crash { // a loop gives empty tokens without end
		want.Tokens = slices.DeleteFunc(slices.Clone(want.Tokens), func(t Token) bool { return t.Start >= want.FaultAt })
	}
	c := &comparison{spec: m.Spec, text: text, want: want, literals: map[string]string{}}
	input := m.NewInput([]byte(text))
	for got := range input.Scan(spec.Main) {
		switch {
		case len(c.want.Tokens) > 0 && c.agree(got.Token, c.want.Tokens[0]):
			c.want.Tokens = c.want.Tokens[1:]
			c.kinds = c.kinds[:0]
			continue
		case len(c.want.Tokens) == 0 && want.Ending == Crash && got.End >= want.FaultAt:
			return nil
		case len(c.want.Tokens) == 0 && want.Ending != Complete && got.Kind == spec.Illegal && got.Start == want.FaultAt:
			return nil
		}
		name := m.Spec.Kinds[got.Kind].Name
		c.kinds = append(c.kinds, name)
		if rule := input.Rule(got); rule != nil { // that of an Illegal token may have a kind too
			c.kinds = append(c.kinds, m.Spec.Kinds[rule.Kind].Name)
		}
		if !got.Skipped {
			return c.differ(got.Start, c.describe(name, got.Start, got.End))
		}
	}
	if len(c.want.Tokens) > 0 || want.Ending == Error {
		return c.differ(len(text), "no more")
	}
	return nil
}

type comparison struct {
	spec     *spec.Spec
	text     string
	want     Scan              // with the tokens that are still to come
	kinds    []string          // since the last token that agreed
	literals map[string]string // the spec's kind for each of ANTLR's nameless ones, and the other way round
}

func (c *comparison) agree(got machine.Token, want Token) bool {
	if got.Start != want.Start || got.End != want.End || got.Skipped != want.Hidden || got.Kind == spec.Illegal {
		return false
	}
	name := c.spec.Kinds[got.Kind].Name
	if !strings.HasPrefix(want.Name, "T__") {
		return name == want.Name
	}
	if c.literals[want.Name] == "" && c.literals[name] == "" {
		c.literals[want.Name] = name
		c.literals[name] = want.Name
	}
	return c.literals[want.Name] == name
}

func (c *comparison) differ(offset int, got string) *Difference {
	d := &Difference{Offset: offset, Got: got, Want: "no more", Kinds: c.kinds}
	if len(c.want.Tokens) > 0 {
		want := c.want.Tokens[0]
		d.Want = c.describe(want.Name, want.Start, want.End)
		d.Kinds = append(d.Kinds, want.Name)
	} else if c.want.Ending != Complete {
		d.Want = fmt.Sprintf("a fault at byte %d", c.want.FaultAt)
	}
	return d
}

func (c *comparison) describe(name string, start, end int) string {
	return fmt.Sprintf("%s %.40q (%d to %d)", name, c.text[start:end], start, end)
}
