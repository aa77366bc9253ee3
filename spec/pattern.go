package spec

// This file reads patterns and literals into trees, and checks their groups and their \k.

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/kleene-lex/kleene/spec/internal/pitfall"
	"github.com/kleene-lex/kleene/spec/internal/quote"
	"github.com/kleene-lex/kleene/spec/internal/suggest"
	"github.com/kleene-lex/kleene/spec/pattern"
	"gopkg.in/yaml.v3"
)

// A folding says how a pattern treats upper and lower case.
type folding struct {
	ignoreCase bool
	onlyASCII  bool
}

// readFolding reads the key ignore_case of m, and returns otherwise if it is not there.
func (r *reader) readFolding(m mapping, otherwise folding) folding {
	node := m.value("ignore_case")
	if node == nil {
		return otherwise
	}
	if strings.ToLower(node.Value) == "ascii" {
		return folding{ignoreCase: true, onlyASCII: true}
	}
	ignoreCase, ok := parseFlag(node.Value)
	if !ok {
		r.errorAt(posOf(node), "ignore_case must be true, false or ascii",
			suggest.Hint(node.Value, []string{"true", "false", "ascii"}))
		return otherwise
	}
	return folding{ignoreCase: ignoreCase}
}

// pattern reads node as a pattern, which messages call what. The tree is nil after an error.
func (r *reader) pattern(node *yaml.Node, what string, fold folding) (Text, *pattern.Node) {
	text, ok := r.text(node, what)
	if !ok {
		return text, nil
	}
	if problem := pitfall.AmbiguousEscape(text.scalar); problem != nil {
		r.report(problem)
		return text, nil
	}
	r.parser.FoldASCII = fold.onlyASCII
	tree, err := r.parser.Parse(text.Value, fold.ignoreCase)
	comment := resolve(node).LineComment
	if err != nil {
		r.reportPatternError(text, err)
		r.report(pitfall.CutShort(text.scalar, comment, true))
		return text, nil
	}
	if r.wantsWarnings() {
		r.report(pitfall.Folded(text.scalar))
		if r.spec.Bytes {
			r.report(pitfall.NotOneByte(text.scalar, true))
		}
		r.report(pitfall.CutShort(text.scalar, comment, false))
	}
	return text, tree
}

// literal reads node as the pattern that matches just that text. The tree is nil after an error.
func (r *reader) literal(node *yaml.Node, fold folding) (Text, *pattern.Node) {
	text, ok := r.text(node, "a literal")
	if !ok {
		return text, nil
	}
	r.parser.FoldASCII = fold.onlyASCII
	tree, err := r.parser.Literal(text.Value, fold.ignoreCase)
	if err != nil {
		r.reportPatternError(text, err)
		return text, nil
	}
	if r.spec.Bytes && r.wantsWarnings() {
		r.report(pitfall.NotOneByte(text.scalar, false))
	}
	return text, tree
}

const referenceHint = `\k works in a rule's pattern and under until`

// plainPattern reads node as a pattern under key, where \k cannot stand.
func (r *reader) plainPattern(node *yaml.Node, key string, fold folding) *pattern.Node {
	text, tree := r.pattern(node, key, fold)
	if tree != nil && tree.HasReference() {
		r.errorAt(posOfPart(text, `\k<`), `\k cannot stand under the key `+key, referenceHint)
		return nil
	}
	return tree
}

// reportPatternError reports err if it is a fault in text. Any other error comes from a
// fragment, and was reported there.
func (r *reader) reportPatternError(text Text, err error) {
	var fault *pattern.Error
	if errors.As(err, &fault) {
		r.errorAt(text.PosAt(fault.Offset), fault.Msg, fault.Hint)
	}
}

// posOfPart returns where text first has part. If a fragment brings that in, it returns the start of text.
func posOfPart(text Text, part string) Pos {
	return text.PosAt(max(0, strings.Index(text.Value, part)))
}

// operands are the patterns under the keys and and except.
type operands struct {
	required []*pattern.Node
	excluded []*pattern.Node
	faulty   bool
}

func (r *reader) readOperands(keys mapping, fold folding) operands {
	required := r.readOperandList(keys, "and", fold)
	excluded := r.readOperandList(keys, "except", fold)
	if slices.Contains(required, nil) || slices.Contains(excluded, nil) {
		return operands{faulty: true}
	}
	return operands{required: required, excluded: groupExcluded(excluded)}
}

// readOperandList returns the trees under key, with nil for each faulty one.
func (r *reader) readOperandList(keys mapping, key string, fold folding) []*pattern.Node {
	node := keys.value(key)
	if node == nil {
		return nil
	}
	r.report(pitfall.ListForClass(r.file, key, node))
	var trees []*pattern.Node
	for _, item := range withoutRepeats(oneOrList(node)) {
		trees = append(trees, r.plainPattern(item, key, fold))
	}
	return trees
}

