package classfile

import (
	"encoding/binary"
	"unicode/utf16"
	"unicode/utf8"
)

// isPlainASCII reports whether b reads the same in UTF-8 and in modified UTF-8.
func isPlainASCII(b []byte) bool {
	const ones, highBits = 0x0101010101010101, 0x8080808080808080
	for ; len(b) >= 8; b = b[8:] {
		// Subtracting one from a zero byte sets its high bit.
		if word := binary.LittleEndian.Uint64(b); (word|(word-ones))&highBits != 0 {
			return false
		}
	}
	for _, c := range b {
		if c == 0 || c >= 0x80 {
			return false
		}
	}
	return true
}

// decodeModifiedUTF8 gives the Go form of a JVM string. A lone surrogate keeps its
// three-byte form, so that distinct JVM strings stay distinct.
func decodeModifiedUTF8(b []byte) (text string, ok bool) {
	out := make([]byte, 0, len(b))
	for len(b) > 0 {
		unit, size := decodeUnit(b)
		if size == 0 {
			return "", false
		}
		b = b[size:]
		if !utf16.IsSurrogate(unit) {
			out = utf8.AppendRune(out, unit)
			continue
		}
		low, lowSize := decodeUnit(b)
		if pair := utf16.DecodeRune(unit, low); pair != utf8.RuneError {
			out, b = utf8.AppendRune(out, pair), b[lowSize:]
		} else {
			out = appendThreeBytes(out, unit)
		}
	}
	return string(out), true
}

// decodeUnit reads one UTF-16 code unit. The size is 0 if there is none.
func decodeUnit(b []byte) (unit rune, size int) {
	switch {
	case len(b) >= 1 && b[0] > 0 && b[0] < 0x80:
		return rune(b[0]), 1
	case len(b) >= 2 && b[0]&0xE0 == 0xC0 && b[1]&0xC0 == 0x80:
		return rune(b[0]&0x1F)<<6 | rune(b[1]&0x3F), 2
	case len(b) >= 3 && b[0]&0xF0 == 0xE0 && b[1]&0xC0 == 0x80 && b[2]&0xC0 == 0x80:
		return rune(b[0]&0x0F)<<12 | rune(b[1]&0x3F)<<6 | rune(b[2]&0x3F), 3
	}
	return 0, 0
}

func appendThreeBytes(out []byte, unit rune) []byte {
	return append(out, 0xE0|byte(unit>>12), 0x80|byte(unit>>6)&0x3F, 0x80|byte(unit)&0x3F)
}

// AppendModifiedUTF8 appends text in the JVM's string encoding (JVMS 4.4.7).
func AppendModifiedUTF8(out []byte, text string) []byte {
	for len(text) > 0 {
		r, size := utf8.DecodeRuneInString(text)
		switch {
		case r == 0:
			out = append(out, 0xC0, 0x80)
		case r > 0xFFFF:
			high, low := utf16.EncodeRune(r)
			out = appendThreeBytes(appendThreeBytes(out, high), low)
		default:
			out = append(out, text[:size]...)
		}
		text = text[size:]
	}
	return out
}
