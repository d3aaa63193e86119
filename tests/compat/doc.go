// Package compat holds the tests that compare the Java and Go APIs with those of the latest release.
package compat
