package main

import (
	_ "embed"
	"encoding/json"
	"fmt"
	"io"

	"github.com/spf13/cobra"
)

//go:embed task.schema.json
var taskSchema string

func (a *app) schema() *cobra.Command {
	return &cobra.Command{
		Use:     "schema",
		Short:   "Print the JSON Schema of task files",
		Long:    "Print the JSON Schema of task files, for an editor to check their form. Only sperner\nitself checks that delta is complete and monotone.",
		Example: "  sperner schema > task.schema.json",
		Args:    cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			return a.answer(json.RawMessage(taskSchema), func(w io.Writer) { fmt.Fprint(w, taskSchema) })
		},
	}
}
