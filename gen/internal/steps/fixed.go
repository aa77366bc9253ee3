package steps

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
func (p *Program) fixedGroups(tree *pattern.Node) (fixed []Margins) {
	if tree.Size() > largestMeasured {
		return nil
	}
	for _, name := range tree.Groups() {
		if margins, isFixed := p.margins(tree, name); isFixed {
			margins.Group = slices.Index(p.Groups, name)
			fixed = append(fixed, margins)
		}
	}
	return fixed
}

// margins reports true if every match of tree has the group name just once, with the margins that it returns.
func (p *Program) margins(tree *pattern.Node, name string) (Margins, bool) {
	hasGroup := func(sub *pattern.Node) bool { return slices.Contains(sub.Groups(), name) }
	switch {
	case tree.Op == pattern.Concat && tree.Group == name:
		return Margins{}, !slices.ContainsFunc(tree.Subs, hasGroup)
	case tree.Op == pattern.Alternate:
		first, isFixed := p.margins(tree.Subs[0], name)
		for _, sub := range tree.Subs[1:] {
			margins, subIsFixed := p.margins(sub, name)
			isFixed = isFixed && subIsFixed && margins == first
		}
		return first, isFixed
	case tree.Op != pattern.Concat:
		return Margins{}, false
	}
	i := slices.IndexFunc(tree.Subs, hasGroup)
	if i < 0 || slices.ContainsFunc(tree.Subs[i+1:], hasGroup) {
		return Margins{}, false
	}
	margins, isFixed := p.margins(tree.Subs[i], name)
	before, beforeIsFixed := p.width(tree.Subs[:i]...)
	after, afterIsFixed := p.width(tree.Subs[i+1:]...)
	return Margins{Before: before + margins.Before, After: margins.After + after}, isFixed && beforeIsFixed && afterIsFixed
}

// width reports true if trees in a row always match the same number of bytes, which it returns.
func (p *Program) width(trees ...*pattern.Node) (sum int, isFixed bool) {
	for _, tree := range trees {
		width := 0
		isFixed = true
		switch tree.Op {
		case pattern.Chars:
			width = 1
			isFixed = p.bytes || len(tree.Set) == 0 || tree.Set[len(tree.Set)-1].Hi <= unicode.MaxASCII
		case pattern.Concat:
			width, isFixed = p.width(tree.Subs...)
		case pattern.Alternate:
			width, _ = p.width(tree.Subs[0])
			for _, sub := range tree.Subs {
				subWidth, subIsFixed := p.width(sub)
				isFixed = isFixed && subIsFixed && subWidth == width
			}
		case pattern.Repeat:
			width, isFixed = p.width(tree.Subs[0])
			width *= tree.Min
			isFixed = isFixed && tree.Min == tree.Max
		case pattern.And, pattern.Except, pattern.Reference:
			isFixed = false
		}
		if !isFixed {
			return 0, false
		}
		sum += width
	}
	return sum, true
}
