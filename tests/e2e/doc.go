// Package e2e holds the tests that compile Java, weave it with the command, and run it on a JVM.
package e2e
