package chains

import (
	"fmt"
	"strings"
	"testing"

	"lur/core/internal/run"
)

func nld(degree, n int) string {
	var equations []string
	for i := range n {
		equation := fmt.Sprintf("x%d^%d - 1", i, degree)
		for j := range n {
			if j != i {
				equation += fmt.Sprintf(" + x%d", j)
			}
		}
		equations = append(equations, equation)
	}
	return strings.Join(equations, ",")
}

func nql(n, degree int) string {
	text := fmt.Sprintf("x1^%d - 2", degree)
	for i := 2; i <= n; i++ {
		text += fmt.Sprintf(", x%d^%d + x%d^%d - x%d", i, degree, i, degree/2, i-1)
	}
	return text
}

func simpleNQL(n int) string {
	const degree = 30
	text := fmt.Sprintf("x1^%d - 2", degree)
	for i := 2; i <= n; i++ {
		text += fmt.Sprintf(", x%d^%d - x%d", i, degree, i-1)
	}
	return text
}

// The counts are those of Figure 1 in Boulier, Chen, Lemaire and Moreno Maza, Real
// root isolation of regular chains. It has none for nld-4-5; that one is msolve's.
func TestRealRootCountsOfThePaper(t *testing.T) {
	for _, c := range []struct {
		name, text string
		real       int
	}{
		{"Arnborg-Lazard", `z^2*y*x+z*y^2*x+z*y*x^2+z*y*x+z*y+z*x+y*x,
			z^2*y^2*x+z*y^2*x^2+z*y*x^2+z*y*x+z*y+z+x,
			z^2*y^2*x^2+z*y^2*x^2+z*y^2*x+z*y*x+z*x+z+1`, 8},
		{"Barry", `y^5-x^5-3*y-1,
			5*y^4-3,
			-z+y-20*x`, 2},
		{"Caprasse", `2*t*x*y+y^2*z-2*x-z,
			4*t*x^2*y+2*t*y^3-x^3*z+4*x*y^2*z-10*t*y+4*x^2+4*x*z-10*y^2+2,
			t^2*x+2*t*y*z-x-2*z,
			2*t^3*y+4*t^2*x*z+4*t*y*z^2-x*z^3-10*t^2-10*t*y+4*x*z+4*z^2+2`, 18},
		{"cyclic-5", `x1+x2+x3+x4+x5,
			x1*x2+x1*x5+x2*x3+x3*x4+x4*x5,
			x1*x2*x3+x1*x2*x5+x1*x4*x5+x2*x3*x4+x3*x4*x5,
			x1*x2*x3*x4+x1*x2*x3*x5+x1*x2*x4*x5+x1*x3*x4*x5+x2*x3*x4*x5,
			x1*x2*x3*x4*x5-1`, 10},
		{"Katsura-4", `x1+2*x2+2*x3+2*x4+2*x5-1,
			x1^2+2*x2^2+2*x3^2+2*x4^2+2*x5^2-x1,
			2*x1*x2+2*x2*x3+2*x3*x4+2*x4*x5-x2,
			2*x1*x3+x2^2+2*x2*x4+2*x3*x5-x3,
			2*x1*x4+2*x2*x3+2*x2*x5-x4`, 12},
		{"neural-network", `-z^2*x-y^2*x-c*x+1,
			-z^2*y-y*x^2-c*y+1,
			-z*y^2-z*x^2-z*c+1,
			8*c^6+378*c^3-27`, 22},
		{"p3p-special", `x^2-x*y+y^2-1,
			-a^2+y^2-y*z+z^2,
			-b^2+x^2-x*z+z^2,
			-b^2+a^2+b-1,
			3*b^6+56*b^4-122*b^3+56*b^2+3`, 24},
		{"Rose", `7*y^4-20*x^2,
			2160*x^2*z^4+1512*x*z^4+315*z^4-4000*x^2-2800*x-490,
			40320000*x^6*y^2*z+67200000*x^5*y^3+28800000*x^5*y^2*z+94080000*x^4*y^3-23520000*x^4*y*z^2-10080000*x^4*z^3+40924800*x^3*y^3+21168000*x^3*y^2*z-41395200*x^3*y*z^2-28224000*x^3*z^3+2634240*x^2*y^3+4939200*x^2*y^2*z-26726560*x^2*y*z^2-15288000*x^2*z^3-2300844*x*y^3+347508*x*y^2*z-7727104*x*y*z^2-1978032*x*z^3-432180*y^3-852355*y*z^2-180075*z^3`, 18},
		{"Trinks-2", `35*p+40*z+25*t-27*s,
			45*p+35*s-165*b-36,
			10000*b^2+6600*b+2673,
			-11*s*b+3*b^2+99*w,
			25*p*s-165*b^2+15*w+30*z-18*t,
			15*p*t+20*z*s-9*w,
			-11*b^3+w*p+2*z*t`, 0},
		{"Trinks-difficult", `35*p+40*z+25*t-27*s,
			45*p+35*s-165*b-36,
			-11*s*b+3*b^2+99*w,
			25*p*s-165*b^2+15*w+30*z-18*t,
			15*p*t+20*z*s-9*w,
			-11*b^3+w*p+2*z*t`, 2},
		// The figure has 21 for its version; this is the product of x - 1 to x - 20.
		{"wilkinson20", `x1^20-210*x1^19+20615*x1^18-1256850*x1^17+53327946*x1^16-1672280820*x1^15+40171771630*x1^14-756111184500*x1^13+11310276995381*x1^12-135585182899530*x1^11+1307535010540395*x1^10-10142299865511450*x1^9+63030812099294896*x1^8-311333643161390640*x1^7+1206647803780373360*x1^6-3599979517947607200*x1^5+8037811822645051776*x1^4-12870931245150988800*x1^3+13803759753640704000*x1^2-8752948036761600000*x1+2432902008176640000`, 20},
		{"wilkinsonxy", `x^5-15*x^4+85*x^3-225*x^2+274*x-11999/100,
			-x^5+5*x^4*y-10*x^3*y^2+10*x^2*y^3-5*x*y^4+y^5-15*x^4+60*x^3*y-90*x^2*y^2+60*x*y^3-15*y^4-85*x^3+255*x^2*y-255*x*y^2+85*y^3-225*x^2+450*x*y-225*y^2-274*x+274*y-120`, 25},
		{"nld-3-4", nld(3, 4), 27},
		{"nld-3-5", nld(3, 5), 111},
		{"nld-4-5", nld(4, 5), 12},
		{"nld-7-3", nld(7, 3), 7},
		{"nld-8-3", nld(8, 3), 8},
		{"nld-9-3", nld(9, 3), 7},
		{"nld-10-3", nld(10, 3), 8},
		{"nql-5-4", nql(5, 4), 2},
		{"nql-10-2", nql(10, 2), 2},
		{"nql-10-4", nql(10, 4), 2},
		{"nql-15-2", nql(15, 2), 2},
		{"simple-nql-20-30", simpleNQL(20), 2},
	} {
		t.Run(c.name, func(t *testing.T) {
			t.Parallel()
			if found, _ := decompose(t, read(t, c.text)).RootsNear(run.Background(), false, nil); len(found) != c.real {
				t.Errorf("%d real roots, want %d", len(found), c.real)
			}
		})
	}
}

func BenchmarkSimpleNQL(b *testing.B) {
	for _, n := range []int{20, 200} {
		system := read(b, simpleNQL(n))
		b.Run(fmt.Sprint(n), func(b *testing.B) {
			for b.Loop() {
				found, _ := decompose(b, system).RootsNear(run.Background(), false, nil)
				boxes(found, system)
			}
		})
	}
}
