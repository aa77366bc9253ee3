package worker

import (
	"context"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"
	"sync"
	"testing"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
)

// The test binary is its own worker. Its argument says how it behaves.
func TestMain(m *testing.M) {
	if os.Getenv(Variable) == "" {
		os.Exit(m.Run())
	}
	switch os.Args[1] {
	case "sound":
		_ = Serve(os.Stdin, os.Stdout)
	case "small":
		_ = serve(os.Stdin, os.Stdout, 8<<20)
	case "endless":
		_, _ = io.Copy(io.Discard, os.Stdin)
	}
}

func newPool(t *testing.T, behaviour string) *Pool {
	p := NewPool([]string{os.Args[0], behaviour})
	t.Cleanup(p.Close)
	return p
}

func check(pattern string) inspect.Job {
	spec := inspect.Document{Text: "tokens: [{name: A, pattern: '" + pattern + "'}]"}
	return inspect.Job{Topic: inspect.Check, MaxStates: 1 << 22, Question: inspect.Question{Spec: spec}}
}

// mustAsk returns the worker that answered.
func mustAsk(t *testing.T, p *Pool, job inspect.Job, want string) *process {
	t.Helper()
	if got, err := p.Ask(t.Context(), job); !strings.Contains(fmt.Sprint(string(got), err), want) {
		t.Fatalf("got %s and %v, want %s", got, err, want)
	}
	return p.workers[len(p.workers)-1]
}

func TestAWorkerKeepsItsSpecUntilOthersNeedItsPlace(t *testing.T) {
	p := newPool(t, "sound")
	first := mustAsk(t, p, check("a"), "outline")
	for i := range maxWorkers + 1 {
		<-mustAsk(t, p, check(fmt.Sprint("(", i)), "problems").gone
	}
	if mustAsk(t, p, check("a"), "outline") != first {
		t.Error("broken specs have pushed the last good one out")
	}
	for i := range maxWorkers {
		mustAsk(t, p, check(fmt.Sprint(i)), "outline")
	}
	<-first.gone
	if len(p.workers) != maxWorkers {
		t.Errorf("there are %d workers", len(p.workers))
	}
}

func TestWorkThatNobodyWaitsForIsKilled(t *testing.T) {
	p := newPool(t, "endless")
	ctx, cancel := context.WithCancel(t.Context())
	errs := make(chan error)
	go func() {
		_, err := p.Ask(ctx, check("a"))
		errs <- err
	}()
	w := awaitBusy(p, 1)[0]
	cancel()
	if err := <-errs; err == nil || !strings.Contains(err.Error(), "canceled") || !w.isKilled() {
		t.Fatalf("got %v, and the worker is killed: %v", err, w.isKilled())
	}
	<-w.gone
}

func TestMoreJobsThanWorkersEachGetTheirOwnAnswer(t *testing.T) {
	p := newPool(t, "sound")
	var wg sync.WaitGroup
	for i := range 3 * maxWorkers {
		wg.Add(1)
		go func() {
			defer wg.Done()
			// Some share a spec, and the place of the one problem tells whose answer it is.
			column := i % (2 * maxWorkers)
			got, err := p.Ask(t.Context(), check("a"+strings.Repeat("b", column)+")"))
			want := fmt.Sprintf(`"column":%d,`, len("tokens: [{name: A, pattern: 'a)")+column)
			if !strings.Contains(string(got), want) {
				t.Errorf("got %s and %v, want %s", got, err, want)
			}
		}()
	}
	wg.Wait()
}

func TestAFullPoolWaitsForAJobToEnd(t *testing.T) {
	p := newPool(t, "sound")
	var held []*process
	for i := range maxWorkers {
		w, err := p.reserve(t.Context(), check(fmt.Sprint(i)).Spec)
		if err != nil {
			t.Fatal(err)
		}
		held = append(held, w)
	}
	if w, err := p.claim(check("a").Spec); w != nil || err != nil {
		t.Fatalf("got %v and %v from a full pool", w, err)
	}
	go p.release(held[2])
	mustAsk(t, p, check("a"), "outline")
	for i, w := range held {
		if w.isKilled() != (i == 2) {
			t.Errorf("worker %d is killed: %v", i, w.isKilled())
		}
	}
}

func TestLimitsAndFailuresGiveAMessage(t *testing.T) {
	slow := newPool(t, "endless")
	slow.maxTime = 10 * time.Millisecond
	<-mustAsk(t, slow, check("a"), "limit of 10ms").gone
	<-mustAsk(t, newPool(t, "small"), check("[ab]*a[ab]{20}"), "limit of 8 MiB").gone
	<-mustAsk(t, newPool(t, "crashing"), check("a"), "has ended").gone
	_, err := NewPool([]string{t.TempDir() + "/missing"}).Ask(t.Context(), check("a"))
	if err == nil || !strings.Contains(err.Error(), "cannot start") {
		t.Errorf("got %v", err)
	}
}

// awaitBusy returns the workers of p once so many have a job.
func awaitBusy(p *Pool, count int) []*process {
	for ; ; time.Sleep(time.Millisecond) {
		p.mu.Lock()
		busy := slices.DeleteFunc(slices.Clone(p.workers), func(w *process) bool { return !w.busy })
		p.mu.Unlock()
		if len(busy) == count {
			return busy
		}
	}
}
