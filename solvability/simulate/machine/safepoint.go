package machine

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"github.com/sperner-topology/sperner/solvability/protocol"
)

// safePoint returns weights on the senders for a point that lies in the convex
// hull of their points whichever t are left out. By Tverberg's theorem there is
// one among any t(m+1)+1 points in m dimensions.
func safePoint(points [][]float64, senders protocol.Set, faults int, diameter float64) ([]float64, bool) {
	// A point far from most of the others is a lie. Dropping it, and one fault with
	// it, keeps enough points and keeps the numbers of one size.
	for _, p := range senders.Processes() {
		near := 0
		for _, q := range senders.Processes() {
			if distance(points[p], points[q]) <= 1.01*diameter {
				near++
			}
		}
		if near < senders.Len()-faults && faults > 0 {
			senders, faults = senders&^(1<<p), faults-1
		}
	}
	var hulls [][]protocol.Process
	for hull := range senders.Subsets(senders.Len()-faults, senders.Len()-faults) {
		hulls = append(hulls, hull.Processes())
	}
	// The unknowns are weights within each hull: they sum to 1, and give the first hull's point.
	size, origin := len(hulls[0]), points[hulls[0][0]]
	var rows [][]float64
	for h, hull := range hulls {
		sum := make([]float64, len(hulls)*size+1)
		copy(sum[h*size:], slices.Repeat([]float64{1}, size))
		sum[len(sum)-1], rows = 1, append(rows, sum)
		for k := 0; h > 0 && k < len(origin); k++ {
			row := make([]float64, len(sum))
			for i := range size {
				row[i], row[h*size+i] = (origin[k]-points[hulls[0][i]][k])/diameter, (points[hull[i]][k]-origin[k])/diameter
			}
			rows = append(rows, row)
		}
	}
	solution, ok := feasible(rows)
	weights, total := make([]float64, len(points)), 0.0
	for _, x := range solution[:size] {
		total += x
	}
	for i, p := range hulls[0] {
		weights[p] = solution[i] / total
	}
	return weights, ok
}

func distance(a, b []float64) (d float64) {
	for k := range a {
		d = math.Hypot(d, a[k]-b[k])
	}
	return d
}

// feasible finds x ≥ 0 with Ax = b, given the rows of [A | b] with b ≥ 0, by the
// first phase of the simplex method. These programs are highly degenerate and a
// state machine must not hang, so pivots are taken large and their number is bounded.
func feasible(rows [][]float64) ([]float64, bool) {
	const tiny = 1e-9
	n := len(rows[0]) - 1
	basis, excess := slices.Repeat([]int{-1}, len(rows)), make([]float64, n+1)
	for i, row := range rows {
		// Distinct nudges, far below the tolerance, break the ties that make the method cycle.
		row[n] += 1e-12 * (1 + math.Mod(float64(i)*math.Phi, 1))
		floats.Add(excess, row)
	}
	for range 20 * (n + len(rows)) {
		entering, leaving, bound := floats.MaxIdx(excess[:n]), -1, math.Inf(1)
		if excess[entering] < tiny || excess[n] < tiny/10 {
			break
		}
		for _, row := range rows {
			if row[entering] > tiny {
				bound = min(bound, (row[n]+1e-13)/row[entering])
			}
		}
		for i, row := range rows {
			if row[entering] > tiny && row[n]/row[entering] <= bound && (leaving < 0 || row[entering] > rows[leaving][entering]) {
				leaving = i
			}
		}
		if leaving < 0 {
			excess[entering] = 0
			continue
		}
		pivot := rows[leaving]
		floats.Scale(1/pivot[entering], pivot)
		for i, row := range append(rows[:len(rows):len(rows)], excess) {
			if i != leaving && row[entering] != 0 {
				floats.AddScaled(row, -row[entering], pivot)
				row[n] = max(row[n], 0)
			}
		}
		basis[leaving] = entering
	}
	x, left := make([]float64, n), 0.0
	for i, j := range basis {
		if j >= 0 {
			x[j] = rows[i][n]
		} else {
			left += rows[i][n]
		}
	}
	return x, left < 1e-7
}
