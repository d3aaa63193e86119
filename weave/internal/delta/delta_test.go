package delta

import (
	"bytes"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestEditsRoundTripCompactly(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	noise := func(n int) []byte {
		data := make([]byte, n)
		for i := range data {
			data[i] = byte(random.IntN(16))
		}
		return data
	}
	for range 500 {
		base := noise(random.IntN(3000))
		target, edits := slices.Clone(base), random.IntN(6)
		for range edits {
			at := random.IntN(len(target) + 1)
			target = slices.Replace(target, at, min(at+random.IntN(50), len(target)), noise(random.IntN(10))...)
		}
		d := Make(base, target)
		if got, err := Apply(base, d, 4000); err != nil || !bytes.Equal(got, target) {
			t.Fatalf("%x to %x gives %x, %v", base, target, got, err)
		}
		if len(d) > 30*(edits+1) {
			t.Fatalf("%d edits take %d bytes", edits, len(d))
		}
	}
}

func TestBadDeltasAreErrors(t *testing.T) {
	for name, d := range map[string][]byte{
		"cut short":         {0, 1},
		"beyond the base":   {3, 3, 0},
		"missing literal":   {0, 0, 2, 'x'},
		"over the limit":    {0, 4, 0, 0, 4, 0, 0, 4, 0},
		"an endless number": bytes.Repeat([]byte{0xFF}, 20),
	} {
		if got, err := Apply([]byte("base"), d, 10); err == nil {
			t.Errorf("%s gives %q", name, got)
		}
	}
}
