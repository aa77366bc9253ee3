package pattern

import "regexp"

var referenceName = regexp.MustCompile(`^\\k<(\w+)>`)

// reference reads \k<name>.
func (r *reader) reference() *Node {
	start := r.pos
	match := referenceName.FindStringSubmatch(r.rest())
	if match == nil {
		return r.fail(start, `malformed \k escape`, `write \k<name>, with the name of a group (?P<name>...)`)
	}
	r.pos += len(match[0])
	return summarize(&Node{Op: Reference, Group: match[1], Offset: start})
}

func (n *Node) isGroup() bool { return n.Op == Concat && n.Group != "" }

// Capturing returns the part of n whose groups capture. That is n itself, or
// for an And or an Except its leftmost operand, which is a rule's own pattern.
func (n *Node) Capturing() *Node {
	for n.isProduct() {
		n = n.Subs[0]
	}
	return n
}

// Groups returns the names of the groups that capture, each once, in order of
// appearance. They are those of [Node.Capturing], less any inside an And or an Except.
func (n *Node) Groups() []string {
	return n.Capturing().names(func(n *Node) bool { return n.hasGroup && !n.isProduct() }, Concat)
}

// References returns the names that \k repeats, each once, in order of appearance.
func (n *Node) References() []string { return n.names((*Node).HasReference, Reference) }

// names collects Group from the nodes with the given op. It looks only into subtrees for which wanted is true.
func (n *Node) names(wanted func(*Node) bool, op Op) (names []string) {
	if !wanted(n) {
		return nil
	}
	visited := map[*Node]bool{}
	listed := map[string]bool{}
	var visit func(*Node)
	visit = func(n *Node) {
		if !wanted(n) || visited[n] {
			return
		}
		visited[n] = true
		if n.Op == op && n.Group != "" && !listed[n.Group] {
			listed[n.Group] = true
			names = append(names, n.Group)
		}
		for _, sub := range n.Subs {
			visit(sub)
		}
	}
	visit(n)
	return names
}
