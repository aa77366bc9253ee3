package spec

import (
	"slices"

	"gopkg.in/yaml.v3"
)

var externalKeys = []string{"modes", "kinds"}

// readExternal reads the key external. Its modes must exist, and its kinds need not.
func (r *reader) readExternal(node *yaml.Node) {
	external := &r.spec.External
	external.Declared = true
	if isEmpty(node) {
		return
	}
	keys, _ := r.record(node, "external", "external: {modes: [Regex], kinds: [Semicolon]}", externalKeys)
	for _, e := range keys {
		for _, item := range oneOrList(e.value) {
			if e.key == "modes" {
				if mode, ok := r.knownMode(item); ok && !slices.Contains(external.Modes, mode) {
					external.Modes = append(external.Modes, mode)
				}
			} else if name, ok := r.text(item, "a kind"); ok {
				external.Kinds = append(external.Kinds, r.namedKind(name.Value, posOf(item)))
			}
		}
	}
	slices.Sort(external.Kinds)
	external.Kinds = slices.Compact(external.Kinds)
}
