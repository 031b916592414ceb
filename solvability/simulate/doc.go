// Package simulate runs protocols against faulty processes and hostile schedules.
//
// The model is the paper's: reliable, FIFO, authenticated channels with any finite
// delay. In the models synchronous, graphs and custom, rounds go in lockstep instead,
// and the adversary chooses who hears whom in each. An execution is a function of its
// seed, so a seed replays it exactly. Each is checked for termination and against the
// task's Δ. The protocols themselves are in package machine.
package simulate
