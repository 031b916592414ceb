// Package anytask loads and checks a task of either kind, colorless or colored, as
// the command line and batches do. A program that knows the kind can use package
// task with package solvability, or package colored.
package anytask

import (
	"context"
	"encoding/json"
	"io"

	"github.com/sperner-topology/sperner/simplicial"
	"github.com/sperner-topology/sperner/solvability"
	"github.com/sperner-topology/sperner/solvability/colored"
	"github.com/sperner-topology/sperner/solvability/internal/taskdata"
	"github.com/sperner-topology/sperner/solvability/task"
)

// Task is a colorless or a colored task. Only this package implements it, so it may gain methods.
type Task interface {
	// Name, Notes, Inputs, Outputs and the writers are those of the task within.
	Name() string
	Notes() []string
	Inputs() *simplicial.Complex
	Outputs() *simplicial.Complex
	WriteYAML(io.Writer) error
	WriteJSON(io.Writer) error
	json.Marshaler

	// Colorless returns the task within, or nil if it is colored.
	Colorless() *task.Task
	// Colored returns the task within, or nil if it is colorless.
	Colored() *colored.Task

	data() *taskdata.Task
	check(context.Context, solvability.System, Options) (*colored.Result, error)
}

// OfColorless returns t as a [Task].
func OfColorless(t *task.Task) Task { return colorlessTask{t} }

// OfColored returns t as a [Task].
func OfColored(t *colored.Task) Task { return coloredTask{t} }

type colorlessTask struct{ *task.Task }

func (t colorlessTask) Colorless() *task.Task { return t.Task }
func (colorlessTask) Colored() *colored.Task  { return nil }

type coloredTask struct{ *colored.Task }

func (coloredTask) Colorless() *task.Task    { return nil }
func (t coloredTask) Colored() *colored.Task { return t.Task }

func (t colorlessTask) data() *taskdata.Task { return (*taskdata.Task)(t.Task) }
func (t coloredTask) data() *taskdata.Task   { return (*taskdata.Task)(t.Task) }
