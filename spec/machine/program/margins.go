package program

import (
	"slices"
	"unicode"

	"github.com/kleene-lex/kleene/spec/pattern"
)

// Margins is how many bytes of each match lie before and after a group, as the quotes of a string do.
type Margins struct{ Group, Before, After int }

// largestMeasured bounds the walks below, as subtrees are shared. The threads find the groups of larger patterns.
const largestMeasured = 2000

// fixedGroups returns the margins of those groups of tree that have the same ones in every match.
func (c *Compiler) fixedGroups(tree *pattern.Node) []Margins {
	if tree.Size() > largestMeasured {
		return nil
	}
	var fixed []Margins
	for _, name := range tree.Groups() {
		margins, isFixed := c.margins(tree, name)
		if isFixed {
			margins.Group = c.groupNumbers[name]
			fixed = append(fixed, margins)
		}
	}
	return fixed
}

// margins returns the margins of the group name in tree. They are fixed if every
// match of tree has the group just once, and at the same distance from both ends.
func (c *Compiler) margins(tree *pattern.Node, name string) (margins Margins, isFixed bool) {
	switch tree.Op {
	case pattern.Concat:
		return c.concatMargins(tree, name)
	case pattern.Alternate:
		for i, sub := range tree.Subs {
			subMargins, isFixed := c.margins(sub, name)
			if !isFixed || i > 0 && subMargins != margins {
				return Margins{}, false
			}
			margins = subMargins
		}
		return margins, true
	}
	return Margins{}, false
}

func (c *Compiler) concatMargins(tree *pattern.Node, name string) (margins Margins, isFixed bool) {
	hasGroup := func(sub *pattern.Node) bool {
		return c.spend(int64(sub.Size())*nodeWork, 0) && slices.Contains(sub.Groups(), name)
	}
	i := slices.IndexFunc(tree.Subs, hasGroup)
	if tree.Group == name {
		return Margins{}, i < 0
	}
	if i < 0 || slices.ContainsFunc(tree.Subs[i+1:], hasGroup) {
		return Margins{}, false
	}
	margins, isFixed = c.margins(tree.Subs[i], name)
	before, beforeIsFixed := c.totalWidth(tree.Subs[:i])
	after, afterIsFixed := c.totalWidth(tree.Subs[i+1:])
	margins.Before += before
	margins.After += after
	return margins, isFixed && beforeIsFixed && afterIsFixed
}

// totalWidth returns how many bytes trees match in a row, if that is always the same.
func (c *Compiler) totalWidth(trees []*pattern.Node) (total int, isFixed bool) {
	for _, tree := range trees {
		width, isFixed := c.width(tree)
		if !isFixed {
			return 0, false
		}
		total += width
	}
	return total, true
}

// width returns how many bytes tree matches, if that is always the same.
func (c *Compiler) width(tree *pattern.Node) (width int, isFixed bool) {
	switch tree.Op {
	case pattern.Chars:
		isASCII := len(tree.Set) == 0 || tree.Set[len(tree.Set)-1].Hi <= unicode.MaxASCII
		return 1, c.bytes || isASCII
	case pattern.Concat:
		return c.totalWidth(tree.Subs)
	case pattern.Alternate:
		for i, sub := range tree.Subs {
			subWidth, isFixed := c.width(sub)
			if !isFixed || i > 0 && subWidth != width {
				return 0, false
			}
			width = subWidth
		}
		return width, true
	case pattern.Repeat:
		width, isFixed = c.width(tree.Subs[0])
		return width * tree.Min, isFixed && tree.Min == tree.Max
	case pattern.And, pattern.Except, pattern.Reference:
		return 0, false
	}
	return 0, true // an anchor
}
