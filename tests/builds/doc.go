// Package builds holds the tests that run the example projects through real Gradle and Maven builds.
package builds
