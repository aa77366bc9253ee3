package driver

import "strconv"

// reject makes an Illegal token from start to end, and moves past it.
func (c *kleeneCursor) reject(start, end int, problem kleeneProblem) (Token, kleeneAction) {
	c.problem = problem
	if kleeneHasBareTokens {
		c.offset = end
		return Token{Illegal, start, end}, kleeneReturn
	}
	t := Token{Illegal, start, end}
	return t, c.pass(0, t, kleeneReturn, nil)
}

// rejectOverrun cuts off a token that has passed the reader's limit.
func (c *kleeneCursor) rejectOverrun(f *kleeneFinder) (Token, kleeneAction) {
	in := &f.input
	in.overran = false
	message := "the token is longer than the limit of " + strconv.Itoa(in.maxToken()) + " bytes; see SetMaxTokenSize"
	return c.reject(f.start, in.cutAfter(f.start), kleeneProblemAt(f.start, message))
}

// noteError makes the message of rule the latest problem. Its match at the cursor ends at matchEnd, and gives t.
func (c *kleeneCursor) noteError(f *kleeneFinder, rule *kleeneRule, t Token, matchEnd int) {
	c.problem = kleeneProblemAt(t.Start, rule.message)
	if kleeneHasMessages && rule.detailed != nil {
		whole := kleeneSpan{t.Start, t.End}
		c.problem = f.problemOf(rule.detailed, rule, whole, kleeneSpan{c.offset, matchEnd}, kleenePick(kleeneHasReferring, c.context.captures, nil))
	}
	if kleeneHasIncomplete {
		c.problem = c.withSearch(c.problem, &f.input)
	}
}

// withSearch returns problem as that of the search at the cursor.
func (c *kleeneCursor) withSearch(problem kleeneProblem, in *kleeneInput) kleeneProblem {
	problem.search = kleeneMatch{kleenePick(kleeneHasStarts, c.startState(in), uint(kleeneOnlyStart)), c.offset}
	return problem
}

// cutShort returns problem as one that the end of the input has caused.
func (c *kleeneCursor) cutShort(problem kleeneProblem) kleeneProblem {
	problem.search = kleeneMatch{kleeneCutShort, kleeneMaxOffset}
	return problem
}

// rejectOpener makes t Illegal, as the input ends before the until of the rule of state has matched.
func (c *kleeneCursor) rejectOpener(t Token, state uint) (Token, kleeneAction) {
	problem := kleeneProblemAt(c.offset, "this opener is never closed")
	if kleeneHasUnclosed && kleeneRuleOf(state).unclosed != 0 {
		problem.words = kleeneUnclosed[kleeneRuleOf(state).unclosed]
		if kleeneHasModes || kleeneHasEmpties {
			c.closed = true
		}
	}
	return c.reject(t.Start, t.End, kleenePick(kleeneHasIncomplete, c.cutShort(problem), problem))
}

// noteUnclosed keeps the unclosed of rule, a more rule, for the token from start. That of a push goes on the stack instead.
func (c *kleeneCursor) noteUnclosed(rule *kleeneRule, start int) {
	if rule.unclosed != 0 && (!kleeneHasModes || !rule.pushes) && c.begun.at != start+1 {
		c.begun = kleeneProblemAt(start, kleeneUnclosed[rule.unclosed])
	}
}

// rejectOpen returns an Illegal token for what the input has left open, and after that EOF.
func (c *kleeneCursor) rejectOpen() (Token, kleeneAction) {
	if kleeneHasMore && c.joining && c.start < c.offset {
		if kleeneHasModes || kleeneHasEmpties {
			c.closed = true
		}
		problem := kleeneProblemAt(c.start, "the input ends inside this token")
		if kleeneHasUnclosed {
			problem = c.unclosedOr(problem)
		}
		return c.reject(c.start, c.offset, kleenePick(kleeneHasIncomplete, c.cutShort(problem), problem))
	}
	if kleeneHasMore {
		c.joining = false
	}
	if kleeneHasModes && c.context.saved.depth > 0 && !c.closed {
		c.closed = true
		message := "the input ends in mode " + c.context.mode.String() + ", before this is closed"
		c.problem = kleeneProblemAt(c.context.saved.top().opener(), message)
		if kleeneHasUnclosed {
			c.problem = c.unclosedOr(c.problem)
		}
		if kleeneHasIncomplete {
			c.problem = c.cutShort(c.problem)
		}
		return Token{Illegal, c.offset, c.offset}, kleeneReturn
	}
	return Token{EOF, c.offset, c.offset}, kleeneReturn
}

// unclosedOr returns the unclosed of the innermost open token or mode that has one, or else usual.
func (c *kleeneCursor) unclosedOr(usual kleeneProblem) kleeneProblem {
	if kleeneJoinsUnclosed && c.joining && c.begun.at == c.start+1 {
		return c.begun
	}
	if kleeneSavesUnclosed {
		for open := c.context.saved; open.depth > 0; {
			if saved := open.pop(); saved.unclosedNumber() != 0 {
				return kleeneProblemAt(saved.opener(), kleeneUnclosed[saved.unclosedNumber()])
			}
		}
	}
	return usual
}
