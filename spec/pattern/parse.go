package pattern

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode/utf8"
)

const (
	// MaxNesting bounds how deep groups, classes and fragments nest, and with it
	// the stack that any walk over a tree needs.
	MaxNesting = 1000
	// MaxRepeat bounds the counts in x{n,m}, each of which copies x in the automaton.
	MaxRepeat = 1000
	// maxRanges bounds the memory that the distinct classes of one Parser take.
	maxRanges = 4_000_000
)

// An Error is a fault in a pattern.
type Error struct {
	Offset int // in bytes, from the start of the pattern
	Msg    string
	Hint   string // how to mend it; may be empty
}

func (e *Error) Error() string { return fmt.Sprintf("offset %d: %s", e.Offset, e.Msg) }

// Fragments gives a [Parser] the patterns that {name} stands for.
type Fragments interface {
	// Defined reports whether name is a fragment.
	Defined(name string) bool
	// Names lists the fragments, for suggestions.
	Names() []string
	// Tree returns a defined fragment, parsed with or without case folding. It
	// may call the Parser again. An error ends the parse and is returned as it is.
	Tree(name string, ignoreCase bool) (*Node, error)
}

// A Parser parses patterns, and shares equal classes among their trees. The
// zero value parses Unicode patterns without fragments.
type Parser struct {
	Bytes     bool      // characters are bytes, 0 to 255
	Fragments Fragments // may be nil
	Unicode   string    // the version of the classes and of case folding; empty for 15.0
	FoldASCII bool      // case folding, also by (?i), pairs only A to Z with a to z

	chars       map[charsKey]*Node
	ranges      int // held by chars
	nesting     int // open groups and fragments, over all parses under way
	usesUnicode bool
}

// A charsKey is the spelling of a character or class, and the flags that give it meaning.
type charsKey struct {
	text  string
	flags flags
}

// Parse parses a Unicode pattern without fragments.
func Parse(text string) (*Node, error) { return new(Parser).Parse(text, false) }

// Parse parses one pattern. A fault in text is an [*Error].
func (p *Parser) Parse(text string, ignoreCase bool) (*Node, error) {
	r := p.newReader(text, ignoreCase)
	tree := r.alternation()
	if r.more() {
		r.fail(r.pos, "unmatched )", `write \) for a parenthesis`)
	}
	if r.err != nil {
		return nil, r.err
	}
	fault := checkAnchors(tree)
	if fault != nil {
		return nil, fault
	}
	return tree, nil
}

// Literal returns the tree that matches just text. A fault in text is an [*Error].
func (p *Parser) Literal(text string, ignoreCase bool) (*Node, error) {
	r := p.newReader(text, ignoreCase)
	var chars []*Node
	for r.more() {
		chars = append(chars, r.literal())
	}
	if r.err != nil {
		return nil, r.err
	}
	return New(Concat, chars...), nil
}

// UsesUnicode reports whether any tree so far depends on the Unicode version.
func (p *Parser) UsesUnicode() bool { return p.usesUnicode }

type flags uint8

const (
	foldCase    flags = 1 << iota // i
	lineAnchors                   // m
	dotNewline                    // s
	swapGreed                     // U
	freeSpacing                   // x
	foldASCII                     // Parser.FoldASCII
	verbatim                      // in a charsKey: the text is a character, not syntax

	flagLetters = "imsUx"
)

// A reader is the state of one parse. After the first fault it stands at the
// end of the text, so every loop stops without checking for errors.
type reader struct {
	*Parser
	text  string
	pos   int
	flags flags
	err   error
}

func (p *Parser) newReader(text string, ignoreCase bool) *reader {
	r := &reader{Parser: p, text: text, flags: lineAnchors}
	if ignoreCase {
		r.flags |= foldCase
	}
	if p.FoldASCII {
		r.flags |= foldASCII
	}
	return r
}

func (r *reader) more() bool            { return r.err == nil && r.pos < len(r.text) }
func (r *reader) rest() string          { return r.text[r.pos:] }
func (r *reader) at(prefix string) bool { return r.err == nil && strings.HasPrefix(r.rest(), prefix) }

func (r *reader) eat(prefix string) bool {
	if !r.at(prefix) {
		return false
	}
	r.pos += len(prefix)
	return true
}

func (r *reader) next() rune {
	c, width := utf8.DecodeRuneInString(r.rest())
	if c == utf8.RuneError && width == 1 {
		r.fail(r.pos, "the pattern is not valid UTF-8", `write a byte as \xFF`)
		return 0
	}
	r.pos += width
	return c
}

// fail records a fault at offset, unless there is an earlier one. It returns a node for its caller to return.
func (r *reader) fail(offset int, msg, hint string) *Node {
	return r.stop(&Error{Offset: offset, Msg: msg, Hint: hint})
}

// stop is fail for any error.
func (r *reader) stop(err error) *Node {
	if r.err == nil {
		r.err = err
	}
	r.pos = len(r.text)
	return NewChars(nil)
}

