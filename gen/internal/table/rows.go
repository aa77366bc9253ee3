package table

import (
	"errors"

	"github.com/kleene-lex/kleene/dfa"
	"github.com/kleene-lex/kleene/gen/internal/driver"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// A rowID is an index into the rows, in the order in which they were found.
type rowID int32

// The rows that every table has.
const (
	none      rowID = iota // all zeros; the driver's state 0
	undecoded              // after a byte that does not tell enough about its character
	stray                  // after a character that starts no token; only in a fused table
)

// A cell is a rowID and the driver's flags.
type cell int32

// event marks a match that is not a plain token.
const event cell = driver.BoundaryFlag | driver.EventFlag

// joins marks the end of a match that only adds its text to the next.
const joins cell = driver.ReturnedFlag | driver.EventFlag

func cellOf(id rowID) cell { return cell(id) * stateUnit }
func (c cell) row() rowID  { return rowID(c / stateUnit) }
func (c cell) flags() cell { return c & driver.Flags }
func (c cell) ends() bool  { return c.flags() != 0 }

type row struct {
	place      place  // for a row of the minimal DFA
	next       []cell // by class, then for a raw byte, then for the hold code
	attributes [attributeCount]int32
	role       Role
	certain    bool // a search that gets here has a result, whatever follows
	// entryFlag is the flag of the cells that lead here within a token.
	entryFlag cell

	parent rowID // the row that first led here, or none
	key    rune  // a character on which it did, which other rules seldom change
	sample rune  // another, for people to read
}

func (r *row) has(trait int32) bool { return r.attributes[TraitsAttribute]&trait != 0 }

// A place is a state of the minimal DFA, with all that decides where the next token starts.
type place struct {
	state   dfa.State
	context context
	behind  machine.Context // of the character just read
	isStart bool            // no character has been read
	rivals  int
	letter  rune // the first character, if the letters are kept apart
}

// A plan says how much of the scanning a table takes on.
type plan struct {
	fused  bool // it runs on across tokens
	hinted bool // it remembers where a pop will go back to, where a wrong guess would cost most
}

var errTooLarge = errors.New("the table is too large for this plan")

// maxFusedCells bounds the memory that a copy of the states for each context may take.
const maxFusedCells = 32 << 20

// maxHintedCells keeps hints from being the reason that a table outgrows 16 bits.
const maxHintedCells = shortCells * 3 / 4

// A builder finds the rows.
type builder struct {
	*machine.Machine
	plan
	contexts
	decider
	rules       *ruleSet
	classes     []class
	classOfByte [256]int
	rows        []row
	rowAt       map[place]rowID
	entries     map[entryKey]rowID
	starts      []rowID
}

type entryKey struct {
	context context
	behind  machine.Context
}

// build finds the rows of m by the plan p. It returns errTooLarge if they are too many for p.
func build(m *machine.Machine, p plan) (*builder, error) {
	b := &builder{
		Machine: m,
		plan:    p,
		rules:   newRuleSet(m.Spec),
		rowAt:   map[place]rowID{},
		entries: map[entryKey]rowID{},
	}
	b.describeClasses()
	b.findContexts()
	if err := b.findDecisions(); err != nil {
		return nil, err
	}
	b.findCharClasses()
	b.addRow(row{role: NoState})
	b.addRow(row{role: AfterUndecoded})
	if b.fused {
		b.addRow(row{role: AfterStray})
	}
	firstPlace := len(b.rows)
	for mode := range spec.ModeID(len(m.Spec.Modes)) {
		for previous := range b.samples {
			for _, behind := range b.charClasses() {
				b.starts = append(b.starts, b.start(context{mode: mode, previous: previous}, behind))
			}
		}
	}

	// Filling a row adds the rows that it leads to.
	for id := firstPlace; id < len(b.rows); id++ {
		if !b.rows[id].place.isStart {
			b.fillRow(rowID(id))
		}
		cells := len(b.rows) * len(b.classes)
		if b.fused && cells > maxFusedCells || b.hasHints && cells > maxHintedCells {
			return nil, errTooLarge
		}
	}
	b.addDecisions()
	b.fillGuesses()
	return b, nil
}

func (b *builder) addRow(r row) rowID {
	r.next = make([]cell, b.holdIndex()+1)
	b.rows = append(b.rows, r)
	return rowID(len(b.rows) - 1)
}

// start returns the row before a token in c after the character class behind, with its cells filled in.
func (b *builder) start(c context, behind machine.Context) rowID {
	key := entryKey{c, behind}
	if id, known := b.entries[key]; known {
		return id
	}
	entry := b.Entry(c.mode, b.samples[c.previous], behind)
	p := place{
		state:   entry.State,
		context: b.relevant(c, entry.State),
		isStart: true,
		rivals:  b.rivalsOf(c.mode, entry),
	}
	id, known := b.rowAt[p]
	if !known {
		id = b.addRow(row{place: p, role: BeforeToken})
		b.rowAt[p] = id
		b.rows[id].attributes[RivalsAttribute] = int32(p.rivals)
		b.fillEdges(id, func(int) cell { return b.ending(event | cellOf(stray)) })
	}
	b.entries[key] = id
	return id
}

// ending returns c, a cell where a match ends. Only a fused table says where the next one goes.
func (b *builder) ending(c cell) cell {
	if b.fused {
		return c
	}
	return c.flags()
}

// fillEdges fills the cells of the row id. It asks end for those where
// the match cannot go on, and reports whether there are any others.
func (b *builder) fillEdges(id rowID, end func(class int) cell) (goesOn bool) {
	from := b.rows[id].place
	next := b.rows[id].next
	edges := b.Minimal.Row(from.state)
	lettersApart := b.lettersApart(from)

	// Neighbouring classes mostly lead to one place, which then takes one look-up.
	var last place
	var lastID rowID
	for c := range b.classes {
		class := &b.classes[c]
		to := edges[class.of]
		if to == dfa.Dead {
			next[c] = end(c)
			continue
		}
		p := place{state: to, context: b.relevant(from.context, to), behind: machine.OtherChar}
		if b.fused && b.Minimal.Tag(to) != 0 {
			p.behind = b.classAfter[c]
		}
		if lettersApart {
			p.letter = class.letter
		}
		if p != last {
			last = p
			lastID = b.reach(p, id, class)
		}
		next[c] = cellOf(lastID)
		goesOn = true
	}
	return goesOn
}

// reach returns the row for p, to which parent leads on the class via. It adds the row if it is new.
func (b *builder) reach(p place, parent rowID, via *class) rowID {
	id, known := b.rowAt[p]
	if !known {
		id = b.addRow(row{place: p, role: InToken, parent: parent, key: via.key(), sample: via.sample})
		b.rowAt[p] = id
	}
	return id
}

// fillRow fills the cells and the attributes of the row id, which is inside a token.
func (b *builder) fillRow(id rowID) {
	p := b.rows[id].place
	tag := b.Minimal.Tag(p.state)
	usual, winnerOn := b.winners(p)
	attributes := b.rules.attributes(usual)
	decision, isConditional := b.decisionOf[tag]
	if isConditional {
		attributes[DecisionAttribute] = int32(decision)
		attributes[TraitsAttribute] |= driver.AcceptsTrait | driver.ConditionalTrait
		// The usual rule may not be the one that wins.
		attributes[TraitsAttribute] &^= driver.SimpleTrait
	}
	after := b.after(p.context, usual)
	attributes[ModeAttribute] = int32(after.mode)
	attributes[PreviousAttribute] = int32(after.previous)

	usualFlags := b.flagsOf(usual, after)
	usualStarts := map[machine.Context]rowID{}
	goesOn := b.fillEdges(id, func(class int) cell {
		// Only the rows of a fused table know the character before.
		if !b.fused && isConditional && b.anchored {
			return event
		}
		behind := b.between(p.behind, class)
		rule, settled := winnerOn(class)
		isUsual := rule == usual && settled
		switch {
		case !b.fused && isUsual:
			return usualFlags
		case !b.fused:
			return event
		case !isUsual:
			next := b.start(b.after(p.context, rule), behind)
			return event | cellOf(b.rows[next].next[class].row())
		}
		if usualStarts[behind] == none {
			usualStarts[behind] = b.start(after, behind)
		}
		return usualFlags | cellOf(b.rows[usualStarts[behind]].next[class].row())
	})

	r := &b.rows[id]
	if !goesOn {
		attributes[TraitsAttribute] |= driver.FinalTrait
		if !isConditional && usualFlags == driver.BoundaryFlag|driver.ReturnedFlag {
			r.entryFlag = driver.IntoFinalFlag
		}
	}
	r.attributes = attributes
	outcome := b.Outcome(tag)
	r.certain = len(outcome) > 0 && outcome[len(outcome)-1].Condition == nil
}

// flagsOf returns the flags for the end of a match of rule, which leads to the context after.
// The rule is nil for no match.
func (b *builder) flagsOf(rule *spec.Rule, after context) cell {
	switch {
	case !b.rules.isPlain(rule) || b.refers(after):
		return event
	case rule.More:
		return joins
	case rule.Skip:
		return driver.BoundaryFlag
	}
	return driver.BoundaryFlag | driver.ReturnedFlag
}
