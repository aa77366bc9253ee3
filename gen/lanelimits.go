package gen

import (
	"github.com/dave/jennifer/jen"

	"github.com/kleene-lex/kleene/gen/internal/table"
	"github.com/kleene-lex/kleene/spec"
)

// laneLimits say where the lanes are faster than the fast loop.
type laneLimits struct {
	longInput  int // from this many bytes on, a sprinter and a first block are worth a try
	tokenWorth int // up to this mean length of a token, the lanes go on
}

// laneLimitsOf gives the limits that were measured on real files of each sort of spec.
func laneLimitsOf(t *table.Tables) laneLimits {
	switch {
	case t.Spec.HasModes() || t.HasPrevious() || t.Spec.Indent != nil:
		// The fast loop keeps the context at each token, and the lanes once a batch.
		return laneLimits{longInput: 1500, tokenWorth: 64}
	case !t.HasNames:
		// The lanes gain most where names end, as that is hard to predict.
		return laneLimits{longInput: 32 << 10, tokenWorth: 4}
	case t.Keywords != nil:
		// A batch needs a second pass to look its names up.
		return laneLimits{longInput: 32 << 10, tokenWorth: 3}
	case t.Spec.Engine == spec.Vector:
		return laneLimits{longInput: 3 << 10, tokenWorth: 12}
	default:
		return laneLimits{longInput: 8 << 10, tokenWorth: 12}
	}
}

func (w *writer) writeLaneLimits() {
	limits := laneLimitsOf(w.tables)
	w.constants("The length of input from which the lanes are tried.",
		constant{"kleeneLongInput", jen.Lit(limits.longInput)})
	w.constants("How many bytes the lanes can run for what one plain token saves.",
		constant{"kleeneTokenWorth", jen.Lit(limits.tokenWorth)})
}
