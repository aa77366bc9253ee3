// Corpus imports each lexer of a checkout of github.com/antlr/grammars-v4, generates its scanner, and compares
// its tokens with ANTLR's on the example files.
//
//	ANTLR_JAR=antlr-complete.jar go run ./cmd/internal/antlr/corpus [-cache DIR] [-v] CHECKOUT
//
// It prints a line for each grammar that differs, and then the counts. It fails if a grammar that ANTLR accepts
// cannot be imported or generated, or if a difference lies at a rule without a mark.
package main

import (
	"errors"
	"flag"
	"fmt"
	"log"
	"os"
	"slices"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/antlr"
	"github.com/kleene-lex/kleene/cmd/internal/antlr/oracle"
	"github.com/kleene-lex/kleene/gen"
	"github.com/kleene-lex/kleene/spec"
	"github.com/kleene-lex/kleene/spec/machine"
)

// codeSample is how many bytes of examples a lexer with code is tried on. The interpreter runs no code, so such
// a comparison says less, and a predicate makes it very slow.
const codeSample = 600_000

// A verdict is the outcome for one grammar.
type verdict string

const (
	same     verdict = "gives ANTLR's tokens"
	marked   verdict = "differs at a marked rule"
	unmarked verdict = "DIFFERS AT A RULE WITHOUT A MARK"
	failed   verdict = "FAILS"
	refused  verdict = "is refused by ANTLR"
)

type outcome struct {
	verdict
	detail        string
	hasCode       bool
	marks         int
	files, faulty int // faulty files are compared up to ANTLR's first fault
	took          time.Duration
}

func main() {
	log.SetFlags(0)
	cacheDir := flag.String("cache", "", "keep ANTLR's answers in the folder `DIR`")
	verbose := flag.Bool("v", false, "print a line for every grammar")
	flag.Parse()
	jar := os.Getenv(oracle.JarVariable)
	if flag.NArg() != 1 || jar == "" {
		log.Fatalf("usage: %s=FILE corpus [-cache DIR] [-v] CHECKOUT", oracle.JarVariable)
	}
	java, err := oracle.Start(jar)
	if err != nil {
		log.Fatal(err)
	}
	err = errors.Join(run(flag.Arg(0), cache{java, *cacheDir}, *verbose), java.Close())
	if err != nil {
		log.Fatal(err)
	}
}

func run(root string, answers cache, verbose bool) error {
	subjects, err := findSubjects(root)
	if err != nil {
		return err
	}
	if len(subjects) == 0 {
		return fmt.Errorf("%s has no grammar with a desc.xml and examples", root)
	}
	var outcomes []outcome
	for _, s := range subjects {
		o, err := judge(s, answers)
		if err != nil {
			return fmt.Errorf("%s: %w", s.path, err)
		}
		if verbose || o.verdict != same {
			fmt.Printf("%s %s (code %t, %d marks, %.2f s) %s\n", s.path, o.verdict, o.hasCode, o.marks, o.took.Seconds(), o.detail)
		}
		outcomes = append(outcomes, o)
	}
	summarize("without code", outcomes, false)
	summarize("with code, which the interpreter leaves out too", outcomes, true)
	if slices.ContainsFunc(outcomes, func(o outcome) bool { return o.verdict == unmarked || o.verdict == failed }) {
		return errors.New("some grammars fail, or differ without a mark")
	}
	return nil
}

func summarize(title string, outcomes []outcome, hasCode bool) {
	counts := map[verdict]int{}
	var total outcome
	for _, o := range outcomes {
		if o.hasCode != hasCode {
			continue
		}
		counts[o.verdict]++
		total.files += o.files
		total.faulty += o.faulty
		total.marks += min(o.marks, 1)
		total.took = max(total.took, o.took)
	}
	fmt.Printf("Lexers %s:\n", title)
	for _, v := range []verdict{same, marked, unmarked, failed, refused} {
		fmt.Printf("%6d %s\n", counts[v], v)
	}
	fmt.Printf("%6d have a marked rule\n", total.marks)
	fmt.Printf("%6d example files, of which %d end early at a fault of ANTLR's\n", total.files, total.faulty)
	fmt.Printf("%6.2f s is the longest that an import and its scanner took\n", total.took.Seconds())
}

func judge(s subject, answers cache) (outcome, error) {
	started := time.Now()
	result, m, buildErr := build(s.path)
	o := outcome{verdict: same, took: time.Since(started)}
	if result != nil {
		o.hasCode = result.HasCode
		o.marks = result.Marked
	}
	paths, texts, err := readExamples(s.examples, o.hasCode || buildErr != nil)
	if err != nil {
		return o, err
	}
	answer, err := answers.scan(s.path, texts)
	if err != nil {
		return o, err
	}
	if answer.Refusal != "" {
		return outcome{verdict: refused, detail: answer.Refusal, hasCode: o.hasCode}, nil
	}
	if buildErr != nil {
		return outcome{verdict: failed, detail: buildErr.Error(), hasCode: o.hasCode}, nil
	}
	o.files = len(texts)
	for i, text := range texts {
		if answer.Scans[i].Ending != oracle.Complete {
			o.faulty++
		}
		d := oracle.Compare(m, text, answer.Scans[i])
		if d == nil || o.verdict == unmarked {
			continue
		}
		o.verdict = unmarked
		if d.Involves(result.MarkedKinds) {
			o.verdict = marked
		}
		o.detail = paths[i] + ": " + d.String()
	}
	return o, nil
}

// readExamples returns the files at paths, or as a sample those that fit into codeSample.
func readExamples(paths []string, sample bool) (taken, texts []string, err error) {
	size := 0
	for _, path := range paths {
		text, err := readExample(path)
		if err != nil {
			return nil, nil, err
		}
		if !sample || size+len(text) <= codeSample {
			size += len(text)
			taken = append(taken, path)
			texts = append(texts, text)
		}
	}
	return taken, texts, nil
}

// build does what kleene import and kleene gen do.
func build(path string) (*antlr.Result, *machine.Machine, error) {
	data, err := os.ReadFile(path)
	if err != nil {
		return nil, nil, err
	}
	result, err := antlr.Import(path, data, os.ReadFile)
	if err != nil {
		return nil, nil, err
	}
	s, err := spec.Parse("lexer.yaml", []byte(result.YAML))
	if err != nil {
		return result, nil, err
	}
	m, err := machine.Compile(s, 0)
	if err != nil {
		return result, nil, err
	}
	_, err = gen.Scanner(m, gen.Options{Package: "lexer", SpecName: "lexer.yaml"})
	return result, m, err
}
