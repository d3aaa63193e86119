package main

import (
	"strings"

	"signalj/internal/jdk"
	"signalj/tests/javatest"
)

const noHistory = "NONE"

// accesses names pairs of methods in Unobserved.java, with the number of objects for a loop.
var accesses = []struct{ method, size, text string }{
	{"access", "", "write a source, read a composite"},
	{"accessAll", "1000", "the same in a loop over 1,000 objects"},
	{"readAll", "1000", "only read, over 1,000 objects"},
	{"readAll", "10000", "only read, over 10,000 objects"},
}

func (b *bench) measureUnobserved() {
	java25, s := must(javatest.FindJDK25()), scores{}
	b.compareAccesses(b.JDK, "Nobody observes", []label{
		{noHistory, "Woven"}, {"EFFECTS", "After effects"}, {"EFFECTS_ON_CLASS", "After effects on the same class"},
	})
	b.compareAccesses(java25, "Nobody observes, on JDK 25", []label{{noHistory, "Woven"}, {"VIRTUAL_THREADS", "After 100,000 virtual threads"}})
	for range *jmhRounds {
		b.jmh(b.JDK, s, "Unobserved.construct", "-p", "history="+noHistory)
	}
	plain, woven := key("constructPlain", noHistory), key("constructWoven", noHistory)
	b.table("Construction", "Plain ns", "Woven ns", "Ratio", "Plain bytes", "Woven bytes")
	b.row("an object with four signals", figure(s.time(plain)), figure(s.time(woven)), ratio(s.time(woven), s.time(plain)),
		whole(s.bytes(plain)), whole(s.bytes(woven)))
}

// compareAccesses shows woven code after each history beside plain code on the same JDK.
func (b *bench) compareAccesses(on jdk.JDK, heading string, histories []label) {
	s := scores{}
	for range *jmhRounds {
		for _, a := range accesses {
			fork := func(variant string, histories ...string) {
				arguments := []string{"Unobserved." + a.method + variant, "-p", "history=" + strings.Join(histories, ",")}
				if a.size != "" {
					arguments = append(arguments, "-p", "size="+a.size)
				}
				b.jmh(on, s, arguments...)
			}
			fork("Plain", noHistory)
			fork("Woven", constants(histories)...)
		}
	}
	b.table(headings(heading+": ns (ratio)", append([]label{{text: "Plain"}}, histories...))...)
	for _, a := range accesses {
		plain := s.time(a.method+"Plain", noHistory, a.size)
		cells := []string{a.text, figure(plain)}
		for _, history := range histories {
			woven := s.time(a.method+"Woven", history.constant, a.size)
			cells = append(cells, figure(woven)+" ("+ratio(woven, plain)+")")
		}
		b.row(cells...)
	}
	grown := func(method, history string) string {
		return growth(s.time(method, history, "10000"), s.time(method, history, "1000"))
	}
	cells := []string{"growth from 1,000 to 10,000", grown("readAllPlain", noHistory)}
	for _, history := range histories {
		cells = append(cells, grown("readAllWoven", history.constant))
	}
	b.row(cells...)
}
