package lint

import (
	"fmt"

	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/pattern"
)

// checkLazyLeak warns where a lazy repeat costs a rule a text that has nothing to do with
// that repeat. With each lazy repeat at its least count, laziness has nothing to cut short.
// So if the rule does not match such a text, another choice has ended the match first.
func (l *linter) checkLazyLeak(rule *spec.Rule) {
	own := rule.Pattern.Capturing()
	if !own.HasLazy() || own.Size() > maxProbeSize {
		return
	}
	var atLeast func(*pattern.Node) *pattern.Node
	atLeast = func(n *pattern.Node) *pattern.Node {
		if n.Op == pattern.Repeat && n.Lazy {
			return pattern.NewRepeat(rewrite(n.Subs[0], atLeast), n.Min, n.Min)
		}
		return nil
	}
	plain := pattern.New(pattern.Except, rewrite(own, atLeast), emptyString)
	lost := l.probe(&spec.Rule{Pattern: own}, &spec.Rule{Pattern: plain})
	if lost == nil || !lost.wins {
		return
	}
	lazy := factor{Node: own}.find(func(n *pattern.Node) bool { return n.Op == pattern.Repeat && n.Lazy })[0]
	where := "this lazy repeat"
	if lazy.via != nil {
		where = fmt.Sprintf("the lazy repeat in {%s}", lazy.via.Fragment)
	}
	l.warn(lazy.pos(rule), fmt.Sprintf("%s never matches %s: %s makes the whole rule take its first match, not its longest", l.Spec.Describe(rule), l.quote(lost.example()), where),
		"give the lazy part a rule of its own, which may share the name; or put longer alternatives first; or use the key until")
}
