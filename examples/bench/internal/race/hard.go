package race

import (
	"bytes"
	"fmt"
	"io"
	"log"
	"runtime"
	"time"
)

// A HardCase is a spec and an input that make a plain scanner take quadratic time.
type HardCase struct {
	Name, Spec string
	unit       string // repeated to make the input
	positions  bool
}

// HardCases are timed at two sizes.
var HardCases = []HardCase{
	{Name: "Open comments: `/* /* /* ...`", unit: "/* ",
		Spec: `tokens: [{name: Space, pattern: '\s+', skip: true}, {name: Op, pattern: '[/*]'}, {name: Comment, pattern: '/\*(?s:.*?)\*/'}]`},
	{Name: "`abc` beside `(abc)*d`", unit: "abc", Spec: `tokens: [{name: A, literal: abc}, {name: B, pattern: '(abc)*d'}]`},
	{Name: "One word, and only `[a-z]+@`", unit: "a", Spec: `tokens: [{name: Mail, pattern: '[a-z]+@'}]`},
	{Name: "All illegal", unit: "?", Spec: `tokens: [{name: A, literal: a}]`},
	{Name: "Lookahead to the end at every token", unit: "a",
		Spec: `tokens: [{name: Call, literal: a, followed_by: 'a*\('}, {name: A, literal: a}]`},
	{Name: "`Position` on every token of one line", unit: "é ab ", positions: true,
		Spec: `tokens: [{name: Space, pattern: ' ', skip: true}, {name: Word, pattern: '\pL+'}]`},
}

func (t *track) hardInputs() {
	if !t.only.MatchString("Linear") {
		return
	}
	fmt.Print("\n| Input | 1 MB | 10 MB | Ratio |\n|---|--:|--:|--:|\n")
	for _, hard := range HardCases {
		e := t.find(hard.Name, Fast)
		scan := e.Sum
		if hard.positions {
			scan = e.SumPositions
		}
		small := bytes.Repeat([]byte(hard.unit), 1_000_000/len(hard.unit))
		large := bytes.Repeat(small, 10)
		times := Medians(min(t.rounds, 3), func() { scan(small) }, func() { scan(large) })
		fmt.Printf("| %s | %.3f s | %.3f s | %.1f |\n", hard.Name, times[0].Seconds(), times[1].Seconds(), float64(times[1])/float64(times[0]))
	}
}

// An endless reader repeats a text, and watches the heap as it goes.
type endless struct {
	text      []byte
	offset    int64
	size      int64
	peak      uint64
	nextCheck int64
}

func (e *endless) Read(p []byte) (int, error) {
	if e.offset == e.size {
		return 0, io.EOF
	}
	if e.offset >= e.nextCheck {
		e.peak, e.nextCheck = max(e.peak, heapInUse()), e.offset+1<<24
	}
	n := copy(p, e.text[e.offset%int64(len(e.text)):])
	e.offset += int64(n)
	return n, nil
}

func heapInUse() uint64 {
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return stats.HeapAlloc
}

// longStream checks the sum of all offsets and the last line against arithmetic.
func (t *track) longStream() {
	if !t.only.MatchString("Stream") {
		return
	}
	const line, tokensInLine, linesInText, texts = "größe := f(x) // a comment\n", 6, 10_000, 11_000
	golang := t.find("golang", Fast)
	text := bytes.Repeat([]byte(line), linesInText)
	reader := &endless{text: text, size: int64(len(text)) * texts}
	runtime.GC()
	before, start := heapInUse(), time.Now()
	sum, lastLine := golang.SumReader(reader)
	took := time.Since(start)

	lines := uint64(linesInText * texts)
	wantSum := lines*golang.Sum([]byte(line)) + 2*tokensInLine*uint64(len(line))*(lines*(lines-1)/2)
	if sum != wantSum || uint64(lastLine) != lines+1 {
		log.Fatalf("the stream's offsets add up to %d and it ends on line %d; want %d and %d", sum, lastLine, wantSum, lines+1)
	}
	fmt.Printf("\nA stream of %.1f GB scans in %.1f s with the right offsets and lines, and the heap grows by %.2f MB.\n",
		float64(reader.size)/1e9, took.Seconds(), float64(reader.peak-before)/1e6)
}
