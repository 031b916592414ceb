package checker

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"reflect"

	"github.com/sperner-topology/sperner/internal/search/proof"
)

// JSONFields gives the parts of the "proof" object of a certificate.
func (a Argument) JSONFields() []any {
	return proof.Fields(a.Proof, retracted{a.Retraction})
}

type retracted struct {
	Retraction []Move `json:"retraction,omitzero"`
}

// DecodeArgument reads the "proof" object of a certificate.
func DecodeArgument(data []byte) (Argument, error) {
	var start retracted
	p, err := decode(data, rules, &start)
	return Argument{start.Retraction, p}, err
}

// Extension is a proof about an extension problem, within another proof.
type Extension struct{ Proof proof.Proof }

// JSONFields gives the parts of its JSON object.
func (e Extension) JSONFields() []any { return proof.Fields(e.Proof) }

// UnmarshalJSON reads any of mapRules. They hold no further proof, so the nesting ends.
func (e *Extension) UnmarshalJSON(data []byte) error {
	return e.read(data, mapRules, "a proof within the proof")
}

func (e *Extension) read(data []byte, among []rule, where string) (err error) {
	e.Proof, err = decode(data, among)
	if err != nil {
		return errors.New("in " + where + ": " + err.Error()) // not wrapped, since its offset is not the file's
	}
	return nil
}

// decode reads a proof of one of some rules. Any key must be its own, or one of the structs that more point to.
func decode(data []byte, among []rule, more ...any) (proof.Proof, error) {
	var head struct {
		Kind proof.Kind `json:"kind"`
	}
	if err := json.Unmarshal(data, &head); err != nil {
		return nil, err
	}
	r, known := ruleOf(head.Kind, among)
	if !known {
		return nil, fmt.Errorf("this release knows no proof of kind %q in that place", head.Kind)
	}
	p := reflect.New(reflect.TypeOf(r.blank).Elem()).Interface().(proof.Proof)
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.DisallowUnknownFields()
	return p, decoder.Decode(union(append(more, &head, p)))
}

// union points to a struct with a pointer to each field of some others, so that one strict decoding fills them all.
func union(structs []any) any {
	var fields []reflect.StructField
	var targets []reflect.Value
	for _, s := range structs {
		value := reflect.ValueOf(s).Elem()
		for _, f := range reflect.VisibleFields(value.Type()) {
			if !f.Anonymous {
				fields = append(fields, reflect.StructField{Name: f.Name, Type: reflect.PointerTo(f.Type), Tag: f.Tag})
				targets = append(targets, value.FieldByIndex(f.Index).Addr())
			}
		}
	}
	all := reflect.New(reflect.StructOf(fields))
	for i, target := range targets {
		all.Elem().Field(i).Set(target)
	}
	return all.Interface()
}
