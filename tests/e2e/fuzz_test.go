package e2e

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"signalj/internal/network"
	"signalj/tests/javatest"
	"signalj/weave"
)

// seedClasses are unwoven and woven classes that use most of the weaver.
func seedClasses(t testing.TB) [][]byte {
	var seeds [][]byte
	for _, name := range []string{"define-captures", "define-try-in-switch", "locals-lambdas", "operators-nested", "argument-binding", "effect-rules"} {
		files := javatest.Files(t, javatest.Javac17.Compile(t, readCase(t, "../../testdata/cases/"+name+".txtar").files))
		result, err := weave.Weave(javatest.Inputs("", files), weave.Options{})
		javatest.Check(t, err)
		seeds = append(seeds, files["Main.class"], result.Changed[len(result.Changed)-1].Data)
	}
	return seeds
}

// weaveAnything checks that no input gets past the weaver's own checks to a crash.
func weaveAnything(t *testing.T, data []byte) {
	_, err := weave.Weave(javatest.Inputs("", map[string][]byte{"Main.class": data}), weave.Options{Inspection: &network.Inspection{}})
	if err != nil && (strings.Contains(err.Error(), "internal error") || !strings.Contains(err.Error(), "Main.class")) {
		t.Fatal(err)
	}
}

func TestDamagedClassesGiveOrderlyErrors(t *testing.T) {
	t.Parallel()
	random := rand.New(rand.NewPCG(3, 4))
	for _, seed := range seedClasses(t) {
		for range 1500 {
			damaged := slices.Clone(seed)
			at := random.IntN(len(damaged))
			damaged[at] = []byte{byte(random.Uint32()), damaged[at] + 1, damaged[at] - 1, 0}[random.IntN(4)]
			weaveAnything(t, damaged)
		}
	}
}

func FuzzWeave(f *testing.F) {
	for _, seed := range seedClasses(f) {
		f.Add(seed)
	}
	f.Fuzz(weaveAnything)
}
