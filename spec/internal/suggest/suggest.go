// Package suggest finds the name that a misspelt one most likely meant. [Hint] is all there is to it.
package suggest

import (
	"fmt"
	"strings"
)

// maxLength keeps the quadratic comparison away from text that is no name.
const maxLength = 64

// maxWork, in pairs of characters, keeps hundreds of errors among tens of thousands of names quick.
const maxWork = 500_000

// Hint returns `did you mean "x"?` for the candidate nearest to name, or "" if
// none is near. Case is ignored, and the first of equally near candidates wins.
func Hint(name string, candidates []string) string {
	if len(name) > maxLength {
		return ""
	}
	typed := []rune(strings.ToLower(name))
	// A third of a name may be wrong, but not all of it.
	limit := min(max(1, len(typed)/3), len(typed)-1)
	best := ""
	work := 0
	for _, candidate := range candidates {
		if len(candidate) > maxLength {
			continue
		}
		work += len(typed) * len(candidate)
		if work > maxWork {
			break
		}
		d := distance(typed, []rune(strings.ToLower(candidate)))
		if d <= limit {
			best = candidate
			limit = d - 1
		}
	}
	if best == "" {
		return ""
	}
	return fmt.Sprintf("did you mean %q?", best)
}

// distance counts the insertions, deletions, substitutions and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	// row[j] is the distance from what has been read of a to b[:j]. A swap looks two rows back.
	row := make([]int, len(b)+1)
	above := make([]int, len(b)+1)
	older := make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			substitute := above[j]
			if a[i] != b[j] {
				substitute++
			}
			row[j+1] = min(substitute, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
