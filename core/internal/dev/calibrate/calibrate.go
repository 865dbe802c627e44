// Package calibrate holds the prices of package cost against measured time.
package calibrate

import (
	"syscall"
	"testing"
)

// Run benchmarks work, which returns its own price, and reports the time over the price.
// It takes processor time, since a price is that of one core.
func Run(b *testing.B, name string, work func() float64) {
	b.Run(name, func(b *testing.B) {
		start, price := processorNanos(b), 0.0
		for b.Loop() {
			price += work()
		}
		b.ReportMetric((processorNanos(b)-start)/price, "measured/model")
	})
}

func processorNanos(b *testing.B) float64 {
	var usage syscall.Rusage
	if err := syscall.Getrusage(syscall.RUSAGE_SELF, &usage); err != nil {
		b.Fatal(err)
	}
	return float64(usage.Utime.Nano() + usage.Stime.Nano())
}
