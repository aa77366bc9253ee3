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

// choiceIndex numbers the mode and the previous kind, for kleeneStarts.
func (c *kleeneChoice) choiceIndex() uint {
	if !kleeneHasPrevious {
		return uint(c.mode)
	}
	if !kleeneHasModes {
		return uint(c.previous)
	}
	return uint(c.mode)*kleeneClassCount + uint(c.previous)
}

// A kleeneSavedMode is what a pop goes back to.
type kleeneSavedMode struct {
	packed        uint64 // the opener above the mode, which keeps the scanner small
	outerCaptures *kleeneCaptures
}

func (s kleeneSavedMode) outer() Mode {
	if kleeneSavesUnclosed {
		return Mode(s.packed % (1 << kleeneModeBits))
	}
	return Mode(s.packed)
}

// kleeneModeBits is how many bits the mode has where the rule's unclosed lies between it and the opener, in as many.
const kleeneModeBits = 10

// unclosedNumber returns the unclosed of the rule that pushed.
func (s kleeneSavedMode) unclosedNumber() int {
	return int(s.packed >> kleeneModeBits % (1 << kleeneModeBits))
}

// opener returns the start of the token that pushed.
func (s kleeneSavedMode) opener() int {
	return int(s.packed >> kleenePick(kleeneSavesUnclosed, 2*kleeneModeBits, 16))
}

// A kleeneRule is what a match does, beyond giving a token of some kind.
type kleeneRule struct {
	message  string         // of an error rule
	detailed *kleeneMessage // in place of that
	unclosed int            // an index into kleeneUnclosed
	replacer *kleeneReplacer
	hasValue bool // its pattern has the group "value"
	pops     bool
	switches bool
	pushes   bool
	switchTo Mode
	pushTo   Mode
	emptyBit int   // its bit in emptyUsed, from 1; 0 if it must not match the empty string
	groups   int   // where the instructions of its pattern start, if that has groups
	until    int   // where the instructions of its until start, if it has one
	kept     []int // the groups that some \k names
	fixed    []kleeneMargins
}

// kleeneMargins is how many bytes of each match lie before and after a group.
type kleeneMargins struct{ group, before, after int }

// kleeneMaxModeDepth keeps hostile input from filling memory with the stack.
const (
	kleeneMaxModeDepth = 100_000
	kleeneFullStack    = "the mode stack is at its limit of 100000 modes"
)

// follow changes the context as t does. It returns what becomes of t, which is action
// unless t is a newline that does not count.
func (c *kleeneContext) follow(state uint, t Token, action kleeneAction, captured *kleeneCaptures) kleeneAction {
	if kleeneHasModes && kleeneTraitsOf(state)&kleeneChangesMode != 0 {
		rule := kleeneRuleOf(state)
		c.changeMode(rule, t.Start)
		if kleeneHasReferring && rule.pushes && len(rule.kept) > 0 {
			c.captures = captured.over(c.captures)
		}
	}
	if kleeneHasIndent && action == kleeneReturn && c.layout.skips(t) {
		action = kleeneSkip
	}
	if kleeneHasPrevious && action == kleeneReturn {
		c.previous = kleeneClasses[t.Kind]
	}
	return action
}

// catchUp takes the context from state, the last of a plain token. The table has followed that for the lanes.
func (c *kleeneContext) catchUp(state uint) {
	if kleeneHasSwitches {
		c.mode = Mode(kleeneLookUp(state, kleeneModeColumn))
	}
	if kleeneHasPrevious {
		c.previous = uint16(kleeneLookUp(state, kleenePreviousColumn))
	}
}

// changeMode pops, switches and pushes, as far as rule says so. The token that does it starts at opener.
func (c *kleeneContext) changeMode(rule *kleeneRule, opener int) {
	if rule.pops && c.saved.depth > 0 {
		saved := c.saved.pop()
		c.mode = saved.outer()
		if kleeneHasReferring {
			c.captures = saved.outerCaptures
		}
	}
	if rule.switches {
		c.mode = rule.switchTo
	}
	if rule.pushes {
		saved := kleeneSavedMode{packed: uint64(opener)<<kleenePick(kleeneSavesUnclosed, 2*kleeneModeBits, 16) | uint64(c.mode)}
		if kleeneSavesUnclosed {
			saved.packed |= uint64(rule.unclosed) << kleeneModeBits
		}
		if kleeneHasReferring {
			saved.outerCaptures = c.captures
		}
		c.saved.push(saved)
		c.mode = rule.pushTo
	}
}

// overflows reports whether rule would push a mode on a stack that is full.
func (c *kleeneContext) overflows(rule *kleeneRule) bool {
	return c.saved.depth == kleeneMaxModeDepth && rule.pushes && !rule.pops
}

// allowsEmpty lets rule match the empty string once at offset, and again
// whenever that makes the stack shorter. So empty matches cannot go on for ever.
func (c *kleeneContext) allowsEmpty(rule *kleeneRule, offset int) bool {
	if kleeneHasModes && rule.pops && !rule.pushes && c.saved.depth > 0 {
		return true
	}
	if rule.emptyBit == 0 {
		return false
	}
	isUsed := c.emptyUsed[rule.emptyBit/64]&(1<<(rule.emptyBit%64)) != 0
	return offset != c.emptyAt || !isUsed
}

// markEmpty notes that rule has matched the empty string at offset.
func (c *kleeneContext) markEmpty(rule *kleeneRule, offset int) {
	if offset != c.emptyAt {
		c.emptyAt = offset
		c.emptyUsed = [kleeneEmptyWords]uint64{}
	}
	c.emptyUsed[rule.emptyBit/64] |= 1 << (rule.emptyBit % 64)
}
