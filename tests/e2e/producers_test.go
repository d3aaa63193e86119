package e2e

import (
	"path/filepath"
	"testing"

	"signalj/tests/javatest"
)

func runTool(t *testing.T, tool string, args ...string) {
	t.Helper()
	if output, err := javatest.Default(t).Command(tool, args...).CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
}

func TestLombok(t *testing.T) {
	t.Parallel()
	source := javatest.WriteFile(t, filepath.Join(t.TempDir(), "Main.java"), []byte(program(`
		@lombok.Getter @lombok.ToString @lombok.AllArgsConstructor static class Order {
			@Signal @lombok.Setter private int quantity;
			@Signal private final int total = quantity * 10;
		}
		@lombok.Data static class Misuse { @Signal int a; @Signal int b = a + 1; }
		@Signal static int rate;
		@lombok.Builder static class Offer { @Signal @lombok.Builder.Default int price = rate * 2; }
		public static void main(String[] args) {
			Order order = new Order(1);
			subscribe(order.getTotal(), Main::say);
			order.setQuantity(4);
			say(order);
		}`)["Main.java"]))
	dir, lombok := t.TempDir(), javatest.Jar(t, "lombok")
	runTool(t, "javac", "-J-XX:TieredStopAtLevel=1", "-cp", javatest.Classpath(lombok, javatest.Runtime(t)), "-processorpath", lombok, "-d", dir, source)
	mustFail(t, 1, "Main.java:7: error: Main$Misuse.b is a composite and cannot be assigned", dir)
	mustFail(t, 0, "Main$Offer.price is a source that only its initializer assigns, from a value that reads Main.rate", "--exclude", "*Misuse", dir)
	expectOutput(t, javatest.Default(t), "40\nMain.Order(quantity=4, total=40)\n", dir)
}
