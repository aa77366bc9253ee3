package gen

import (
	"fmt"
	"strings"

	"github.com/dave/jennifer/jen"
)

// writeKeywords writes the hash of the keywords that are not in the table.
func (w *writer) writeKeywords() {
	k := w.tables.Keywords
	if k == nil {
		return
	}
	var slots []jen.Code
	var lines []string
	line := strings.Repeat(" ", 8)
	offset := 0
	longest := 0
	for _, word := range k.Words {
		slots = append(slots, jen.Lit(word.Slot).Op(":").Values(jen.Lit(offset+len(word.Word)), jen.Lit(len(word.Word)), w.kind(word.Kind)))
		if len(line)+len(word.Word) > lineWidth {
			lines = append(lines, quote(line))
			line = ""
		}
		line += word.Word + " "
		offset += len(word.Word) + len(" ")
		longest = max(longest, len(word.Word))
	}
	lines = append(lines, quote(line))

	w.constants("The kind that the table gives a name, and what that becomes if the name is no keyword.",
		constant{"kleeneMaybeKeyword", w.id("Kind").Call(jen.Lit(int(k.Maybe)))},
		constant{"kleeneName", w.kind(k.Name)})
	w.constants("The settings of the keywords' hash.",
		constant{"kleeneKeywordSeed", verbatim(fmt.Sprintf("%#x", k.Seed))},
		constant{"kleeneLongestKeyword", jen.Lit(longest)})
	w.constants(w.name("kleeneSpellings")+" holds the keywords. The spaces at its start let the first be read as a word.",
		constant{"kleeneSpellings", verbatim(strings.Join(lines, " +\n"))})
	w.variable("kleeneKeywords", "holds each keyword in its slot.",
		jen.Index(jen.Lit(k.Slots)).Add(w.id("kleeneKeyword")).Custom(oneALine, slots...))
	w.numbers("kleeneKeywordShifts", "moves the words of each bucket to their slots.", uint16Type, k.Shifts)
	const slotBytes = 8
	w.tableBytes += offset + k.Slots*slotBytes
}
