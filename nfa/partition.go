package nfa

// A runPartition puts the runs of an alphabet into groups, and is refined one set at a
// time: each group's runs that are inside the set move to a new group.
type runPartition struct {
	groupOf []int // by run
	groups  []runGroup
	split   []int // the groups that the set at hand has taken runs from
	unused  []int // groups that have become empty, to be used again
}

type runGroup struct {
	size   int
	inside int // the group for its runs that the set at hand has, or noGroup
}

const noGroup = -1

// newRunPartition returns a partition with runs runs in one group.
func newRunPartition(runs int) *runPartition {
	return &runPartition{groupOf: make([]int, runs), groups: []runGroup{{size: runs, inside: noGroup}}}
}

// moveInside notes that the set at hand has run.
func (p *runPartition) moveInside(run int) {
	old := p.groupOf[run]
	inside := p.groups[old].inside
	if inside == noGroup {
		inside = p.emptyGroup()
		p.groups[old].inside = inside
		p.split = append(p.split, old)
	}
	p.groupOf[run] = inside
	p.groups[old].size--
	p.groups[inside].size++
}

func (p *runPartition) emptyGroup() int {
	if len(p.unused) == 0 {
		p.groups = append(p.groups, runGroup{inside: noGroup})
		return len(p.groups) - 1
	}
	last := len(p.unused) - 1
	group := p.unused[last]
	p.unused = p.unused[:last]
	return group
}

// endSet makes p ready for the next set.
func (p *runPartition) endSet() {
	for _, old := range p.split {
		p.groups[old].inside = noGroup
		if p.groups[old].size == 0 {
			p.unused = append(p.unused, old)
		}
	}
	p.split = p.split[:0]
}
