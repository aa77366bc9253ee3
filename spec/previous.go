package spec

import "fmt"

// readPrevious reads the keys after and not_after, once all kinds are known.
func (e *entryReader) readPrevious() {
	after, notAfter := e.previousKinds("after"), e.previousKinds("not_after")
	for _, m := range e.members {
		m.rule.After, m.rule.NotAfter = after, notAfter
	}
}

func (e *entryReader) previousKinds(key string) (kinds []KindID) {
	node := e.keys.value(key)
	if node == nil {
		return nil
	}
	items := oneOrList(node)
	if len(items) == 0 {
		e.errorAt(posOf(node), key+" is empty", "list the kinds of the previous token, or remove the key")
	}
	for _, item := range items {
		if tag, isTag := e.tags[upperFirst(resolve(item).Value)]; isTag {
			kinds = append(kinds, e.spec.Tags[tag].Kinds...)
			continue
		}
		kind, ok := e.knownKind(item, e.spec.Tags...)
		if !ok {
			continue
		}
		kinds = append(kinds, kind)
		if !e.canBePrevious(kind) {
			e.warnAt(posOf(item), fmt.Sprintf("%s is never the previous token", shorten(e.spec.Kinds[kind].Name)),
				"only tokens that a rule gives, and does not skip, count for "+key)
		}
	}
	return kinds
}

func (r *reader) canBePrevious(kind KindID) bool {
	if r.unskipped == nil {
		r.unskipped = map[KindID]bool{Illegal: true}
		for _, rule := range r.spec.Rules {
			r.unskipped[rule.Kind] = r.unskipped[rule.Kind] || !rule.Skip
		}
	}
	return r.unskipped[kind]
}