// enter opens one level of nesting, at offset. Its caller must call leave.
func (r *reader) enter(offset int) {
	r.nesting++
	if r.nesting > MaxNesting {
		r.failNesting(offset)
	}
}

func (r *reader) leave() { r.nesting-- }

func (r *reader) failNesting(offset int) *Node {
	return r.fail(offset, fmt.Sprintf("the pattern nests deeper than the limit of %d levels", MaxNesting),
		"groups, classes and fragments each count as a level")
}

// skipSpace passes white space and comments, if (?x) is on.
func (r *reader) skipSpace() {
	for r.flags&freeSpacing != 0 && r.more() {
		switch {
		case r.at("#"):
			comment, _, _ := strings.Cut(r.rest(), "\n")
			r.pos += len(comment)
		case posixClasses["space"].Contains(rune(r.text[r.pos])):
			r.pos++
		default:
			return
		}
	}
}

// alternation reads up to the end of the text or of the group.
func (r *reader) alternation() *Node {
	branches := []*Node{r.sequence()}
	for r.eat("|") {
		branches = append(branches, r.sequence())
	}
	return New(Alternate, branches...)
}

// sequence reads one branch of an alternation.
func (r *reader) sequence() *Node {
	var items []*Node
	repeated := false
	for r.skipSpace(); r.more() && !r.at("|") && !r.at(")"); r.skipSpace() {
		start := r.pos
		least, most, isRepeat := r.repeatBounds()
		switch {
		case isRepeat && len(items) == 0:
			r.fail(start, "nothing to repeat before "+r.text[start:r.pos],
				fmt.Sprintf(`write \%c for the character itself`, r.text[start]))
		case isRepeat && repeated:
			r.fail(start, "a repeat follows a repeat",
				"there are no possessive repeats; to repeat a repeat, put it in parentheses")
		case isRepeat:
			last := len(items) - 1
			items[last] = r.repeat(items[last], least, most, start)
		case r.eat(`\Q`):
			for r.more() && !r.eat(`\E`) {
				items = append(items, r.literal())
			}
		default:
			atom := r.atom()
			if atom != nil {
				items = append(items, atom)
			}
		}
		repeated = isRepeat
	}
	return New(Concat, items...)
}

// repeat returns sub under the operator at offset, and reads the ? that may follow that.
func (r *reader) repeat(sub *Node, least, most, offset int) *Node {
	lazy := r.eat("?") != (r.flags&swapGreed != 0)
	return summarize(&Node{Op: Repeat, Subs: []*Node{sub}, Min: least, Max: most, Lazy: lazy, Offset: offset})
}

var countedRepeat = regexp.MustCompile(`^\{(0|[1-9]\d*)(,(0|[1-9]\d*)?)?\}`)

// repeatBounds reads a repeat operator, if one is next.
func (r *reader) repeatBounds() (least, most int, ok bool) {
	switch {
	case r.eat("*"):
		return 0, Unbounded, true
	case r.eat("+"):
		return 1, Unbounded, true
	case r.eat("?"):
		return 0, 1, true
	case !r.at("{"):
		return 0, 0, false
	}
	return r.countedBounds()
}

// countedBounds reads {n}, {n,} or {n,m}. Any other { is no repeat.
func (r *reader) countedBounds() (least, most int, ok bool) {
	match := countedRepeat.FindStringSubmatch(r.rest())
	if match == nil {
		return 0, 0, false
	}
	start := r.pos
	r.pos += len(match[0])
	least = r.count(start, match[1])
	switch match[2] {
	case "":
		return least, least, true
	case ",":
		return least, Unbounded, true
	}
	most = r.count(start, match[3])
	if most < least {
		r.fail(start, "the repeat's least count is above its greatest", fmt.Sprintf("write {%d,%d}", most, least))
	}
	return least, most, true
}

// count returns the value of digits, which stand in the repeat at offset.
func (r *reader) count(offset int, digits string) int {
	n, err := strconv.Atoi(digits)
	if err != nil || n > MaxRepeat {
		r.fail(offset, fmt.Sprintf("the repeat count is past the limit of %d", MaxRepeat),
			"match any number with + or *, and check the length in the parser")
		return 0
	}
	return n
}

// atom reads what a repeat can apply to. It returns nil for a group that only sets flags.
func (r *reader) atom() *Node {
	start := r.pos
	switch r.text[start] {
	case '(':
		return r.group()
	case '[':
		return r.intern(start, r.class)
	case '.':
		return r.intern(start, r.dot)
	case '^', '$', '\\':
		op, isAnchor := r.anchor()
		if isAnchor {
			return summarize(&Node{Op: op, Offset: start})
		}
		if r.at(`\k`) {
			return r.reference()
		}
		return r.intern(start, r.escapedSet)
	case '{':
		name := r.fragmentName()
		if name != "" {
			return r.fragment(name)
		}
	}
	return r.literal()
}
