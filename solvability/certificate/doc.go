// Package certificate reads, writes and checks proofs of verdicts.
//
// The checker trusts nothing in a proof. It rebuilds the problem from the task,
// the model and the numbers of processes and faults, and rechecks every hypothesis
// of the rule. It uses the module's data structures and none of its search, SAT or
// elimination code; where a rule ends in a finite search, it does that search
// again in the plainest way.
//
// To audit it, start at verify.go, which says what each kind of proof implies in
// each model. Each of the other files checks one kind.
package certificate
