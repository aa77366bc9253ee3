package lint

import (
	"fmt"

	"github.com/kleene-lex/kleene/spec"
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
		l.Spec.Describe(rule), l.quote(lost.example()), describeLazy(lazy))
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
