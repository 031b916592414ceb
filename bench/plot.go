package main

import (
	"fmt"
	"math"
)

// plot draws time against faces, both on log scales. A capped run is an open mark.
func plot(names []string, results []comparison) []byte {
	colours := []string{"#0072b2", "#d55e00", "#009e73", "#cc79a7"}
	x := func(faces float64) float64 { return 70 + (math.Log10(faces)-5)*260 }
	y := func(seconds float64) float64 { return 380 - (math.Log10(seconds)+2)*90 }
	svg := []byte(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 730 440" font-family="sans-serif" font-size="13">
<rect width="730" height="440" fill="white"/>
<text x="330" y="425" text-anchor="middle">faces</text>
<text transform="translate(18 200) rotate(-90)" text-anchor="middle">seconds, whole process</text>
`)
	for i, label := range []string{"100,000", "1,000,000", "10,000,000"} {
		at := x(math.Pow10(5 + i))
		svg = fmt.Appendf(svg, `<path d="M%.0f 20V380" stroke="#ddd"/><text x="%.0f" y="400" text-anchor="middle">%s</text>`+"\n", at, at, label)
	}
	for power := -2; power <= 2; power++ {
		at := y(math.Pow10(power))
		svg = fmt.Appendf(svg, `<path d="M70 %.0fH590" stroke="#ddd"/><text x="62" y="%.0f" text-anchor="end">%g</text>`+"\n", at, at+4, math.Pow10(power))
	}
	mark := func(cx, cy float64, colour string, open bool) {
		fill := colour
		if open {
			fill = "none"
		}
		svg = fmt.Appendf(svg, `<circle cx="%.1f" cy="%.1f" r="4.5" fill="%s" fill-opacity="0.75" stroke="%s"/>`+"\n", cx, cy, fill, colour)
	}
	for i, name := range append(names[:len(names):len(names)], "capped") {
		colour := "#555"
		if i < len(names) {
			colour = colours[i]
		}
		mark(620, float64(40+22*i), colour, i == len(names))
		svg = fmt.Appendf(svg, `<text x="632" y="%d">%s</text>`+"\n", 44+22*i, name)
	}
	for _, r := range results {
		for i, run := range r.runs {
			mark(x(r.faces), y(run.seconds), colours[i], run.capped)
		}
	}
	return append(svg, "</svg>\n"...)
}
