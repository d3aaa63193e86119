// Package layers holds the runtime's internal packages to their order and their size.
package layers
