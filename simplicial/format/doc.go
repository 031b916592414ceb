// Package format reads and writes files of simplicial complexes.
//
// [ReadFile] and [Read] detect the [Format] from the content, after undoing
// compression and text encodings. A file may hold several complexes, so both
// return a list of [Entry]. Labels are text and come back as written. Whatever a
// reader skipped or assumed is in the entry's Notes, which a program should show.
//
// A malformed file gives a [*SyntaxError] with the place and the cause. Reading
// and writing stop when the context ends, and keep to its limits on memory and
// threads. Results do not depend on the number of threads.
//
// [Write] writes the facets of a complex in a form that reads back exactly.
//
// The file docs/formats.md has the grammar, the detection rules and the limits.
package format
