package antlr

import (
	"fmt"
	"regexp"
	"strings"
)

var olderProperty = regexp.MustCompile(`(?i)\{extended[-_]pictographic\}`)

// reportCode marks what a spec cannot hold: code of the target language, and properties that Kleene lacks.
func (im *importer) reportCode() {
	const hint = "port what it does to the Go code that calls the scanner"
	root := im.grammars[0]
	// In a combined grammar, the option is the parser's alone.
	if class, has := root.options["superClass"]; has && root.sort == lexerGrammar {
		im.hasCode = true
		im.mark(&im.notes, class.at, fmt.Sprintf("the superClass %.60s may change any token, and is left out", class.text), hint)
	}
	for _, g := range im.grammars {
		for _, name := range g.members {
			im.hasCode = true
			im.mark(&im.notes, name.at, fmt.Sprintf("the code of @%.60s may change any token, and is left out", name.text), hint)
		}
	}
	for _, t := range im.tokens {
		im.reportSyntax(t, t.body, map[*rule]bool{t.rule: true})
	}
}

// reportSyntax marks t for what stands in s, or in the rules that s leads to and that are not yet seen.
func (im *importer) reportSyntax(t *token, s *syntax, seen map[*rule]bool) {
	switch {
	case s.form == formPredicate:
		im.hasCode = true
		im.mark(&t.notes, s.at, fmt.Sprintf("the predicate %s? is taken to hold", oneLine(s.text)),
			"a condition such as followed_by or after, or a mode, may say the same")
	case s.form == formAction && !isBlank(s.text):
		im.hasCode = true
		im.mark(&t.notes, s.at, fmt.Sprintf("the action %s is left out", oneLine(s.text)),
			"port what it does to keys of the rule, or to the Go code that calls the scanner")
	case s.form == formReference && im.named[s.text] != nil && !seen[im.named[s.text]]:
		seen[im.named[s.text]] = true
		im.reportSyntax(t, im.named[s.text].body, seen)
	}
	for _, property := range s.properties {
		if _, _, found := findProperty(property); !found {
			im.mark(&t.notes, s.at, fmt.Sprintf("Kleene has no property %.60s, so it is left out of its set", property),
				"list its characters")
		}
		if olderProperty.MatchString(property) {
			im.mark(&t.notes, s.at, fmt.Sprintf("ANTLR has its own, older list for %s, and the spec has Unicode's", property), "")
		}
	}
	for _, sub := range s.subs {
		im.reportSyntax(t, sub, seen)
	}
}

// oneLine returns code in a form that fits into a message.
func oneLine(code string) string {
	const longest = 100
	letters := []rune(strings.Join(strings.Fields(code), " "))
	if len(letters) > longest {
		return string(letters[:longest]) + " ...}"
	}
	return string(letters)
}
