package report

import (
	"encoding/json"
	"io"

	"signalj/internal/network"
	"signalj/weave"
)

// jsonVersion changes only if a member goes or changes its meaning.
const jsonVersion = 1

type jsonStep struct {
	network.Place
	Message string `json:"message"`
}

type jsonDiagnostic struct {
	Severity weave.Severity `json:"severity"`
	Code     string         `json:"code"`
	network.Place
	Signal  string     `json:"signal,omitempty"`
	Message string     `json:"message"`
	Hint    string     `json:"hint"`
	Steps   []jsonStep `json:"steps,omitempty"`
}

type jsonSignal struct {
	Name   string       `json:"name"`
	Class  string       `json:"class"`
	Local  bool         `json:"local"`
	Type   string       `json:"type,omitempty"`
	Kind   network.Kind `json:"kind"`
	Reason string       `json:"reason"`
	network.Place
	Reads  []network.Place `json:"reads"`
	Writes []network.Place `json:"writes"`
}

// JSON writes the diagnostics and the signals.
func JSON(w io.Writer, diagnostics []weave.Diagnostic, net *network.Network) error {
	document := struct {
		Version     int              `json:"version"`
		Diagnostics []jsonDiagnostic `json:"diagnostics"`
		Signals     []jsonSignal     `json:"signals"`
	}{jsonVersion, []jsonDiagnostic{}, []jsonSignal{}}
	for _, d := range diagnostics {
		entry := jsonDiagnostic{d.Severity, d.Code, placeOf(d), d.Signal, d.Message, d.Hint, nil}
		for _, step := range d.Steps {
			entry.Steps = append(entry.Steps, jsonStep{placeOfStep(step), step.What})
		}
		document.Diagnostics = append(document.Diagnostics, entry)
	}
	for _, n := range net.Nodes {
		if n.IsSignal() {
			reads, writes := append([]network.Place{}, n.Reads...), append([]network.Place{}, n.Writes...)
			document.Signals = append(document.Signals, jsonSignal{n.Name, n.Class, n.IsLocal, n.Type, n.Kind, n.Reason, n.Place, reads, writes})
		}
	}
	return Encode(w, document)
}

func placeOf(d weave.Diagnostic) network.Place {
	return network.Place{File: d.File, Line: d.Line, Member: d.Member}
}

func placeOfStep(s weave.Step) network.Place {
	return network.Place{File: s.File, Line: s.Line, Member: s.Member}
}

// Encode writes JSON that a person can read too.
func Encode(w io.Writer, document any) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	encoder.SetIndent("", "  ")
	return encoder.Encode(document)
}
