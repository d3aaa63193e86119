package agent

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

func encode(packets ...packet) []byte {
	var stream bytes.Buffer
	for _, p := range packets {
		_ = p.write(&stream)
	}
	return stream.Bytes()
}

func all(string) bool { return true }

// conversation loads a class that uses another's signal, under a loader that is then forgotten.
func conversation(t testing.TB) []byte {
	files := javatest.Files(t, javatest.Javac17.Compile(t, map[string]string{
		"Model.java": "class Model { @signalj.Signal int x; }", "User.java": "class User { void set(Model m) { m.x = 1; } }",
	}))
	load := textPacket("weave", "7", "User", string(files["User.class"]))
	return encode(load, append(load, []byte("Model"), files["Model.class"]), load, textPacket("forget", "7"), load,
		append(load, []byte("Model"), nil), textPacket("weave", "7", "Junk", "junk"))
}

func TestConversation(t *testing.T) {
	var out bytes.Buffer
	javatest.Check(t, Serve(bytes.NewReader(conversation(t)), &out, nil, all))
	var verbs []string
	for replies := bufio.NewReader(&out); ; {
		reply, err := readPacket(replies)
		if err != nil {
			break
		}
		verbs = append(verbs, string(reply[0]))
	}
	if got := strings.Join(verbs, " "); got != "signalj-weave need woven woven same need same refused" {
		t.Error(got)
	}
}

func TestCorruptStreamsAreErrors(t *testing.T) {
	whole := encode(textPacket("forget", "1"))
	for name, stream := range map[string][]byte{
		"cut in the count": whole[:2], "cut after the count": whole[:4], "cut in a part": whole[:len(whole)-1],
		"too many parts": {0xFF, 0, 0, 0}, "too large": {0, 0, 0, 1, 0xFF, 0, 0, 0},
		"empty": encode(nil), "unknown": encode(textPacket("dance", "1")),
	} {
		if Serve(bytes.NewReader(stream), io.Discard, nil, all) == nil {
			t.Errorf("%s: no error", name)
		}
	}
}

func FuzzServe(f *testing.F) {
	f.Add(conversation(f))
	f.Fuzz(func(t *testing.T, stream []byte) {
		var out bytes.Buffer
		_ = Serve(bytes.NewReader(stream), &out, nil, all) // It may refuse the stream, but not crash.
		if bytes.Contains(out.Bytes(), []byte("internal error, please report")) {
			t.Fatal(out.String())
		}
	})
}
