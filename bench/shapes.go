package main

import "slices"

// label pairs a constant of the Java half with its name in tables.
type label struct{ constant, text string }

var (
	byHand  = label{"HAND_WRITTEN", "by hand"}
	signalj = label{"SIGNALJ", "SignalJ"}
	getters = label{"SIGNALJ_GETTERS", "SignalJ, getters"}
	javaFX  = label{"JAVAFX", "JavaFX"}
	rxJava2 = label{"RXJAVA2", "RxJava 2"}
	rxJava3 = label{"RXJAVA3", "RxJava 3"}
	vaadin  = label{"VAADIN", "Vaadin"}
	compose = label{"COMPOSE", "Compose"}
	alien   = label{"ALIEN", "alien-signals"}

	peers = []label{byHand, signalj, getters, javaFX, rxJava2, rxJava3, vaadin, compose, alien}
)

// family is one kind of network.
type family struct {
	// Each shape is ten times the size of the one before.
	shapes []label
	// Our own ways to write it and their rivals run at each size, in each round.
	ours, rivals []label
	// The others run once, at the smallest size, which keeps the whole within minutes.
	others []label
}

var (
	bothWays = []label{signalj, getters}

	handlers = family{
		[]label{{"HANDLER_1", "one handler"}, {"HANDLER_10", "ten handlers"}},
		bothWays, []label{javaFX}, []label{byHand, rxJava2, rxJava3, vaadin, compose, alien},
	}
	diamonds = family{
		[]label{{"DIAMOND_1", "diamond"}, {"DIAMOND_10", "ten diamonds"}},
		bothWays, []label{javaFX}, []label{byHand, rxJava2, rxJava3, vaadin, compose, alien},
	}
	chains = family{
		[]label{{"CHAIN_100", "chain of 100"}, {"CHAIN_1000", "chain of 1,000"}},
		bothWays, []label{rxJava2, rxJava3}, []label{byHand, javaFX, vaadin, compose, alien},
	}
	fanOuts = family{
		[]label{{"FAN_OUT_1000", "fan-out of 1,000"}, {"FAN_OUT_10000", "fan-out of 10,000"}},
		bothWays, []label{rxJava2, rxJava3}, []label{byHand, javaFX, vaadin, compose, alien},
	}
	// Vaadin and Compose take too long over an update of these.
	layers = family{
		[]label{{"LAYERS_1000", "1,000 layers"}, {"LAYERS_10000", "10,000 layers"}},
		bothWays, []label{javaFX}, []label{byHand, rxJava2, rxJava3, alien},
	}
	switches = family{
		[]label{{"SWITCH_1", "one switch"}, {"SWITCH_10", "ten switches"}, {"SWITCH_100", "100 switches"}},
		bothWays, []label{javaFX}, []label{byHand, rxJava2, rxJava3, vaadin, compose, alien},
	}
	wideCaches = family{
		[]label{{"WIDE_100", "5 layers of 100 caches"}, {"WIDE_1000", "5 layers of 1,000 caches"}},
		[]label{getters}, []label{compose, alien}, []label{byHand},
	}
	deepCaches = family{
		[]label{{"DEEP_20", "20 layers of 5 caches"}, {"DEEP_200", "200 layers of 5 caches"}},
		[]label{getters}, []label{compose, alien}, []label{byHand},
	}
	briefOnSource = family{
		[]label{{"SUBSCRIBE_SOURCE_1", "subscribe to a source, update, close"}, {"SUBSCRIBE_SOURCE_10", "ten subscriptions to a source"}},
		[]label{signalj}, []label{javaFX}, nil,
	}
	briefOnSum = family{
		[]label{{"SUBSCRIBE_SUM_1", "subscribe to a sum, update, close"}, {"SUBSCRIBE_SUM_10", "ten subscriptions to a sum"}},
		[]label{signalj}, []label{javaFX}, nil,
	}

	families = []family{handlers, diamonds, chains, fanOuts, layers, switches, wideCaches, deepCaches, briefOnSource, briefOnSum}
)

// contenders gives the peers that run one of the family's shapes in a round.
func (f family) contenders(shape label, withOthers bool) []label {
	if withOthers && shape == f.shapes[0] {
		return slices.Concat(f.ours, f.rivals, f.others)
	}
	return slices.Concat(f.ours, f.rivals)
}

func constants(labels []label) []string {
	var names []string
	for _, l := range labels {
		names = append(names, l.constant)
	}
	return names
}

func headings(first string, labels []label) []string {
	texts := []string{first}
	for _, l := range labels {
		texts = append(texts, l.text)
	}
	return texts
}
