// Package worker answers the page's questions in child processes.
//
// Building an automaton can take seconds and gigabytes, and Go cannot stop a
// goroutine. A process can be killed the moment that a newer keystroke makes its
// work useless, and all its memory is free at once. Each process holds one
// compiled spec, so that a keystroke in the input costs only a scan.
//
// The server calls [Pool.Ask], and each child runs [Serve].
package worker

import (
	"encoding/gob"
	"errors"
	"fmt"
	"io"
	"runtime/debug"
	"runtime/metrics"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
)

// maxMemory is many times what any real grammar takes.
const maxMemory = 1 << 30

// A reply is what a worker sends back for a job.
type reply struct {
	JSON    []byte
	Error   string
	IsSpent bool // the worker has no further use
}

// lastReply returns an error, after which the worker is killed.
func lastReply(format string, args ...any) reply {
	return reply{Error: fmt.Sprintf(format, args...), IsSpent: true}
}

// Serve is the body of a worker: it answers the jobs from in. It returns as soon as in
// ends, even in the middle of a job, and the process must then exit. So no worker outlives the server.
func Serve(in io.Reader, out io.Writer) error { return serve(in, out, maxMemory) }

func serve(in io.Reader, out io.Writer, memoryLimit uint64) error {
	// A usual heap is a few megabytes, at which the collector would run several times for each keystroke.
	debug.SetGCPercent(400)
	debug.SetMemoryLimit(maxMemory * 3 / 4)

	jobs := make(chan inspect.Job)
	ended := make(chan error, 1)
	go func() { ended <- readJobs(in, jobs) }()

	var session inspect.Session
	var memoryChecks <-chan time.Time // nil between jobs
	replies := make(chan reply, 1)
	encoder := gob.NewEncoder(out)
	for {
		select {
		case job := <-jobs:
			memoryChecks = time.Tick(20 * time.Millisecond)
			go func() { replies <- answer(&session, job) }()
		case r := <-replies:
			memoryChecks = nil
			if err := encoder.Encode(r); err != nil {
				return err
			}
		case <-memoryChecks:
			if heapSize() > memoryLimit {
				const tooMuch = "this takes more than the playground's limit of %d MiB of memory"
				return encoder.Encode(lastReply(tooMuch, memoryLimit>>20))
			}
		case err := <-ended:
			return err
		}
	}
}

// readJobs passes what it reads from in on to jobs. It returns nil at the end of in.
func readJobs(in io.Reader, jobs chan<- inspect.Job) error {
	decoder := gob.NewDecoder(in)
	for {
		var job inspect.Job
		err := decoder.Decode(&job)
		if errors.Is(err, io.EOF) {
			return nil
		}
		if err != nil {
			return err
		}
		jobs <- job
	}
}

func answer(session *inspect.Session, job inspect.Job) reply {
	result, err := session.Answer(job)
	r := reply{JSON: result, IsSpent: !session.IsCompiled()}
	if err != nil {
		r.Error = err.Error()
	}
	return r
}

func heapSize() uint64 {
	samples := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(samples)
	return samples[0].Value.Uint64()
}
