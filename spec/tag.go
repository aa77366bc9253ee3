package spec

import (
	"fmt"
	"slices"
)

// readTags returns the indexes into the spec's Tags of those that the entry lists.
func (e *entryReader) readTags(key entry) (tags []int) {
	items := oneOrList(key.value)
	if len(items) == 0 {
		e.errorAt(posOf(key.value), "tags is empty", "for example: tags: [Keyword]")
	}
	for _, item := range items {
		text, ok := e.text(item, "a tag")
		if !ok || !e.checkName(text.Value, posOf(item)) {
			continue
		}
		name := upperFirst(text.Value)
		index, known := e.tags[name]
		if !known {
			index = len(e.spec.Tags)
			e.tags[name] = index
			e.spec.Tags = append(e.spec.Tags, Tag{Name: name, Pos: posOf(item)})
		}
		tags = append(tags, index)
	}
	return tags
}

// completeTags puts the kinds of each tag in order, once all kinds are known.
func (r *reader) completeTags() {
	for i := range r.spec.Tags {
		tag := &r.spec.Tags[i]
		slices.Sort(tag.Kinds)
		tag.Kinds = slices.Compact(tag.Kinds)
		_, isKind := r.kinds[tag.Name]
		if isKind || tag.Name == r.spec.Kinds[EOF].Name || tag.Name == r.spec.Kinds[Illegal].Name {
			r.errorAt(tag.Pos, fmt.Sprintf("%s is a kind, so it cannot be a tag too", shorten(tag.Name)),
				fmt.Sprintf("after and not_after could not tell them apart; choose another name, such as Any%s", shorten(tag.Name)))
		}
	}
}
