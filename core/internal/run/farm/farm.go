// Package farm hands the pieces of a job to the caller's scheduler, and keeps
// their results in a checkpoint. The checksums here catch accidents early. No proof
// rests on them: the routes take every outcome as a mere guess.
package farm

import (
	"bytes"
	"errors"
	"fmt"
	"sync"
	"sync/atomic"

	"lur/core/internal/run"
)

// Farm implements run.Farm. Either of Schedule and Checkpoint may be nil.
type Farm struct {
	Workers    int
	Schedule   func(*Round) error
	Checkpoint *Checkpoint
}

// Width implements run.Farm.
func (f *Farm) Width() int { return f.Workers }

// Do takes each outcome from the checkpoint, else from the scheduler, else makes it.
func (f *Farm) Do(job *run.Job, task run.Task) {
	count := task.Pieces
	pieces, names, done := make([][]byte, count), make([]name, count), make([]bool, count)
	var booked atomic.Int64
	defer func() { job.Release(booked.Load()) }()
	job.Parallel(len(pieces), func(i int) {
		pieces[i] = withChecksum(task.Describe(i, append([]byte(pieceMark), version, byte(task.Kind))))
		booked.Add(job.Charge(3 * int64(len(pieces[i]))))
		names[i] = nameOf(pieces[i]) // the scheduler may change the piece
		outcome, ok := f.Checkpoint.load(names[i])
		done[i] = ok && task.Accept(i, outcome)
	})
	outcomes := f.scheduled(job, pieces, done)
	job.Parallel(len(pieces), func(i int) {
		if outcome, ok := outcomes[names[i]]; done[i] || ok && task.Accept(i, outcome) {
			return
		}
		if err := f.Checkpoint.store(names[i], resultOf(names[i], task.Run(i))); err != nil {
			job.Stop(err)
		}
	})
}

func (f *Farm) scheduled(job *run.Job, pieces [][]byte, done []bool) map[name][]byte {
	round := &Round{checkpoint: f.Checkpoint, wanted: map[name]bool{}, outcomes: map[name][]byte{}}
	for i, piece := range pieces {
		if !done[i] {
			round.Pieces, round.wanted[nameOf(piece)] = append(round.Pieces, piece), true
		}
	}
	if f.Schedule == nil || len(round.Pieces) == 0 {
		return nil
	}
	var err error
	job.Call(func() { err = f.Schedule(round) })
	round.lock.Lock()
	defer round.lock.Unlock()
	round.wanted = nil
	if round.unsaved != nil {
		job.Stop(round.unsaved)
	}
	if err != nil {
		job.Stop(fmt.Errorf("the scheduler failed: %w", err))
	}
	return round.outcomes
}

// Round is pieces that do not depend on each other.
type Round struct {
	Pieces     [][]byte
	checkpoint *Checkpoint

	lock     sync.Mutex
	wanted   map[name]bool // nil once the round is over
	outcomes map[name][]byte
	unsaved  error
}

// Merge takes a result of one of the pieces, from any goroutine. The first for each piece counts.
func (r *Round) Merge(result []byte) error {
	of, outcome, err := openResult(result)
	if err != nil {
		return err
	}
	r.lock.Lock()
	defer r.lock.Unlock()
	if !r.wanted[of] {
		return errors.New("the result belongs to no piece of a round that is under way")
	}
	if _, isRepeated := r.outcomes[of]; !isRepeated {
		r.outcomes[of] = bytes.Clone(outcome)
		if r.unsaved == nil {
			r.unsaved = r.checkpoint.store(of, result)
		}
	}
	return nil
}
