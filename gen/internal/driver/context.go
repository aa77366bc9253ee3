package driver

// A kleeneContext is what earlier tokens mean for the next one. Only follow,
// and the calls of the API that change the mode, change it.
type kleeneContext struct {
	kleeneChoice
	saved  kleeneStack[kleeneSavedMode]
	layout kleeneLayout

	emptyAt   int                      // the offset of the latest empty match
	emptyUsed [kleeneEmptyWords]uint64 // a bit for each rule that has matched the empty string there
}

// A kleeneChoice is the part of the context that chooses the rules that compete.
type kleeneChoice struct {
	mode     Mode
	previous uint16          // the class of the last token that was not skipped
	captures *kleeneCaptures // what \k stands for
}

// A kleeneSavedMode is what a pop goes back to.
type kleeneSavedMode struct {
	outer         Mode
	opener        int // the start of the token that pushed
	outerCaptures *kleeneCaptures
}

// A kleeneRule is what a match does, beyond giving a token of some kind.
type kleeneRule struct {
	message  string // of an error rule
	more     bool
	pops     bool
	switches bool
	pushes   bool
	switchTo Mode
	pushTo   Mode
	emptyBit int   // its bit in emptyUsed, from 1; 0 if it must not match the empty string
	groups   int   // where the steps of its pattern start, if that has groups
	until    int   // where the steps of its until start, if it has one
	kept     []int // the groups that some \k names
}

// kleeneMaxModeDepth keeps hostile input from filling memory with the stack.
const (
	kleeneMaxModeDepth = 100_000
	kleeneFullStack    = "the mode stack is at its limit of 100000 modes"
)

// follow says what a match does to the context, and returns what becomes of the match.
func (c *kleeneContext) follow(rule *kleeneRule, t Token, fate kleeneFate, captured *kleeneCaptures) kleeneFate {
	if kleeneHasModes {
		c.move(rule, t.Start)
		if kleeneHasReferring && rule.pushes && len(rule.kept) > 0 {
			c.captures = captured.over(c.captures)
		}
	}
	if kleeneHasIndent && fate == kleeneShown && c.layout.skips(t) {
		fate = kleeneSkipped
	}
	if kleeneHasPrevious && fate == kleeneShown {
		c.previous = kleeneClasses[t.Kind]
	}
	return fate
}

// move pops, switches and pushes, as far as a rule says so.
func (c *kleeneContext) move(rule *kleeneRule, opener int) {
	if rule.pops && c.saved.depth > 0 {
		saved := c.saved.pop()
		c.mode = saved.outer
		if kleeneHasReferring {
			c.captures = saved.outerCaptures
		}
	}
	if rule.switches {
		c.mode = rule.switchTo
	}
	if rule.pushes {
		c.saved.push(kleenePick(kleeneHasReferring,
			kleeneSavedMode{outer: c.mode, opener: opener, outerCaptures: c.captures}, kleeneSavedMode{outer: c.mode, opener: opener}))
		c.mode = rule.pushTo
	}
}

func (c *kleeneContext) overflows(rule *kleeneRule) bool {
	return c.saved.depth == kleeneMaxModeDepth && rule.pushes && !rule.pops
}

// allowsEmpty lets a rule match the empty string once at an offset, and again
// whenever that makes the stack shorter. So empty matches cannot go on for ever.
func (c *kleeneContext) allowsEmpty(rule *kleeneRule, offset int) bool {
	if kleeneHasModes && rule.pops && !rule.pushes && c.saved.depth > 0 {
		return true
	}
	return rule.emptyBit != 0 && (offset != c.emptyAt || c.emptyUsed[rule.emptyBit/64]>>(rule.emptyBit%64)&1 == 0)
}

func (c *kleeneContext) markEmpty(rule *kleeneRule, offset int) {
	if offset != c.emptyAt {
		c.emptyAt, c.emptyUsed = offset, [kleeneEmptyWords]uint64{}
	}
	c.emptyUsed[rule.emptyBit/64] |= 1 << (rule.emptyBit % 64)
}
