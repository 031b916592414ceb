package batch

import (
	"context"
	"errors"
	"io"
	"os"
	"path/filepath"
	"slices"

	"github.com/sperner-topology/sperner/internal/resources/atomicfile"
	"github.com/sperner-topology/sperner/internal/resources/budget"
	"github.com/sperner-topology/sperner/solvability/certificate"
)

func (o *Options) wantsProof(j job) bool { return o.Certificates != "" && j.command.takesTask() }

// saveProof writes a file of the folder. Any failure but a limit would befall every job.
func (o *Options) saveProof(ctx context.Context, name string, proof *certificate.Certificate) error {
	err := atomicfile.Write(filepath.Join(o.Certificates, name), func(out io.Writer) error { return proof.Write(ctx, out) })
	if err == nil || budget.Stopped(err) || ctx.Err() != nil {
		return err
	}
	return fatal{err}
}

// proofs returns the names of the row's proofs, or nil.
func (r *row) proofs() (names []string) {
	for _, name := range []string{r.Certificate, r.LowerCertificate, r.UpperCertificate} {
		if name != "" {
			names = append(names, name)
		}
	}
	return names
}

// proofPath returns the path of a proof that a row names, or "". A name that leads elsewhere is not ours.
func (a *attempt) proofPath(name string) string {
	if a.wantsProof(a.job) && name == filepath.Base(name) && filepath.Ext(name) == ".json" {
		return filepath.Join(a.Certificates, name)
	}
	return ""
}

func (a *attempt) lacksProof() bool {
	names := a.saved.proofs()
	return a.wantsProof(a.job) && (names == nil && a.saved.rank() == settledRank ||
		slices.ContainsFunc(names, func(name string) bool { return !isWholeObject(a.proofPath(name)) }))
}

// isWholeObject reports whether a file holds a JSON object to its end, with none
// of the blocks of zeros that a crash can leave. A proof may be too large to parse here.
func isWholeObject(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer file.Close()
	var n nesting
	for block := make([]byte, 1<<14); err == nil; {
		var size int
		size, err = file.Read(block)
		for _, c := range block[:size] {
			if c == 0 {
				return false
			}
			n.see(c)
		}
	}
	return errors.Is(err, io.EOF) && n.depth == 0 && n.last == '}'
}

// dropProofs removes those of a row that gave way to another with proofs: they are about an
// earlier version of the job's files, or of looser bounds. The proofs of any other job stay.
func (a *attempt) dropProofs(lost, stored *row) {
	if lost == nil || lost.Origin == nil || stored.Origin == nil || stored.proofs() == nil ||
		lost.Origin.Subject != stored.Origin.Subject || !lost.Origin.asksTheSameAs(stored.Origin) {
		return
	}
	for _, name := range lost.proofs() {
		if path := a.proofPath(name); path != "" && !slices.Contains(stored.proofs(), name) {
			os.Remove(path)
		}
	}
}
