// Package runtimejava carries the Java runtime's sources into the command. It is not API:
// it stands here only because Go embeds no file from outside a package's directory.
package runtimejava

import "embed"

// Sources holds the runtime's source tree, below src/main/java.
//
//go:embed src/main/java
var Sources embed.FS
