//go:build !linux && !darwin

package budget

// machineMemory is assumed where it cannot be asked for.
func machineMemory() int64 { return 8 << 30 }

func adviseHuge([]byte) {}
