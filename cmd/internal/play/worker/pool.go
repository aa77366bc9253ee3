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
	// grace is how long a job that nobody waits for may go on. Most end sooner, which saves compiling their spec again.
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
	p.workers, p.closed = nil, true
}

// Ask returns the answer to a job as JSON. If ctx ends first, the work is stopped.
func (p *Pool) Ask(ctx context.Context, job inspect.Job) ([]byte, error) {
	if err := job.CheckSizes(); err != nil {
		return nil, err
	}
	w, err := p.reserve(ctx, job.Spec)
	if err != nil {
		return nil, err
	}
	defer w.release()
	replies := make(chan reply, 1)
	go func() { replies <- w.exchange(job) }()

	var r reply
	select {
	case r = <-replies:
	case <-time.After(p.maxTime):
		r = reply{Error: fmt.Sprintf("this takes more than the playground's limit of %v", p.maxTime), IsSpent: true}
	case <-ctx.Done():
		select {
		case r = <-replies:
		case <-time.After(grace):
			r = reply{Error: ctx.Err().Error(), IsSpent: true}
		}
	}
	if r.IsSpent {
		w.kill()
	}
	if r.Error != "" {
		return nil, errors.New(r.Error)
	}
	return r.JSON, nil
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

func (p *Pool) workerFor(spec inspect.Document) (w *process, err error) {
	p.mu.Lock()
	defer p.mu.Unlock()
	if p.closed {
		return nil, errors.New("the playground is closing")
	}
	p.workers = slices.DeleteFunc(p.workers, (*process).isKilled)
	if i := slices.IndexFunc(p.workers, func(w *process) bool { return w.spec.Equal(spec) }); i >= 0 {
		w = p.workers[i]
		p.workers = slices.Delete(p.workers, i, i+1)
	} else if w, err = start(p.command, spec); err != nil {
		return nil, fmt.Errorf("cannot start a process to compile the spec: %w", err)
	}
	if len(p.workers) == maxWorkers {
		// The oldest makes room, and an idle one before a busy one.
		i := max(0, slices.IndexFunc(p.workers, func(w *process) bool { return len(w.busy) == 0 }))
		p.workers[i].kill()
		p.workers = slices.Delete(p.workers, i, i+1)
	}
	p.workers = append(p.workers, w)
	return w, nil
}
