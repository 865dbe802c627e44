package bridge

import (
	"encoding/json"
	"errors"

	"lur/core"
)

// outcome is what an operation leaves: an object for its id, and a reply for Python.
type outcome struct {
	object any
	reply  reply
}

type reply struct {
	Value    any             `json:"value,omitempty"`
	Error    *failure        `json:"error,omitempty"`
	Warnings []string        `json:"warnings,omitempty"`
	Running  bool            `json:"running,omitempty"`
	Progress []core.Progress `json:"progress,omitempty"`
	Pieces   int             `json:"pieces,omitempty"` // of a round that waits for "end round"
}

type failure struct {
	Kind    string           `json:"kind"`
	Message string           `json:"message"`
	Input   *core.InputError `json:"input,omitempty"`
}

func (r reply) encode() string {
	text, err := json.Marshal(r)
	if err != nil {
		return failed(err).reply.encode()
	}
	return string(text)
}

func valued(value any) outcome { return outcome{reply: reply{Value: value}} }

func answered(value any, err error) outcome {
	if err != nil {
		return failed(err)
	}
	return valued(value)
}

func kept(object any, err error) outcome {
	if err != nil {
		return failed(err)
	}
	return outcome{object: object}
}

func failed(err error) outcome { return answer{}.failed(err) }

// failed keeps the box set that an error carries, with a's system and order.
func (a answer) failed(err error) outcome {
	f := &failure{Kind: "internal", Message: err.Error()}
	result := outcome{reply: reply{Error: f}}
	if incomplete, ok := errors.AsType[*core.IncompleteError](err); ok {
		f.Kind, result.object = "incomplete", a.with(incomplete.Answer)
	} else if infinite, ok := errors.AsType[*core.InfiniteError](err); ok {
		f.Kind, result.object = "infinite", a.with(infinite.Answer)
	} else if input, ok := errors.AsType[*core.InputError](err); ok {
		f.Kind, f.Input = "input", input
	}
	return result
}
