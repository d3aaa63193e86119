// Package agent is the weaver's end of the pipe to the Java agent.
//
// The server first sends [signalj-weave, VERSION]. Then each request gets one reply:
//
//	[weave, LOADER, NAME, CLASS, (NAME, CLASS)...]  a class being loaded, and those asked for; empty if absent
//	  [need, "", NAME...]                           send the request again, with these classes
//	  [same, MESSAGES]  [woven, MESSAGES, CLASS]  [refused, MESSAGES]
//	[forget, LOADER]                                that class loader is gone
//	  [same, ""]
//
// The server never waits for a class in the middle of a request. The agent would have to hold the
// pipe while it runs a class loader's code, and that can deadlock.
package agent

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"signalj/weave"
)

const protocolVersion = "1"

// Serve answers requests until the input ends. It weaves the classes whose internal names it accepts.
func Serve(in io.Reader, out io.Writer, suppress []string, accepts func(name string) bool) error {
	s := &server{accepts: accepts, suppress: suppress, loaders: map[string]loader{}}
	reply, requests := textPacket("signalj-weave", protocolVersion), bufio.NewReaderSize(in, 64<<10)
	for {
		if err := reply.write(out); err != nil {
			return err
		}
		request, err := readPacket(requests)
		if errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
		if reply, err = s.answer(request); err != nil {
			return err
		}
	}
}

type server struct {
	accepts  func(name string) bool
	suppress []string
	loaders  map[string]loader
}

// loader holds the classes that a class loader has been asked for. One that it lacks is empty.
type loader map[string][]byte

func (s *server) answer(request packet) (packet, error) {
	switch {
	case len(request) == 2 && string(request[0]) == "forget":
		delete(s.loaders, string(request[1]))
		return textPacket("same", ""), nil
	case len(request) < 4 || len(request)%2 != 0 || string(request[0]) != "weave":
		return nil, errors.New("the request is not one of the agent's")
	}
	classes := s.loaders[string(request[1])]
	if classes == nil {
		classes = loader{}
		s.loaders[string(request[1])] = classes
	}
	for pair := range slices.Chunk(request[4:], 2) {
		classes[string(pair[0])] = pair[1]
	}
	name, data := string(request[2]), request[3]
	// A class that was compiled in memory is no resource of its loader, and one that is redefined has changed.
	if bytes.Contains(data, []byte("signalj/")) {
		classes[name] = data
	}
	if !s.accepts(name) {
		return textPacket("same", ""), nil
	}
	return s.weave(name, data, classes), nil
}

func (s *server) weave(name string, data []byte, classes loader) packet {
	input := func(name string, data []byte) weave.Input {
		return weave.Input{Path: name + ".class", Read: func() ([]byte, error) { return data, nil }, WovenAlone: s.accepts(name)}
	}
	var missing []string
	result, err := weave.Weave([]weave.Input{input(name, data)}, weave.Options{Suppress: s.suppress, Library: func(related string) (*weave.Input, error) {
		content, known := classes[related]
		if !known {
			missing = append(missing, related)
		}
		if len(content) == 0 {
			return nil, nil
		}
		found := input(related, content)
		return &found, nil
	}})
	if len(missing) > 0 {
		return textPacket(append([]string{"need", ""}, missing...)...)
	}
	if err != nil {
		return textPacket("refused", fmt.Sprintln("signalj-weave:", err))
	}
	var messages strings.Builder
	for _, d := range result.Diagnostics {
		fmt.Fprintln(&messages, d)
	}
	switch {
	case result.Errors() > 0:
		return textPacket("refused", messages.String())
	case len(result.Changed) == 0:
		return textPacket("same", messages.String())
	}
	return append(textPacket("woven", messages.String()), result.Changed[0].Data)
}
