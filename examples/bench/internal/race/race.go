// Package race runs scanners against each other. Its caller is the program that
// the bench command builds, which links the generated scanners.
package race

import (
	"flag"
	"fmt"
	"io"
	"log"
	"os"
	"regexp"
	"runtime"
	"runtime/pprof"
	"slices"
	"time"
)

// A Tool is a way to get a scanner.
type Tool string

// The tools.
const (
	Fast        Tool = "fast"
	Small       Tool = "small"
	Vector      Tool = "vector"
	VectorAVX2  Tool = "vector, held to AVX2"
	HandWritten Tool = "tdewolff/parse"
	Gqlparser   Tool = "gqlparser"
	Re2go       Tool = "re2go"
	Re2goIfs    Tool = "re2go --nested-ifs"
	Ragel       Tool = "Ragel -G2"
	Re2cC       Tool = "re2c, gcc -O2"
)

// IsKleene reports whether the tool is one of Kleene's engines.
func (t Tool) IsKleene() bool { return t == Fast || t == Small || t == Vector || t == VectorAVX2 }

// The grammars that are not just an example.
const (
	UnicodeC          = "c in UTF-8"        // with the peers in UTF-8 mode
	ModalJavaScript   = "javascript-modes"  // with a mode for each context
	GroupedJavaScript = "javascript-groups" // with a group in each string
	MariaDB           = "mariadb"
	GraphQL           = "graphql"
)

// A Call is what a caller does at each token, beside Next.
type Call string

// The calls.
const (
	Mode    Call = "`Mode`"
	Mark    Call = "`Mark`"
	Group   Call = "`Group`"
	Restore Call = "`Mark`, `Next` and `Restore`"
	Peek    Call = "`Peek`"
)

// An Entrant is one tool's scanner for one grammar. Each function makes a new
// scanner and calls Next once a token. A NUL follows src, within its capacity.
type Entrant struct {
	Grammar string
	Tool    Tool
	Sum     func(src []byte) uint64 // to be timed
	Hash    func(src []byte) uint64 // of all tokens in order, to be compared
	Switch  func(src []byte) uint64 // to be timed: it branches on each token's kind, as a parser does

	// Parse does a parser's whole job: a new scanner on the heap, and the position and the text of each token.
	Parse func(input string) uint64
	Count func(input string) int // of the tokens before the end or the first error, to be compared

	// Literals scans input, and returns its wanted strings. decode takes the value of each, and adds up their lengths.
	Literals func(input string, wanted func(text string) bool) (texts []string, decode func() int)

	Asking map[Call]func(src []byte) uint64 // each makes a call at every token

	// Only the engine fast has these.
	SumReader    func(io.Reader) (sum uint64, lastLine int)
	SumPositions func(src []byte) uint64
}

type track struct {
	entrants []Entrant
	only     *regexp.Regexp
	rounds   int
}

// find returns an Entrant without functions if the tool has no scanner for the grammar.
func (t *track) find(grammar string, tool Tool) Entrant {
	if i := slices.IndexFunc(t.entrants, func(e Entrant) bool { return e.Grammar == grammar && e.Tool == tool }); i >= 0 {
		return t.entrants[i]
	}
	return Entrant{}
}

// Main prints the tables, and ends the program if a measurement fails.
func Main(entrants []Entrant) {
	only := flag.String("only", "", "run just the rows whose names match this `regexp`")
	rounds := flag.Int("rounds", 9, "take the median of `N` runs")
	chart := flag.String("chart", "", "draw the first table as the SVG `file`")
	profile := flag.String("cpuprofile", "", "write a CPU profile to the `file`")
	flag.Parse()
	log.SetFlags(0)
	// The garbage collector must share the one core too.
	runtime.GOMAXPROCS(1)
	if *profile != "" {
		must(pprof.StartCPUProfile(value(os.Create(*profile))))
		defer pprof.StopCPUProfile()
	}
	t := &track{entrants, value(regexp.Compile(*only)), max(*rounds, 1)}
	fmt.Printf("%s %s/%s, one core, medians of %d interleaved runs\n\n", runtime.Version(), runtime.GOOS, runtime.GOARCH, t.rounds)
	results := t.againstPeers()
	if *chart != "" {
		must(os.WriteFile(*chart, []byte(drawChart(results)), 0o666))
	}
	t.againstHandWritten()
	t.inAParser()
	t.askingAtEachToken()
	t.values()
	t.againstItself()
	t.allocations()
	t.hardInputs()
	t.longStream()
}

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func value[T any](v T, err error) T {
	must(err)
	return v
}

// Medians runs all of runs in turn, rounds times over, and returns the median time of each.
func Medians(rounds int, runs ...func()) []time.Duration {
	return slicedMedians(rounds, len(runs), 1, func(run, _ int) { runs[run]() })
}

// slicedMedians is Medians for runs that take turns slice by slice, so that a
// change in the machine's load falls on all alike. Each starts at another slice,
// so that none finds its input in the cache for another's having read it.
func slicedMedians(rounds, runs, parts int, do func(run, part int)) []time.Duration {
	times := make([][]time.Duration, runs)
	for run := range times {
		times[run] = make([]time.Duration, rounds)
	}
	for turn := range rounds * parts {
		for run := range runs {
			start := time.Now()
			do(run, (turn+run*parts/runs)%parts)
			times[run][turn/parts] += time.Since(start)
		}
	}
	medians := make([]time.Duration, runs)
	for run := range times {
		slices.Sort(times[run])
		medians[run] = times[run][rounds/2]
	}
	return medians
}

// A corpus is files, each followed by a NUL within its capacity.
type corpus [][]byte

func (c corpus) size() (bytes int) {
	for _, file := range c {
		bytes += len(file)
	}
	return bytes
}

// A job is a way to scan, and what to scan.
type job struct {
	scan  func([]byte) uint64
	files corpus
}

// speeds returns the megabytes a second of each job, or 0 for one without a function.
func (t *track) speeds(jobs ...job) []float64 {
	// A small corpus is scanned several times over, so that a run is long enough to time.
	const leastBytes, parts = 20_000_000, 18
	for i, j := range jobs {
		jobs[i].files = slices.Repeat(j.files, 1+leastBytes/j.files.size())
	}
	times := slicedMedians(t.rounds, len(jobs), parts, func(run, part int) {
		if j := jobs[run]; j.scan != nil {
			for _, file := range j.files[part*len(j.files)/parts : (part+1)*len(j.files)/parts] {
				j.scan(file)
			}
		}
	})
	speeds := make([]float64, len(jobs))
	for i, j := range jobs {
		if j.scan != nil {
			speeds[i] = float64(j.files.size()) / 1e6 / times[i].Seconds()
		}
	}
	return speeds
}
