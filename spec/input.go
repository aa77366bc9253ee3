package spec

import (
	"fmt"

	"gopkg.in/yaml.v3"
)

var inputKeys = []string{"line_ends", "columns", "invalid", "utf16"}

func (r *reader) readInput(node *yaml.Node) {
	keys, _ := r.record(node, "input", "input: {line_ends: cr, columns: bytes}", inputKeys)
	input := Input{
		LineEnds:      LineEnds(r.choice(keys, "line_ends", "lf", "cr", "unicode")),
		Columns:       Columns(r.choice(keys, "columns", "characters", "bytes", "utf-16")),
		RejectInvalid: r.choice(keys, "invalid", "replace", "error") == 1,
		UTF16:         r.flag(keys, "utf16"),
	}
	r.spec.Input = input
	needsUnicode := map[string]bool{
		"line_ends": input.LineEnds == LineEndsUnicode,
		"columns":   input.Columns == ColumnsInUTF16,
		"invalid":   input.RejectInvalid,
		"utf16":     input.UTF16,
	}
	for _, e := range keys {
		if r.spec.Bytes && needsUnicode[e.key] {
			r.errorAt(e.pos, fmt.Sprintf("%s: %s is about Unicode text, and the encoding is bytes", e.key, e.value.Value),
				"remove this key, or encoding: bytes")
		}
	}
}
