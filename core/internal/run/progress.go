package run

import "fmt"

// Progress says how far a job has come.
type Progress struct {
	Phase string // what is going on, such as "lifting the representation"
	Unit  string // what Done counts, such as "primes"; empty if nothing is counted
	Done  int
	Total int // 0 when unknown
}

func (p Progress) String() string {
	switch {
	case p.Unit == "":
		return p.Phase
	case p.Total == 0:
		return fmt.Sprintf("%s (%s: %d)", p.Phase, p.Unit, p.Done)
	default:
		return fmt.Sprintf("%s (%s: %d of %d)", p.Phase, p.Unit, p.Done, p.Total)
	}
}

// Begin starts a phase. The total is 0 when unknown.
func (j *Job) Begin(phase, unit string, total int) {
	j.report(func(p *Progress) { *p = Progress{Phase: phase, Unit: unit, Total: total} })
}

// Advance counts finished units of the current phase.
func (j *Job) Advance(units int) {
	j.report(func(p *Progress) {
		p.Done += units
		if p.Total > 0 {
			p.Total = max(p.Total, p.Done)
		}
	})
}

// AdvanceIn is Advance for work that serves many phases. It counts only in one that has its unit.
func (j *Job) AdvanceIn(unit string, units int) {
	j.progressLock.Lock()
	isCounted := j.progress.Unit == unit
	j.progressLock.Unlock()
	if isCounted {
		j.Advance(units)
	}
}

func (j *Job) report(update func(*Progress)) {
	j.progressLock.Lock()
	defer j.progressLock.Unlock()
	j.Poll()
	update(&j.progress)
	if j.config.Progress != nil {
		j.Call(func() { j.config.Progress(j.progress) })
	}
}
