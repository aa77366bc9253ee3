package reference

import "maps"

// A memo keeps searches from reading the same text again and again (Reps,
// "Maximal-munch tokenization in linear time", 1998). It holds whether going on
// from a visit succeeds.
//
// To save memory it keeps few visits: every 16th offset close to the token at
// hand, every 256th further on, then every 4096th, and so on. A search that
// walks to a distant visit leaves closer ones behind, so each spacing costs one
// more pass over the text, and memory hardly grows with the input.
type memo[Key comparable] struct {
	results map[visit[Key]]bool
	sweepAt int // the size at which to drop what is no longer worth keeping
}

// A visit is a state of some search at an offset.
type visit[Key comparable] struct {
	key    Key
	offset int
}

const (
	memoSpacing = 16
	leastSweep  = 1024
)

// crossesMemo reports whether the character between from and to passes a multiple of memoSpacing.
// Only then is its end a visit.
func crossesMemo(from, to int) bool { return uint(from)/memoSpacing != uint(to)/memoSpacing }

// worthKeeping reports whether a visit at offset fits the spacing for its distance from origin.
func worthKeeping(offset, origin int) bool {
	block := offset / memoSpacing
	for distance := (offset - origin) / memoSpacing; distance >= memoSpacing; distance /= memoSpacing {
		if block%memoSpacing != 0 {
			return false
		}
		block /= memoSpacing
	}
	return offset > origin
}

// remember stores result for each visit on path, which began at origin.
// No later search starts before tokenStart.
func (m *memo[Key]) remember(path []visit[Key], result bool, tokenStart, origin int) {
	// One visit is a short way, which costs less to walk again than to keep.
	if len(path) <= 1 {
		return
	}
	if m.results == nil {
		m.results = map[visit[Key]]bool{}
	}
	if len(m.results) >= m.sweepAt {
		maps.DeleteFunc(m.results, func(v visit[Key], _ bool) bool {
			return v.offset <= origin && !worthKeeping(v.offset, tokenStart)
		})
		m.sweepAt = 2*len(m.results) + leastSweep
	}
	for _, v := range path {
		m.results[v] = result
	}
}
