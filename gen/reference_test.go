package gen_test

import (
	"fmt"
	"regexp"
	"strings"
	"testing"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

func spellFully(kind string, token span, skipped bool, errorAt int, groups map[string]span) string {
	if kind != "Illegal" {
		errorAt = 0
	}
	return fmt.Sprintf("%s%v %v %d %v; ", kind, token, skipped, errorAt, groups)
}

func referenceInFull(m *machine.Machine, in *machine.Input) string {
	var tokens strings.Builder
	for t := range in.Scan(spec.Main) {
		groups := map[string]span{}
		for _, g := range in.Groups(t) {
			groups[g.Name] = span{g.Start, g.End}
		}
		tokens.WriteString(spellFully(m.Spec.Kinds[t.Kind].Name, span{t.Start, t.End}, t.Skipped, t.ErrorAt, groups))
	}
	return tokens.String()
}

func (o *oracle) inFull(input string) string {
	var tokens strings.Builder
	inBytes := func(s span) span { return span{o.bounds[s.from], o.bounds[s.to]} }
	for _, t := range o.scan(input) {
		groups := map[string]span{}
		for name, group := range t.groups {
			groups[name] = inBytes(group)
		}
		tokens.WriteString(spellFully(t.kind, inBytes(t.span), t.skipped, o.bounds[t.errorAt], groups))
	}
	return tokens.String()
}

// The reference scanner must give the oracle's tokens, places of errors and groups, for each feature alone and for mixes.
func TestReferenceAgreesWithRegexp(t *testing.T) {
	t.Parallel()
	seen := map[string]int{}
	for seed := *firstSeed; seed < *firstSeed+quickOr(240, 600); seed++ {
		d := newDice(seed, 1<<(seed/2%featureCount))
		if seed%2 == 1 {
			d.features = feature(d.IntN(1 << featureCount))
		}
		d.features &^= useIndent | useStrictTabs
		model := d.model()
		m, o := mustCompile(t, model.yaml()), &oracle{model: model, compiled: map[string]*regexp.Regexp{}}
		for _, input := range []string{d.shortInput(), d.shortInput(), d.longInput(m, 8), d.longInput(m, 14), d.longInput(m, 18), d.longInput(m, 22)} {
			in := m.NewInput([]byte(input))
			if text := string(in.Text); strings.HasPrefix(text, "\xFF\xFE") || strings.HasPrefix(text, "\xFE\xFF") {
				continue
			}
			if got, want := referenceInFull(m, in), o.inFull(string(in.Text)); got != want {
				t.Fatalf("seed %d, input %q:\n%s\n got %s\nwant %s", seed, input, model.yaml(), got, want)
			}
			countWins(in, seen)
		}
	}
	for _, what := range []string{"after", "empty", "groups", "mixed moves", "reference", "until"} {
		if seen[what] < quickOr(20, 50) {
			t.Errorf("only %d tokens show the feature %q", seen[what], what)
		}
	}
}

// countWins counts the tokens that show each feature, since a test that never meets one proves nothing.
func countWins(in *machine.Input, seen map[string]int) {
	for t := range in.Scan(spec.Main) {
		if rule := in.Rule(t); rule != nil && t.Kind != spec.Illegal {
			for what, shown := range map[string]bool{
				"after": rule.After != nil, "empty": t.Start == t.End, "groups": in.Groups(t) != nil,
				"mixed moves": rule.PopsFirst || rule.SwitchesFirst, "reference": rule.Pattern.HasReference(), "until": rule.Until != nil,
			} {
				if shown {
					seen[what]++
				}
			}
		}
	}
}
