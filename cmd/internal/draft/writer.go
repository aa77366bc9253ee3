package draft

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"unicode"
)

// A Writer builds the text of a spec.
type Writer struct{ strings.Builder }

// Printf writes as [fmt.Printf] does.
func (w *Writer) Printf(format string, args ...any) { fmt.Fprintf(&w.Builder, format, args...) }

// A Rule is one entry in a mode's list. Keys that are empty are left out.
type Rule struct {
	Name          string
	Pattern       string
	Literal       string // stands in for Pattern
	IgnoreCase    string
	And           string
	Except        []string
	FollowedBy    string
	NotFollowedBy string
	Until         string
	Error         string
	Skip, More    bool
	Pop           bool
	Switch, Push  string
}

// Rule writes r on one line.
func (w *Writer) Rule(indent string, r Rule) {
	var keys []string
	add := func(key, value string, spell func(string) string) {
		if value != "" {
			keys = append(keys, key+": "+spell(value))
		}
	}
	flag := func(key string, on bool) {
		if on {
			keys = append(keys, key+": true")
		}
	}
	add("name", r.Name, Word)
	add("pattern", r.Pattern, Quote)
	add("literal", r.Literal, Quote)
	add("ignore_case", r.IgnoreCase, strings.Clone)
	add("and", r.And, Quote)
	if len(r.Except) > 0 {
		keys = append(keys, "except: "+quoteAll(r.Except))
	}
	add("followed_by", r.FollowedBy, Quote)
	add("not_followed_by", r.NotFollowedBy, Quote)
	add("until", r.Until, Quote)
	add("error", printable(r.Error), Quote)
	flag("skip", r.Skip)
	flag("more", r.More)
	flag("pop", r.Pop)
	add("switch", r.Switch, Word)
	add("push", r.Push, Word)
	w.Printf("%s- {%s}\n", indent, strings.Join(keys, ", "))
}

// QuietEnd returns the rule that lets the input end in mode while other modes are saved, by dropping those.
func QuietEnd(kind, mode string) Rule {
	return Rule{Name: kind, Pattern: `\z`, Skip: true, Pop: true, Switch: mode}
}

// External declares the modes and kinds that only the user's code can bring about, if there are any.
func (w *Writer) External(modes, kinds []string) {
	if len(modes)+len(kinds) == 0 {
		return
	}
	w.WriteString("\n# No rule below leads to these, so they are left to Go code.\nexternal:\n")
	if len(modes) > 0 {
		w.list("modes", modes)
	}
	if len(kinds) > 0 {
		w.list("kinds", kinds)
	}
}

func (w *Writer) list(key string, names []string) {
	words := make([]string, len(names))
	for i, name := range names {
		words[i] = Word(name)
	}
	w.Printf("  %s: [%s]\n", key, strings.Join(words, ", "))
}

// Comment writes text as a comment, without the margin that the lines after the first have in common.
func (w *Writer) Comment(indent, text string) {
	lines := slices.Collect(strings.Lines(strings.ReplaceAll(strings.TrimSpace(text), "\t", "    ")))
	margin := math.MaxInt
	for i, line := range lines {
		rest := strings.TrimLeft(line, " \n")
		if i > 0 && rest != "" {
			margin = min(margin, len(line)-len(rest))
		}
	}
	for i, line := range lines {
		if i > 0 {
			line = line[min(margin, len(line)):]
		}
		w.WriteString(strings.TrimRight(indent+"# "+printable(line), " ") + "\n")
	}
}

// Quote puts text, which must be printable, in YAML's single quotes.
func Quote(text string) string { return "'" + strings.ReplaceAll(text, "'", "''") + "'" }

// quoteAll spells one text alone, and several as a list.
func quoteAll(texts []string) string {
	if len(texts) == 1 {
		return Quote(texts[0])
	}
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = Quote(text)
	}
	return "[" + strings.Join(quoted, ", ") + "]"
}

var notAString = regexp.MustCompile(`(?i)^(null|true|false|yes|no|on|off|y|n)$`)

// Word quotes a name that other YAML tools would not take for text.
func Word(name string) string {
	if notAString.MatchString(name) {
		return Quote(name)
	}
	return name
}

// printable blanks out what cannot stand in a line of YAML.
func printable(text string) string {
	return strings.Map(func(c rune) rune {
		if unicode.IsPrint(c) {
			return c
		}
		return ' '
	}, text)
}
