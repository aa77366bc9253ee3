package pattern

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
)

// unsupportedGroups are the groups of other regexp dialects, with what to write instead.
var unsupportedGroups = []struct{ opener, what, hint string }{
	{"(?=", "a lookahead group", "use the rule key followed_by"},
	{"(?!", "a lookahead group", "use the rule key not_followed_by"},
	{"(?<=", "a lookbehind group", `start the rule with ^, \A or \b, or use the key modes`},
	{"(?<!", "a lookbehind group", `start the rule with ^, \A or \b, or use the key modes`},
	{"(?>", "an atomic group", "write (...): a scanner never backtracks inside a token"},
	{"(?#", "a comment group", "after (?x), # starts a comment"},
	{"(?P=", "a back-reference", backReferenceHint},
	{"(?R", "a recursive group", "for nesting, use the keys modes, push and pop"},
}

const backReferenceHint = `name the group, as in (?P<tag>\w+), and repeat it with \k<tag> under the key until`

var groupName = regexp.MustCompile(`^\(\?P?<(\w+)>`)

// group reads from a ( to its ). It returns nil for (?flags), which holds to
// the end of the group around it.
func (r *reader) group() *Node {
	start := r.pos
	outerFlags := r.flags
	name, opensGroup := r.groupOpener()
	if !opensGroup {
		return nil
	}
	r.enter(start)
	defer r.leave()
	inner := r.alternation()
	if !r.eat(")") {
		return r.fail(start, "this ( is never closed", `write \( for a parenthesis`)
	}
	r.flags = outerFlags
	if name != "" {
		inner = summarize(&Node{Op: Concat, Subs: []*Node{inner}, Group: name, Offset: start})
	}
	return r.nest(inner, "", start)
}

// groupOpener reads "(", "(?P<name>", "(?flags:" or "(?flags)". The last opens no group.
func (r *reader) groupOpener() (name string, opensGroup bool) {
	if !r.at("(?") {
		r.pos++
		return "", true
	}
	match := groupName.FindStringSubmatch(r.rest())
	if match == nil {
		return "", r.groupFlags()
	}
	r.pos += len(match[0])
	return match[1], true
}

// nest returns inner one level deeper, as the group or the named fragment at offset. Trees keep their
// depth because the reader's own count misses the levels of a fragment that was parsed earlier.
func (r *reader) nest(inner *Node, fragment string, offset int) *Node {
	if inner.depth >= MaxNesting {
		return r.failNesting(offset)
	}
	outer := *inner
	if fragment != "" {
		outer = *summarize(&Node{Op: Concat, Subs: []*Node{inner}, Fragment: fragment, Offset: offset})
	}
	outer.depth++
	return &outer
}

// groupFlags reads "(?flags:" or "(?flags)", and reports whether it was the first.
func (r *reader) groupFlags() (opensGroup bool) {
	start := r.pos
	for _, group := range unsupportedGroups {
		if r.at(group.opener) {
			r.fail(start, group.what+" is not supported", group.hint)
		}
	}
	if r.at("(?P") || r.at("(?<") {
		r.fail(start, "malformed group name",
			"write (?P<name>...), with a name of letters, digits and _, or just (...)")
	}
	r.eat("(?")
	clearing := false   // a - has been read
	needLetter := false // and no letter since
	for r.more() {
		offset := r.pos
		c := r.next()
		bit := strings.IndexRune(flagLetters, c)
		switch {
		case bit >= 0 && clearing:
			r.flags &^= 1 << bit
			needLetter = false
		case bit >= 0:
			r.flags |= 1 << bit
		case c == '-' && !clearing:
			clearing = true
			needLetter = true
		case (c == ':' || c == ')') && !needLetter:
			return c == ':'
		default:
			r.fail(offset, fmt.Sprintf("%q is not a flag", c), "the flags are i, m, s, U and x")
		}
	}
	r.fail(start, "this ( is never closed", `write \( for a parenthesis`)
	return false
}

const fragmentNameSyntax = `[\pL_][\pL\p{Nd}_-]*`

var (
	fragmentUse   = regexp.MustCompile(`^\{` + fragmentNameSyntax + `\}`)
	wholeFragment = regexp.MustCompile(`^` + fragmentNameSyntax + `$`)
)

// IsFragmentName reports whether {name} is read as a fragment: a letter or _,
// then letters, digits, _ and -.
func IsFragmentName(name string) bool { return wholeFragment.MatchString(name) }

// fragmentName returns the name if {name} is next, without reading it.
func (r *reader) fragmentName() string {
	if !r.at("{") {
		return ""
	}
	return strings.Trim(fragmentUse.FindString(r.rest()), "{}")
}

func (r *reader) defined(name string) bool { return r.Fragments != nil && r.Fragments.Defined(name) }

func (r *reader) unknownFragmentHint(name string) string {
	var known []string
	if r.Fragments != nil {
		known = r.Fragments.Names()
	}
	return cmp.Or(suggest.Hint(name, known), `add it under the key define, or write \{ for a brace`)
}

// fragment reads {name}.
func (r *reader) fragment(name string) *Node {
	start := r.pos
	r.pos += len("{}") + len(name)
	if !r.defined(name) {
		return r.fail(start, fmt.Sprintf("unknown fragment {%.60s}", name), r.unknownFragmentHint(name))
	}
	r.enter(start)
	defer r.leave()
	if r.err != nil {
		return r.stop(r.err)
	}
	tree, err := r.Fragments.Tree(name, r.flags&foldCase != 0)
	if err != nil {
		return r.stop(err)
	}
	return r.nest(tree, name, start)
}
