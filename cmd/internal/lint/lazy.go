package lint

import (
	"fmt"
	"regexp"
	"slices"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// checkLazyLeak warns where a lazy repeat costs rule a text that has nothing to do with that repeat.
func (l *linter) checkLazyLeak(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if !own.HasLazy() || own.Size() > maxProbeSize {
		return
	}
	// With each lazy repeat at its least count, laziness has nothing to cut short.
	// So if the rule does not match such a text, another choice has ended the match first.
	plain := pattern.New(pattern.Except, rewrite(own, atLeastCount), emptyString)
	lost := l.probe(&spec.Rule{Pattern: own}, &spec.Rule{Pattern: plain})
	if lost == nil || !lost.wins {
		return
	}
	lazy := factor{Node: own}.find(isLazy)[0]
	msg := fmt.Sprintf("%s never matches %s: %s makes the whole rule take its first match, not its longest",
		l.describe(rule), l.quote(lost.example()), describeLazy(lazy))
	l.warn(lazy.pos(rule), msg, "give the lazy part a rule of its own, which may share the name; "+
		"or put longer alternatives first; or use the key until")
}

// atLeastCount fixes each lazy repeat at its least count, for [rewrite].
func atLeastCount(n *pattern.Node) *pattern.Node {
	if !isLazy(n) {
		return nil
	}
	return pattern.NewRepeat(rewrite(n.Subs[0], atLeastCount), n.Min, n.Min)
}

// describeLazy names the repeat lazy in a message that points at it, or at its fragment.
func describeLazy(lazy factor) string {
	if lazy.via != nil {
		return fmt.Sprintf("the lazy repeat in {%s}", lazy.via.Fragment)
	}
	return "this lazy repeat"
}

// A lazyEnd is a lazy repeat after which a pattern needs nothing more. It never goes past its least count.
type lazyEnd struct {
	repeat factor
	before *pattern.Node // what the pattern matches on the way to it
}

// findLazyEnd returns such a repeat of f, given that f ends a pattern and before leads up to it.
func findLazyEnd(f factor, before *pattern.Node) (end lazyEnd, ok bool) {
	subs := f.subs()
	switch {
	case !f.HasLazy():
	case isLazy(f.Node) && f.Min != f.Max:
		return lazyEnd{f, before}, true
	case f.Op == pattern.Alternate, f.Op == pattern.Repeat && f.Max == 1:
		for _, choice := range subs {
			end, ok = findLazyEnd(choice, before)
			if ok {
				return end, true
			}
		}
	case f.Op == pattern.Concat:
		for i, part := range slices.Backward(subs) {
			if part.HasLazy() {
				end, ok = findLazyEnd(part, pattern.New(pattern.Concat, before, join(subs[:i])))
			}
			if ok || !part.MatchesEmpty() || part.HasAnchor() {
				return end, ok
			}
		}
	}
	return lazyEnd{}, false
}

// checkLazyEnd warns about a lazy repeat at the end of the pattern of rule.
func (l *linter) checkLazyEnd(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if own.Size() > maxProbeSize || l.fates[rule] == nil {
		return
	}
	end, ok := findLazyEnd(factor{Node: own}, emptyString)
	if !ok {
		return
	}
	lazy := end.repeat
	withCount := func(count int) (string, bool) {
		tree := pattern.New(pattern.Concat, end.before, pattern.NewRepeat(lazy.Subs[0], count, count))
		return l.shortest(rewrite(tree, withoutContext))
	}
	least, _ := withCount(lazy.Min)
	longer, ok := withCount(lazy.Min + 1)
	if !ok {
		return
	}
	contenders := l.Contenders(walk(l.Subsets, l.fates[rule].start, longer))
	if slices.ContainsFunc(contenders, func(c machine.Candidate) bool { return c.Rule == rule }) {
		return // another branch takes it
	}
	msg := fmt.Sprintf("%s never matches %s: %s ends the pattern, so it stops at once, after %s",
		l.describe(rule), l.quote(longer), describeLazy(lazy), l.quote(least))
	l.warn(lazy.pos(rule), msg, l.lazyEndHint(rule, end))
}

var lazyOperator = regexp.MustCompile(`^([*+?]|\{[\d,]+\})\?`)

// lazyEndHint says how to let the repeat of end, a part of rule, go on.
func (l *linter) lazyEndHint(rule *spec.Rule, end lazyEnd) string {
	greedy := "make the repeat greedy"
	if end.repeat.via == nil {
		text := rule.Text.Value
		operator := lazyOperator.FindString(text[end.repeat.Offset:])
		if operator != "" {
			mark := end.repeat.Offset + len(operator) - len("?")
			greedy = "write pattern: " + inYAML(text[:mark]+text[mark+1:])
		}
	}
	if rule.FollowedBy == nil {
		return greedy + ", or put what should stop it after it"
	}
	hint := "followed_by is only tested once the pattern has stopped; " + greedy
	stop := stopOf(rule.FollowedBy)
	if stop == nil {
		return hint
	}
	// A greedy repeat would pass the first stop, if it can match that.
	before := rewrite(end.before, withoutContext)
	run := pattern.NewRepeat(rewrite(end.repeat.Subs[0], withoutContext), 0, pattern.Unbounded)
	_, passes := l.shortest(pattern.New(pattern.And, run, pattern.New(pattern.Concat, l.anyText(), stop, l.anyText())))
	if !passes {
		return hint
	}
	except := pattern.New(pattern.Concat, before, printedAnyText, stop, printedAnyText)
	return hint + ", except: " + inYAML(except.String())
}

// stopOf returns the texts that followedBy asks for, with a line end for $. It returns nil if there are none.
func stopOf(followedBy *pattern.Node) *pattern.Node {
	if followedBy.Size() > maxProbeSize {
		return nil
	}
	var stops []*pattern.Node
	for _, branch := range branches(followedBy) {
		stop := rewrite(branch.Node, withoutContext)
		if branch.Op == pattern.EndLine {
			stop = oneChar('\n')
		}
		if !stop.MatchesEmpty() {
			stops = append(stops, stop)
		}
	}
	if stops == nil {
		return nil
	}
	return pattern.New(pattern.Alternate, stops...)
}