// apply narrows tree by the operands. It returns nil if tree is nil, or an operand is faulty.
func (o operands) apply(tree *pattern.Node) *pattern.Node {
	if tree == nil || o.faulty {
		return nil
	}
	tree = intersection(append([]*pattern.Node{tree}, o.required...))
	for _, operand := range o.excluded {
		tree = pattern.New(pattern.Except, tree, operand)
	}
	return tree
}

// withoutRepeats shortens items, a list of operands, since a repeated one changes nothing.
// A short list stays as it is, so that each place gets its own messages.
func withoutRepeats(items []*yaml.Node) []*yaml.Node {
	const longList = 1000
	if len(items) <= longList {
		return items
	}
	var distinct []*yaml.Node
	seen := map[string]bool{}
	for _, item := range items {
		text := resolve(item).Value
		if !seen[text] {
			seen[text] = true
			distinct = append(distinct, item)
		}
	}
	return distinct
}

// intersection joins trees by halves, so that a long list gives a shallow tree.
func intersection(trees []*pattern.Node) *pattern.Node {
	if len(trees) == 1 {
		return trees[0]
	}
	half := len(trees) / 2
	return pattern.New(pattern.And, intersection(trees[:half]), intersection(trees[half:]))
}

// groupExcluded joins trees into one alternation, which takes one product instead
// of many. A lazy operand stays alone: it would cut its neighbours short.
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

// checkReferenceAllowed refuses a \k in the pattern of rule if the rule has something that does not go with it.
func (r *reader) checkReferenceAllowed(rule *Rule) {
	if !rule.Pattern.HasReference() {
		return
	}
	pos := posOfPart(rule.Text, `\k<`)
	switch {
	case rule.Until != nil:
		r.errorAt(pos, `a rule with until cannot have \k in its pattern`,
			`the pattern captures the group, and until repeats it with \k`)
	case rule.Pattern != rule.Pattern.Capturing():
		r.errorAt(pos, `a rule with and or except cannot have \k`,
			"move that part of the pattern to a fragment, with its and or except")
	case rule.Pattern.HasLazy():
		r.errorAt(pos, `a pattern cannot have both \k and a lazy repeat`,
			`to run on to the first \k, put it under the key until of the rule that captures`)
	}
}

// checkUntilGroups checks the groups of rule against its Until, whose text is until.
func (r *reader) checkUntilGroups(rule *Rule, until Text) {
	groups := rule.Pattern.Groups()
	if slices.Contains(groups, BodyGroup) {
		r.errorAt(posOfPart(rule.Text, "<"+BodyGroup+">"), "a rule with until already has a group named "+BodyGroup,
			"it is the text between the opener and the closer; rename your group")
	}
	for _, name := range rule.Until.References() {
		if slices.Contains(groups, name) || r.gaveUp() {
			continue
		}
		hint := fmt.Sprintf("in the pattern, put (?P<%s>...) around the text that until must repeat", quote.Short(name))
		r.errorAt(posOfPart(until, `\k<`+name+">"), "the rule's pattern has no group named "+quote.Short(name),
			cmp.Or(suggest.Hint(name, groups), hint))
	}
}

// checkStackReferences refuses a \k in a pattern if no rule can put its group on the mode stack.
func (r *reader) checkStackReferences() {
	var pushed []string
	for _, rule := range r.spec.Rules {
		if rule.Move != Push {
			continue
		}
		if rule.Pattern == nil {
			return // that faulty pattern may be the one with the group
		}
		pushed = append(pushed, rule.Pattern.Groups()...)
	}
	slices.Sort(pushed)

	for _, rule := range r.spec.Rules {
		if rule.Pattern == nil || rule.Until != nil {
			continue
		}
		for _, name := range rule.Pattern.References() {
			_, found := slices.BinarySearch(pushed, name)
			if found || r.gaveUp() {
				continue
			}
			r.errorAt(posOfPart(rule.Text, `\k<`+name+">"), "no rule with push has a group named "+quote.Short(name),
				stackReferenceHint(rule, name, pushed))
		}
	}
}

// stackReferenceHint is for a \k<name> in rule that is none of the groups in pushed.
func stackReferenceHint(rule *Rule, name string, pushed []string) string {
	if slices.Contains(rule.Pattern.Groups(), name) {
		return "to repeat the rule's own group, keep the opener as the pattern " +
			`and move the closer to until: '\k<` + quote.Short(name) + ">'"
	}
	return cmp.Or(suggest.Hint(name, pushed), `in a pattern, \k repeats what the rule that pushed the mode captured`)
}
