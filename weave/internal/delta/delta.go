// Package delta spells one byte string as pieces of another.
//
// A delta is a sequence of steps, each three unsigned LEB128 numbers and some bytes: the offset
// and length of a piece of the base, then the length of the literal bytes that follow it.
// Woven classes store this form, so it cannot change.
package delta

import (
	"encoding/binary"
	"errors"
	"math/bits"
)

// window is the shortest piece worth a step.
const window = 8

// stride is the distance between the indexed pieces of the base. A match is then extended backwards.
const stride = 8

// Make returns the delta that turns base into target.
func Make(base, target []byte) []byte {
	// Each hash keeps one offset. One that is lost only makes the delta longer.
	hashBits := bits.Len(uint(len(base) / stride))
	hash := func(data []byte) uint64 {
		return binary.LittleEndian.Uint64(data) * 0x9E3779B97F4A7C15 >> (64 - hashBits)
	}
	offsets := make([]int32, 1<<hashBits)
	for at := len(base) - window; at >= 0; at -= stride {
		offsets[hash(base[at:])] = int32(at)
	}
	var delta []byte
	from, length, literal := 0, 0, 0 // the step in the making; its literal bytes start at literal
	flush := func(end int) {
		for _, n := range []int{from, length, end - literal} {
			delta = binary.AppendUvarint(delta, uint64(n))
		}
		delta = append(delta, target[literal:end]...)
	}
	for at := 0; at+window <= len(target); at++ {
		// Most edits keep their size, so the text usually goes on in step.
		next := from + length + at - literal
		if next > len(base) || commonPrefix(base[next:], target[at:]) < window {
			if next = int(offsets[hash(target[at:])]); commonPrefix(base[next:], target[at:]) < window {
				continue
			}
			for next > 0 && at > literal && base[next-1] == target[at-1] {
				next, at = next-1, at-1
			}
		}
		flush(at)
		from, length = next, commonPrefix(base[next:], target[at:])
		literal = at + length
		at = literal - 1
	}
	flush(len(target))
	return delta
}

func commonPrefix(a, b []byte) int {
	n := 0
	for n+window <= min(len(a), len(b)) && binary.LittleEndian.Uint64(a[n:]) == binary.LittleEndian.Uint64(b[n:]) {
		n += window
	}
	for n < len(a) && n < len(b) && a[n] == b[n] {
		n++
	}
	return n
}

// Apply returns the target of a delta, which may be at most limit bytes long.
func Apply(base, delta []byte, limit int) ([]byte, error) {
	var target []byte
	for len(delta) > 0 {
		var step [3]int
		for i := range step {
			n, size := binary.Uvarint(delta)
			if size <= 0 || n > uint64(limit) {
				return nil, errors.New("a number in the delta is not valid")
			}
			step[i], delta = int(n), delta[size:]
		}
		from, length, literal := step[0], step[1], step[2]
		if from+length > len(base) || literal > len(delta) || len(target)+length+literal > limit {
			return nil, errors.New("a step of the delta is out of range")
		}
		target = append(append(target, base[from:from+length]...), delta[:literal]...)
		delta = delta[literal:]
	}
	return target, nil
}
