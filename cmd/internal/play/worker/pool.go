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

// A Pool keeps a worker for each of the specs that were last asked about.
type Pool struct {
	command []string
	maxTime time.Duration

	mu      sync.Mutex
	workers []*process // the one that was used last is last
	closed  bool
}

// NewPool returns a pool whose workers run a command line that calls [Serve], with [Variable] set.
func NewPool(command []string) *Pool { return &Pool{command: command, maxTime: maxTime} }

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
	defer w.release()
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

// reserve waits until the worker for a spec is free, and returns it for the caller alone.
func (p *Pool) reserve(ctx context.Context, spec inspect.Document) (*process, error) {
	for ctx.Err() == nil {
		w, err := p.workerFor(spec)
		if err != nil {
			return nil, err
		}
		select {
		case w.busy <- struct{}{}:
			if !w.isKilled() {
				return w, nil
			}
			w.release()
		case <-ctx.Done():
		}
	}
	return nil, ctx.Err()
}

// workerFor returns the worker for spec, which it may have to start, and marks it as the one that was used last.
func (p *Pool) workerFor(spec inspect.Document) (*process, error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return nil, errors.New("the playground is closing")
	}
	p.workers = slices.DeleteFunc(p.workers, (*process).isKilled)
	for i, w := range p.workers {
		if w.spec.Equal(spec) {
			p.workers = append(slices.Delete(p.workers, i, i+1), w)
			return w, nil
		}
	}
	w, err := start(p.command, spec)
	if err != nil {
		return nil, fmt.Errorf("cannot start a process to compile the spec: %w", err)
	}
	if len(p.workers) == maxWorkers {
		p.evict()
	}
	p.workers = append(p.workers, w)
	return w, nil
}

// evict kills the oldest idle worker, or the oldest of all if none is idle.
func (p *Pool) evict() {
	i := max(0, slices.IndexFunc(p.workers, (*process).isIdle))
	p.workers[i].kill()
	p.workers = slices.Delete(p.workers, i, i+1)
}
