package worker

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"sync"
	"time"

	"github.com/kleene-lex/kleene/cmd/internal/play/inspect"
)

const (
	// maxWorkers has room for the last good spec and the one being typed, in two pages.
	maxWorkers = 4
	// maxTime bounds one job.
	maxTime = 20 * time.Second
	// grace is how long a job that nobody waits for may go on.
	// Most end sooner, which saves compiling their spec again.
	grace = 150 * time.Millisecond
)

var errClosing = errors.New("the playground is closing")

// A Pool keeps a worker for each of the specs that were last asked about.
//
// No job ever takes a worker from another. Requests can overtake each other, so the
// pool cannot tell which is the newest: it is the page that drops the older ones.
type Pool struct {
	command []string
	maxTime time.Duration

	mu      sync.Mutex
	workers []*process    // the one that was used last is last
	freed   chan struct{} // is closed and replaced whenever a job ends
	closed  bool
}

// NewPool returns a pool whose workers run a command line that calls [Serve], with [Variable] set.
func NewPool(command []string) *Pool {
	return &Pool{command: command, maxTime: maxTime, freed: make(chan struct{})}
}

// Close kills all workers, and waits until they have gone.
func (p *Pool) Close() {
	p.mu.Lock()
	defer p.mu.Unlock()
	for _, w := range p.workers {
		w.kill()
		<-w.gone
	}
	p.workers = nil
	p.closed = true
}

// Ask returns the answer to job as JSON. If ctx ends first, the work is stopped.
func (p *Pool) Ask(ctx context.Context, job inspect.Job) ([]byte, error) {
	if err := job.CheckSizes(); err != nil {
		return nil, err
	}
	w, err := p.reserve(ctx, job.Spec)
	if err != nil {
		return nil, err
	}
	defer p.release(w)
	r := p.await(ctx, w, job)
	if r.IsSpent {
		w.kill()
	}
	if r.Error != "" {
		return nil, errors.New(r.Error)
	}
	return r.JSON, nil
}

// await gives job to w, and returns the reply. It makes one up if the time is over or ctx has ended.
func (p *Pool) await(ctx context.Context, w *process, job inspect.Job) reply {
	replies := make(chan reply, 1)
	go func() { replies <- w.exchange(job) }()
	select {
	case r := <-replies:
		return r
	case <-time.After(p.maxTime):
		return lastReply("this takes more than the playground's limit of %v", p.maxTime)
	case <-ctx.Done():
	}
	select {
	case r := <-replies:
		return r
	case <-time.After(grace):
		return lastReply("%v", ctx.Err())
	}
}

// reserve waits until there is a free worker for spec, and returns it for the caller alone.
func (p *Pool) reserve(ctx context.Context, spec inspect.Document) (*process, error) {
	for ctx.Err() == nil {
		p.mu.Lock()
		w, err := p.claim(spec)
		freed := p.freed
		p.mu.Unlock()
		if w != nil || err != nil {
			return w, err
		}
		select {
		case <-freed:
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

// release ends the job of w, and wakes those that wait for a worker.
func (p *Pool) release(w *process) {
	p.mu.Lock()
	defer p.mu.Unlock()
	w.busy = false
	close(p.freed)
	p.freed = make(chan struct{})
}

// claim marks the worker for spec as busy, and starts it if need be.
// It returns nil if some job must end first. The caller holds p.mu.
func (p *Pool) claim(spec inspect.Document) (*process, error) {
	if p.closed {
		return nil, errClosing
	}
	p.workers = slices.DeleteFunc(p.workers, (*process).isKilled)
	for i, w := range p.workers {
		if !w.spec.Equal(spec) {
			continue
		}
		if w.busy {
			return nil, nil
		}
		w.busy = true
		p.workers = append(slices.Delete(p.workers, i, i+1), w)
		return w, nil
	}

	if len(p.workers) == maxWorkers {
		oldest := slices.IndexFunc(p.workers, func(w *process) bool { return !w.busy })
		if oldest < 0 {
			return nil, nil
		}
		p.workers[oldest].kill()
		p.workers = slices.Delete(p.workers, oldest, oldest+1)
	}
	w, err := start(p.command, spec)
	if err != nil {
		return nil, fmt.Errorf("cannot start a process to compile the spec: %w", err)
	}
	w.busy = true
	p.workers = append(p.workers, w)
	return w, nil
}
