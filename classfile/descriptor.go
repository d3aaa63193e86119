package classfile

import "strings"

// descriptorLength returns the length of the field descriptor that s starts with, or 0.
func descriptorLength(s string) int {
	dimensions := len(s) - len(strings.TrimLeft(s, "["))
	if dimensions == len(s) {
		return 0
	}
	switch s[dimensions] {
	case 'B', 'C', 'D', 'F', 'I', 'J', 'S', 'Z':
		return dimensions + 1
	case 'L':
		if end := strings.IndexByte(s, ';'); end > dimensions+1 {
			return end + 1
		}
	}
	return 0
}

// IsFieldDescriptor reports whether s describes one type, such as I or [Ljava/lang/String;.
func IsFieldDescriptor(s string) bool { return s != "" && descriptorLength(s) == len(s) }

// isClassName reports whether s is an array's descriptor, or could stand in an object's.
func isClassName(s string) bool {
	if strings.HasPrefix(s, "[") {
		return IsFieldDescriptor(s)
	}
	return s != "" && !strings.Contains(s, ";")
}

// SplitMethodDescriptor returns a method's parameter and result descriptors.
func SplitMethodDescriptor(s string) (parameters []string, result string, ok bool) {
	if s, ok = strings.CutPrefix(s, "("); !ok {
		return nil, "", false
	}
	for n := descriptorLength(s); n > 0; n = descriptorLength(s) {
		parameters, s = append(parameters, s[:n]), s[n:]
	}
	if result, ok = strings.CutPrefix(s, ")"); !ok || result != "V" && !IsFieldDescriptor(result) {
		return nil, "", false
	}
	return parameters, result, true
}
