package spec

import (
	"errors"
	"fmt"
	"regexp"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

// A folding says how a pattern treats upper and lower case.
type folding struct {
	ignoreCase bool
	onlyASCII  bool
}

// readFolding reads the key ignore_case, and gives otherwise if it is not there.
func (r *reader) readFolding(m mapping, otherwise folding) folding {
	node := m.value("ignore_case")
	if node == nil {
		return otherwise
	}
	switch strings.ToLower(node.Value) {
	case "ascii":
		return folding{ignoreCase: true, onlyASCII: true}
	case "true", "yes", "on":
		return folding{ignoreCase: true}
	case "false", "no", "off":
		return folding{}
	}
	r.errorAt(posOf(node), "ignore_case must be true, false or ascii", suggest.Hint(node.Value, []string{"true", "false", "ascii"}))
	return otherwise
}

// pattern reads a scalar as a pattern. The tree is nil after an error.
func (r *reader) pattern(node *yaml.Node, what string, fold folding) (Text, *pattern.Node) {
	text, ok := r.text(node, what)
	if !ok || !r.checkYAMLEscapes(text) {
		return text, nil
	}
	r.parser.FoldASCII = fold.onlyASCII
	tree, err := r.parser.Parse(text.Value, fold.ignoreCase)
	r.reportPatternError(text, err)
	if err == nil {
		r.warnIfFolded(text)
		r.warnIfNoByte(text, false)
	}
	if comment := resolve(node).LineComment; text.style == 0 && comment != "" {
		r.warnIfCutShort(text, comment, err != nil)
	}
	return text, tree
}

// plainPattern reads a pattern in a place where \k cannot stand.
func (r *reader) plainPattern(node *yaml.Node, key string, fold folding) *pattern.Node {
	text, tree := r.pattern(node, key, fold)
	if tree != nil && tree.HasReference() {
		r.errorAt(referencePos(text, ""), `\k cannot stand under the key `+key, `\k works in a rule's pattern and under until`)
		return nil
	}
	return tree
}

// reportPatternError reports a fault in text. Any other error comes from a
// fragment, and was reported there.
func (r *reader) reportPatternError(text Text, err error) {
	var fault *pattern.Error
	if errors.As(err, &fault) && len(r.errors) <= maxErrors {
		r.errorAt(text.PosAt(fault.Offset), fault.Msg, fault.Hint)
	}
}

// twoFacedEscapes mean one thing to YAML and another in a pattern.
var twoFacedEscapes = map[rune]struct{ spelling, yamlMeaning string }{
	'\b':     {`\b`, "a backspace"},
	'\u2029': {`\P`, "a paragraph separator"},
	'\u00A0': {`\_`, "a no-break space"},
}

func (r *reader) checkYAMLEscapes(text Text) bool {
	if text.style&yaml.DoubleQuotedStyle == 0 {
		return true
	}
	for offset, c := range text.Value {
		escape, twoFaced := twoFacedEscapes[c]
		if !twoFaced {
			continue
		}
		pos := text.PosAt(offset)
		if !strings.HasPrefix(r.source.from(pos), escape.spelling) {
			return true
		}
		meant := strings.NewReplacer(string(c), escape.spelling, "\n", `\n`, "\t", `\t`, "\r", `\r`).Replace(text.Value)
		r.errorAt(pos, fmt.Sprintf("in double quotes, YAML reads %s as %s", escape.spelling, escape.yamlMeaning),
			fmt.Sprintf(`write %s; if you do mean %s, write \x{%X}`, singleQuoted(meant), escape.yamlMeaning, c))
		return false
	}
	return true
}

// patternLike tells the rest of a pattern from a remark: a remark has a space after its #, and reads as words.
var patternLike = regexp.MustCompile(`^#([^ #]|$| [^ ]*[\\\[\]*+?|][^ ]*$)`)

func (r *reader) warnIfCutShort(text Text, comment string, broken bool) {
	if !broken && !patternLike.MatchString(comment) {
		return
	}
	pos := text.PosAt(len(text.Value))
	rest := r.source.from(pos)
	if gap := strings.IndexByte(rest, '#'); gap > 0 && strings.TrimSpace(rest[:gap]) == "" {
		pos.Column += gap
		r.warnAt(pos, "YAML reads the rest of the line as a comment, so the pattern is just "+singleQuoted(text.Value),
			fmt.Sprintf("write %s if the # belongs to it, or %s if not", singleQuoted(text.Value+strings.TrimRight(rest, " \t")), singleQuoted(text.Value)))
	}
}

// readOperands reads the keys and and except, and returns the function that
// applies them. That function gives nil for nil, and after an error.
func (r *reader) readOperands(keys mapping, fold folding) func(*pattern.Node) *pattern.Node {
	sound := true
	read := func(key string) (trees []*pattern.Node) {
		if node := keys.value(key); node != nil {
			r.checkListIsNoClass(key, node)
			for _, item := range withoutRepeats(oneOrList(node)) {
				tree := r.plainPattern(item, key, fold)
				trees, sound = append(trees, tree), sound && tree != nil
			}
		}
		return trees
	}
	required, excluded := read("and"), read("except")
	if sound {
		excluded = groupExcluded(excluded)
	}
	return func(tree *pattern.Node) *pattern.Node {
		if tree == nil || !sound {
			return nil
		}
		tree = intersection(append([]*pattern.Node{tree}, required...))
		for _, operand := range excluded {
			tree = pattern.New(pattern.Except, tree, operand)
		}
		return tree
	}
}

// withoutRepeats shortens a long list of operands, since a repeated one changes nothing.
// A short list stays as it is, so that each place gets its own messages.
func withoutRepeats(items []*yaml.Node) (distinct []*yaml.Node) {
	const longList = 1000
	if len(items) <= longList {
		return items
	}
	seen := map[string]bool{}
	for _, item := range items {
		if text := resolve(item).Value; !seen[text] {
			seen[text], distinct = true, append(distinct, item)
		}
	}
	return distinct
}

// intersection halves the list, so that a long one gives a shallow tree.
func intersection(trees []*pattern.Node) *pattern.Node {
	if len(trees) == 1 {
		return trees[0]
	}
	half := len(trees) / 2
	return pattern.New(pattern.And, intersection(trees[:half]), intersection(trees[half:]))
}

// groupExcluded joins operands into one alternation, which takes one product
// instead of many. A lazy operand stays alone: it would cut its neighbours short.
func groupExcluded(trees []*pattern.Node) []*pattern.Node {
	var greedy, groups []*pattern.Node
	for _, tree := range trees {
		if tree.HasLazy() {
			groups = append(groups, tree)
		} else {
			greedy = append(greedy, tree)
		}
	}
	if len(greedy) > 0 {
		groups = append(groups, pattern.New(pattern.Alternate, greedy...))
	}
	return groups
}

var bracketsWithoutSpace = regexp.MustCompile(`^\[[^\s'"\]*][^\s'"\]]*\]`)

// checkListIsNoClass catches "except: [a-z]", where a list is allowed and a class was meant.
func (r *reader) checkListIsNoClass(key string, node *yaml.Node) {
	if node.Kind != yaml.SequenceNode {
		return
	}
	written := bracketsWithoutSpace.FindString(r.source.from(posOf(node)))
	if written == "" {
		return
	}
	msg := fmt.Sprintf("YAML reads %s as a list of patterns, not as a class", shorten(written))
	hint := fmt.Sprintf("for a class write %s: %s; in a list, quote each pattern", key, singleQuoted(written))
	if strings.ContainsAny(written, `-^\`) {
		r.errorAt(posOf(node), msg, hint)
	} else if !strings.Contains(written, ",") {
		r.warnAt(posOf(node), msg, hint)
	}
}
