package main

var features = []label{
	{"EFFECT", "an effect on a composite"}, {"BATCH", "a batch of two, with a handler on their sum"},
	{"OPERATORS", "a PID controller with `sum` and `last`"}, {"CACHE", "a write, and a read of a `CACHED` composite"},
	{"LOCALS", "a diamond of local variables"},
}

func (b *bench) measureFeatures() {
	s := scores{}
	for range *jmhRounds {
		b.jmh(b.JDK, s, "Features")
	}
	b.table("Other updates", "ns", "Bytes")
	for _, feature := range features {
		b.row(feature.text, figure(s.time("update", feature.constant)), whole(s.bytes("update", feature.constant)))
	}
}
