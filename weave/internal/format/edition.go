package format

import (
	"fmt"
	"hash/crc32"
)

// Edition says which accessors a woven class offers to others.
type Edition struct {
	Format int
	// Tag ends the names of its instance accessors, so that those of a subclass's signal of the same
	// name do not override them. The record keeps it, since a shading tool may rename the class.
	Tag uint32
}

// CurrentEdition is that of a class which this weaver weaves.
func CurrentEdition(class string) Edition { return Edition{Current, crc32.ChecksumIEEE([]byte(class))} }

// HasInstanceAccessors holds if the accessors of instance signals are methods of the object too.
func (e Edition) HasInstanceAccessors() bool { return e.Format >= 3 }

// HasLoopGetters holds if each signal has a getter that is told whether reads are tracked.
func (e Edition) HasLoopGetters() bool { return e.Format >= 3 }

// InstanceName gives the name of the instance accessor that a static one forwards to.
func (e Edition) InstanceName(static string) string { return fmt.Sprintf("%s$%08x", static, e.Tag) }
