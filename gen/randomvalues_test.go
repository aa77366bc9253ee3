package gen_test

// This file gives random specs the keys for values and errors: replace, error as a mapping, and unclosed.

import (
	"encoding/json"
	"strings"
	"testing"
)

type modelReplacement struct {
	Pattern string        `json:"pattern"`
	To      *string       `json:"to,omitempty"`
	Base    int           `json:"base,omitempty"`
	As      string        `json:"as,omitempty"`
	Error   *modelMessage `json:"error,omitempty"`
}

type modelMessage struct {
	Message string `json:"message"`
	At      string `json:"at,omitempty"`
	Name    string `json:"name,omitempty"`
}

// A wordyRule is a modelRule with the keys that the regexp oracle knows nothing of.
type wordyRule struct {
	modelRule
	Error    json.RawMessage    `json:"error,omitempty"`
	Replace  []modelReplacement `json:"replace,omitzero"`
	Unclosed string             `json:"unclosed,omitempty"`
}

type wordyModel struct {
	model
	Extras []string               `json:"extras,omitempty"`
	Tokens []wordyRule            `json:"tokens"`
	Modes  map[string][]wordyRule `json:"modes,omitempty"`
}

func toJSON[T string | *modelMessage | wordyModel](value T) json.RawMessage {
	text, err := json.Marshal(value)
	if err != nil {
		panic(err)
	}
	return text
}

// message returns one for a match of pattern.
func (d dice) message(pattern string) *modelMessage {
	pieces := []string{"{text}", "{text}{{", ""}
	places := []string{"", "end"}
	if strings.Contains(pattern, "<g0>") && !strings.Contains(pattern, `\k<g0>`) {
		pieces = append(pieces, "{g0}", "{g0}")
		places = append(places, "g0", "g0")
	}
	return &modelMessage{"bad " + d.pick(pieces...) + d.pick("", " here"), d.pick(places...), d.pick("", "First", "Second")}
}

func (d dice) replacement() modelReplacement {
	pattern := d.pattern(1, d.IntN(4) == 0)
	pattern = d.pick(pattern, pattern, "(?P<g0>"+pattern+")", "(?P<g0>a)?b"+pattern, pattern+"[^c]*c")
	pattern = d.pick("", "", "", "", `\A`, "^", `\b`) + pattern + d.pick("", "", "", "", `\z`, "$", `\b`)
	switch d.IntN(8) {
	case 0:
		return modelReplacement{Pattern: pattern, Error: d.message(pattern)}
	case 1, 2:
		digits := d.pick(`(?P<digits>[0a-c]{1,4})`, `0(?P<digits>\w*)`, `(?P<digits>[abc]{3})`, `(?P<digits>\w+) ?`)
		// In base 36, three letters from b on can be a surrogate.
		return modelReplacement{Pattern: digits, Base: []int{12, 16, 36}[d.IntN(3)], As: d.pick("char", "byte", "utf16")}
	}
	to := d.pick("", "x", "é\n", d.message(pattern).Message)
	return modelReplacement{Pattern: pattern, To: &to}
}

func (d dice) replacements() []modelReplacement {
	list := []modelReplacement{}
	for count := d.IntN(4); len(list) < count; {
		r := d.replacement()
		alone := wordyModel{Tokens: []wordyRule{{modelRule: modelRule{Name: "A", Pattern: "a"}, Replace: []modelReplacement{r}}}}
		if _, err := compile(string(toJSON(alone))); err == nil {
			list = append(list, r)
		}
	}
	return list
}

func (d dice) wordyRules(rules []modelRule) (wordy []wordyRule) {
	for _, rule := range rules {
		w := wordyRule{modelRule: rule}
		switch {
		case rule.Error != "" && d.IntN(4) == 0:
			w.Error = toJSON(rule.Error)
		case rule.Error != "":
			w.Error = toJSON(d.message(rule.Pattern))
		case rule.Name != "" && !rule.Skip && d.IntN(3) > 0:
			w.Replace = d.replacements()
			// A group that some \k may name keeps its name.
			if !strings.Contains(rule.Pattern+rule.Until, `\k`) && rule.Push == "" {
				w.Pattern = strings.Replace(rule.Pattern, "<g0>", "<value>", 1)
			}
		}
		if (rule.More || rule.Push != "" || rule.Until != "") && d.IntN(3) > 0 {
			w.Unclosed = d.pick("open", "still open", "ajar")
		}
		wordy = append(wordy, w)
	}
	return wordy
}

func (d dice) wordyYAML() string {
	plain := d.model()
	plain.Tokens = append(plain.Tokens,
		modelRule{Name: d.pick("A", "B"), Pattern: d.pick(`"(?P<g0>[^"]*)"`, `(?P<g0>[^0]+)?0`, `[^"\n]+`)},
		modelRule{Pattern: `0(?P<g0>[^a]{2,})?c`, Error: "bad"})
	m := wordyModel{model: plain, Tokens: d.wordyRules(plain.Tokens), Modes: map[string][]wordyRule{}}
	for _, name := range []string{"X", "Y"} {
		if plain.Modes != nil {
			m.Modes[name] = d.wordyRules(plain.Modes[name])
		}
	}
	if d.IntN(2) == 0 {
		m.Extras = []string{"Excerpt", "Incomplete"}
	}
	return string(toJSON(m))
}

func TestValuesAndErrorsAgreeWithReference(t *testing.T) {
	var trials []trial
	for i := range *specCount {
		d := newDice(*firstSeed+i, 0)
		d.features = feature(d.IntN(1<<featureCount) & (d.IntN(1<<featureCount) | -(i % 2)))
		yaml := d.wordyYAML()
		trials = append(trials, trial{yaml: yaml, inputs: d.inputs(mustCompile(t, yaml))})
	}
	for i := range trials {
		trials[i].engine = allEngines[i%len(allEngines)]
	}
	runTrials(t, sampled(trials, 4))
}
