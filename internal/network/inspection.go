package network

// Inspection asks a weave for more than it needs to find out.
type Inspection struct {
	// Libraries are read-only classes, in the order of the class path, to search for unwoven accesses.
	Libraries []Library
	// Network gets the whole network, with all reads and writes.
	Network Network
}

// Library is a class file.
type Library struct {
	Path string
	Read func() ([]byte, error)
}
