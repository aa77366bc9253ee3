package race

import (
	"bytes"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"
)

// This file has the rows in which a caller does more than take tokens, as a parser does.

const shortQuery = "{ hero { name } }\n"

const longerQuery = `query Orders($id: ID!, $first: Int = 20) {
  customer(id: $id) {
    name
    orders(first: $first, status: "open") {
      id
      total @include(if: true)
      ...Lines
    }
  }
}
fragment Lines on Order { sku quantity }
`

var blockString = regexp.MustCompile(`(?s)"""(.*?)"""`)

// graphQLSchema returns a schema from gqlparser's tests. Its block strings become plain
// ones, since that lexer would also take out their indentation, which is not measured here.
func graphQLSchema() string {
	module := strings.TrimSpace(string(output("go", "list", "-m", "-f", "{{.Dir}}", "github.com/vektah/gqlparser/v2")))
	schema := value(os.ReadFile(filepath.Join(module, "formatter/testdata/baseline/FormatSchema/builtin/swapi.graphql")))
	return blockString.ReplaceAllStringFunc(string(schema), func(block string) string {
		text := strings.NewReplacer(`"`, "", `\`, "").Replace(block)
		return `"` + strings.Join(strings.Fields(text), " ") + `"`
	})
}

func (t *track) inAParser() {
	if !t.only.MatchString("GraphQL") {
		return
	}
	fmt.Printf("\n| Work | Input | `fast` | `small` | %s |\n|---|--:|--:|--:|--:|\n", Gqlparser)
	peer := t.find(GraphQL, Gqlparser)
	for _, input := range []string{shortQuery, longerQuery, graphQLSchema()} {
		var jobs []job
		for _, e := range []Entrant{t.find(GraphQL, Fast), t.find(GraphQL, Small), peer} {
			if e.Count(input) != peer.Count(input) {
				log.Fatalf("%s and %s find different GraphQL tokens in %.200q", e.Tool, Gqlparser, input)
			}
			jobs = append(jobs, job{func([]byte) uint64 { return e.Parse(input) }, corpus{[]byte(input)}})
		}
		speeds := t.speeds(jobs...)
		fmt.Printf("| GraphQL | %d bytes | %s | %s | %.0f |\n",
			len(input), withRatio(speeds[0], speeds[2]), withRatio(speeds[1], speeds[2]), speeds[2])
	}
}

func (t *track) askingAtEachToken() {
	if !t.only.MatchString("Asking") {
		return
	}
	e := t.find(GroupedJavaScript, Fast)
	files := npmSource()
	calls := []Call{Peek, Mode, Mark, Group, Restore}
	jobs := []job{{e.Sum, files}}
	for _, call := range calls {
		jobs = append(jobs, job{e.Asking[call], files})
	}
	speeds := t.speeds(jobs...)
	fmt.Printf("\n| At each token of JavaScript | Speed |\n|---|--:|\n| Only `Next` | %.0f |\n", speeds[0])
	for i, call := range calls {
		fmt.Printf("| %s | %s |\n", call, withRatio(speeds[i+1], speeds[0]))
	}
}

func (t *track) values() {
	if !t.only.MatchString("Values") {
		return
	}
	fmt.Print("\n| String literals of Go source | Count | `Value` | strconv.Unquote |\n|---|--:|--:|--:|\n")
	t.valuesOf("All", func(string) bool { return true })
	t.valuesOf("Those with an escape", func(text string) bool { return text[0] == '"' && strings.Contains(text, `\`) })
}

func (t *track) valuesOf(name string, wanted func(text string) bool) {
	var texts []string
	var decoders []func() int
	for _, file := range goSource() {
		literals, decode := t.find("golang", Fast).Literals(string(file), wanted)
		texts = append(texts, literals...)
		decoders = append(decoders, decode)
	}
	var ours, theirs int
	times := Medians(t.rounds, func() {
		for _, decode := range decoders {
			ours += decode()
		}
	}, func() {
		for _, text := range texts {
			unquoted, _ := strconv.Unquote(text)
			theirs += len(unquoted)
		}
	})
	if ours != theirs {
		log.Fatalf("Value gives %d bytes, and Unquote %d", ours, theirs)
	}
	megabytes := float64(len(strings.Join(texts, ""))) / 1e6
	peer := megabytes / times[1].Seconds()
	fmt.Printf("| %s | %d | %s | %.0f |\n", name, len(texts), withRatio(megabytes/times[0].Seconds(), peer), peer)
}

func (t *track) allocations() {
	if !t.only.MatchString("Allocations") {
		return
	}
	golang := t.find("golang", Fast)
	fmt.Print("\n| Go source in a string | Allocations | Bytes allocated |\n|--:|--:|--:|\n")
	for _, input := range []string{string(linesOf(goSource())[0]), string(bytes.Join(goSource()[:200], nil))} {
		cost := testing.Benchmark(func(b *testing.B) {
			for b.Loop() {
				golang.Parse(input)
			}
		})
		fmt.Printf("| %d bytes | %d | %d |\n", len(input), cost.AllocsPerOp(), cost.AllocedBytesPerOp())
	}
}
