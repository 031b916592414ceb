// Package batch runs many jobs, and keeps their results in a JSONL file.
//
// [Run] streams the jobs of a [Plan] through all the threads that the context
// allows. A job that is bad or too large gives a row with an error, and the rest go
// on. Each result is appended as it arrives, so a run that is stopped in any way
// resumes where it was. A finished file has one row for each job, in the order of
// the jobs, and is the same however the work was split: see [Shard] and [Merge].
package batch
