package lint

import (
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// A tie is a text that both a skipped rule and one that gives a token match.
// Their order settles the tie, but not who gets that text as a part of a longer one.
type tie struct {
	token, skipped *spec.Rule
	start          dfa.State // of Subsets
	word           string
}

// A tieKey stands for all ties of two rules from one start. One of them is enough to look at.
type tieKey struct {
	token, skipped *spec.Rule
	start          dfa.State
}

// These keep the look at ties short.
const (
	maxTies    = 1000
	maxTieWord = 100 // bytes
)

// recordTies notes where the first of contenders wins the word of spell only by standing above a skipped rule.
func (l *linter) recordTies(start dfa.State, contenders []machine.Candidate, spell func() string) {
	if len(contenders) < 2 || len(l.ties) >= maxTies {
		return
	}
	first := contenders[0]
	if first.Condition != nil || first.Rule.Skip || first.Rule.More {
		return
	}
	for _, other := range contenders[1:] {
		key := tieKey{first.Rule, other.Rule, start}
		if other.Rule.Skip && !l.tied[key] {
			l.tied[key] = true
			l.ties = append(l.ties, tie{first.Rule, other.Rule, start, spell()})
			return
		}
	}
}

// checkSwallowed warns once about each rule whose token a skipped rule takes as a part of its own.
func (l *linter) checkSwallowed() {
	warned := map[*spec.Rule]bool{}
	for _, t := range l.ties {
		if warned[t.token] {
			continue
		}
		example, mend, ok := l.swallows(t)
		if !ok {
			continue
		}
		warned[t.token] = true
		msg := fmt.Sprintf("%s is swallowed by the skipped %s on line %d: %s is a token, but all of %s is skipped",
			l.describe(t.token), l.describe(t.skipped), t.skipped.Pos.Line, l.quote(t.word), l.quote(example))
		l.warn(t.token.Pos, msg, "the longest match wins, whatever the order: "+mend)
	}
}

// swallows returns a longer text with the word of t in it that the skipped rule wins, and how to mend that rule.
func (l *linter) swallows(t tie) (example, mend string, ok bool) {
	if t.word == "" || len(t.word) > maxTieWord || l.looksBehind(t.token) || l.looksBehind(t.skipped) {
		return "", "", false
	}
	// A rule that takes any text after the word, as a comment does, is meant to hide the tokens inside it.
	// It is at fault only if it takes one that stands at its very start.
	if l.takesAnyTextAfter(t, t.word) {
		example = t.word + " " + filler
		return example, l.mendComment(t), l.isSkipped(t, example)
	}
	candidates := []string{" ", "\t"}
	// A keyword inside a longer name is meant to be lost, even where names are skipped.
	if !strings.ContainsFunc(t.word, isAlphanumeric) {
		candidates = append(candidates, t.word+t.word, l.shortestWon(t.skipped))
	}
	for _, before := range candidates {
		example = before + t.word
		if l.isSkipped(t, before) && l.isSkipped(t, example) && !l.takesAnyTextAfter(t, before) {
			return example, l.mendRun(t), true
		}
	}
	return "", "", false
}

// looksBehind reports whether rule may ask what stands before its match. Its author has then thought of that.
func (l *linter) looksBehind(rule *spec.Rule) bool {
	if !rule.Pattern.HasAnchor() {
		return false
	}
	own := rule.Pattern.Capturing()
	isBegin := func(n *pattern.Node) bool { return n.Op == pattern.BeginLine || n.Op == pattern.BeginText }
	return own.Size() > maxProbeSize || len(factor{Node: own}.find(isBegin)) > 0
}

// shortestWon returns a short text that rule wins, or else "".
func (l *linter) shortestWon(rule *spec.Rule) string {
	if !l.wins(rule) {
		return ""
	}
	word := l.fates[rule].example()
	if len(word) > maxTieWord {
		return ""
	}
	return word
}

// isSkipped reports whether the skipped rule of t wins word, wherever the other rule of t stands.
func (l *linter) isSkipped(t tie, word string) bool {
	contenders := l.Contenders(walk(l.Subsets, t.start, word))
	if len(contenders) == 0 || contenders[0] != (machine.Candidate{Rule: t.skipped}) {
		return false
	}
	return !slices.ContainsFunc(contenders, func(c machine.Candidate) bool { return c.Rule == t.token })
}

// takesAnyTextAfter reports whether the skipped rule of t matches word with nearly any character after it.
func (l *linter) takesAnyTextAfter(t tie, word string) bool {
	state := walk(l.Subsets, t.start, word)
	// Most characters lead to one state, and a state's contenders take time to list.
	known := map[dfa.State]bool{}
	return isWide(func(c rune) bool {
		next := l.Subsets.Next(state, c)
		if _, ok := known[next]; !ok {
			known[next] = l.contends(t.skipped, next)
		}
		return known[next]
	})
}

// mendComment says how to keep the skipped rule of t from starting with the token.
func (l *linter) mendComment(t tie) string {
	if t.skipped.Pattern.Op == pattern.Repeat {
		return l.mendRun(t)
	}
	token := literal(t.word)
	if t.token.Pattern.Size() <= maxGreedSize && !t.token.Pattern.HasAnchor() && !isProduct(t.token.Pattern) {
		token = t.token.Pattern
	}
	except := pattern.New(pattern.Concat, token, printedAnyText)
	return fmt.Sprintf("give the rule on line %d except: %s", t.skipped.Pos.Line, inYAML(except.String()))
}

// mendRun says how to keep the repeat in the skipped rule of t from running over the token.
func (l *linter) mendRun(t tie) string {
	line := t.skipped.Pos.Line
	tree := t.skipped.Pattern
	if tree.Op != pattern.Repeat || tree.Subs[0].Op != pattern.Chars {
		return fmt.Sprintf("on line %d, skip one piece at a time: drop the + or * that can take %s", line, l.quote(t.word))
	}
	class := tree.Subs[0].Set
	// Where the token's rule does not compete, the skipped one must still match the word.
	alwaysCompetes := t.token.After == nil && t.token.NotAfter == nil && len(l.Spec.Modes) == 1
	if !alwaysCompetes || len([]rune(t.word)) > 1 {
		return fmt.Sprintf("on line %d, skip one character at a time: %s", line, inYAML(l.spellClass(class)))
	}
	class = class.Subtract(literal(t.word).Set)
	for c := range rune(0x80) {
		if l.contends(t.token, l.Subsets.Next(t.start, c)) {
			class = class.Subtract(oneChar(c).Set)
		}
	}
	if len(class) == 0 {
		return fmt.Sprintf("remove the rule on line %d", line)
	}
	return fmt.Sprintf("on line %d, leave it out of the class: %s", line, inYAML(l.spellClass(class)+"+"))
}
