package parse

import (
	"testing"

	"lur/core/internal/dev/calibrate"
	"lur/core/internal/run"
)

func BenchmarkReadingPrice(b *testing.B) {
	for _, text := range []string{"(x+y+z)^100", "(x+y+z+w+1)^12*(x-y+z-w+2)^12", "(3^900*x+5^600*y+1)^30"} {
		calibrate.Run(b, text, func() float64 {
			spent := &budget{job: run.Background()}
			defer spent.release()
			p := Dialect{}.parser(spent, text)
			p.file()
			p.system()
			return float64(spent.work)
		})
	}
}
