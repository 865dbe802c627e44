package main

import (
	"io"
	"os"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"
	"golang.org/x/term"

	"lur/core"
)

// A bar appears only once the work has taken barDelay.
const (
	barDelay   = time.Second
	barRefresh = 100 * time.Millisecond
)

// The margins are the columns that a line takes beside its text and its bar.
const (
	barWidth      = 20
	barMargin     = 10
	spinnerMargin = 4
)

// meter remembers the latest progress, and draws it if it writes to a terminal.
type meter struct {
	progress atomic.Pointer[core.Progress]
	done     chan struct{}
	drawing  sync.WaitGroup
}

func startMeter(out io.Writer) *meter {
	m := &meter{done: make(chan struct{})}
	m.update(core.Progress{Phase: "reading the input"})
	screen := out
	if o, ok := out.(*outlet); ok {
		screen = o.to
	}
	if file, ok := screen.(*os.File); ok && term.IsTerminal(int(file.Fd())) {
		m.drawing.Go(func() { m.draw(out, barDelay, func() int { return columnsOf(file) }) })
	}
	return m
}

func columnsOf(terminal *os.File) int {
	if columns, _, err := term.GetSize(int(terminal.Fd())); err == nil && columns > 0 {
		return columns
	}
	return 80
}

func (m *meter) update(p core.Progress) { m.progress.Store(&p) }

func (m *meter) latest() core.Progress { return *m.progress.Load() }

// stop leaves the terminal's line clear.
func (m *meter) stop() {
	close(m.done)
	m.drawing.Wait()
}

// draw ignores errors: a bar that cannot be drawn must not stop the work.
func (m *meter) draw(out io.Writer, delay time.Duration, columns func() int) {
	var bar *progressbar.ProgressBar
	var shown core.Progress
	erase := func() {
		if bar != nil {
			_ = bar.Clear()
		}
	}
	defer erase()
	for ; ; delay = barRefresh {
		select {
		case <-m.done:
			return
		case <-time.After(delay):
		}
		now := m.latest()
		text, total := fitted(now, columns())
		if bar == nil || now.Phase != shown.Phase || total != shown.Total || now.Done < shown.Done {
			erase()
			bar = newBar(out, total)
		}
		shown, shown.Total = now, total
		bar.Describe(text)
		_ = bar.Set(min(now.Done, max(total-1, 0)))
	}
}

// fitted keeps the line narrower than the terminal, as one that wraps cannot be
// erased. It gives up the bar first, by a total of 0, and then the end of the phase.
func fitted(p core.Progress, columns int) (text string, total int) {
	text = p.String()
	if len(text)+barWidth+barMargin < columns {
		return text, p.Total
	}
	p.Phase = p.Phase[:max(0, min(len(p.Phase), len(p.Phase)-len(text)-spinnerMargin+columns-1))]
	text = p.String()
	return text[:max(0, min(len(text), columns-spinnerMargin-1))], 0
}

func newBar(out io.Writer, total int) *progressbar.ProgressBar {
	if total == 0 {
		total = -1
	}
	return progressbar.NewOptions(total,
		progressbar.OptionSetWriter(out),
		progressbar.OptionSetWidth(barWidth),
		progressbar.OptionSetPredictTime(false),
		progressbar.OptionSetElapsedTime(false),
		progressbar.OptionSetSpinnerChangeInterval(0),
	)
}
