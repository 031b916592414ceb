// Package machine implements the protocols as deterministic state machines.
//
// A [Machine] is one process. It does no I/O and keeps no clock: give it each
// message with [Machine.Step], and send each message that it returns to every
// process, itself included. The transport must be reliable and FIFO, and must tell
// the receiver truly who sent a message. Keep stepping a machine after it has
// decided, since others may need its echoes. In shared memory, messages go to a
// [Memory] instead.
//
// In the models synchronous, graphs and custom, rounds go in lockstep and a message
// may never come. There the caller also says when each round is over, with [Machine.EndRound].
//
// No machine reads another's state or knows who is faulty. Malformed messages are
// dropped, and a machine's memory is bounded whatever it is sent.
//
// [New] makes the [Protocol] that a certificate promises. Its parts stand alone
// too: [Broadcast], [NewOrderedViews], [NewSetAgreement], [NewBarycentricAgreement]
// and [NewApproximateAgreement].
package machine
