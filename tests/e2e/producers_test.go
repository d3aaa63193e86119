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
		public static void main(String[] args) {
			Order order = new Order(1);
			subscribe(order.getTotal(), Main::say);
			order.setQuantity(4);
			say(order);
		}`)["Main.java"]))
	dir, lombok := t.TempDir(), javatest.Jar(t, "lombok")
	runTool(t, "javac", "-J-XX:TieredStopAtLevel=1", "-cp", javatest.Classpath(lombok, javatest.Runtime(t)), "-processorpath", lombok, "-d", dir, source)
	mustFail(t, 1, "Main.java:7: error: Main$Misuse.b is a composite and cannot be assigned", dir)
	mustWeave(t, "--exclude", "*Misuse", dir)
	expectOutput(t, javatest.Default(t), "40\nMain.Order(quantity=4, total=40)\n", dir)
}

const kotlinProgram = `@file:JvmName("Main")
import signalj.Signal
import signalj.Signals.*

@Signal var rate = 10

class Order(@Signal var quantity: Int) {
    @Signal var note: String? = null
    @Signal val follows = quantity * rate + bonus
    @Signal val label = when (val n = note?.length ?: 0) { 0 -> "none"; else -> "$n: ${listOf(1, 2).map { it * follows }}" }
    @Signal val edits = count(quantity)
    companion object { @Signal var bonus = 0 }
}

class Misuse { @Signal var a = 1; @Signal var b = a + 1 }

fun main(args: Array<String>) {
    val order = Order(1)
    subscribe(order.follows) { println("follows $it") }
    onChange(order.label) { println(it) }
    order.quantity = 2
    Order.bonus = 1
    order.note = "abc"
    rate = 100
    println("${order.edits}")
}
`

func TestKotlin(t *testing.T) {
	t.Parallel()
	var compiler []string
	for _, jar := range []string{
		"kotlin-stdlib", "kotlin-compiler-embeddable", "kotlin-script-runtime",
		"kotlin-reflect", "kotlinx-coroutines-core-jvm", "jetbrains-annotations",
	} {
		compiler = append(compiler, javatest.Jar(t, jar))
	}
	dir, stdlib := t.TempDir(), compiler[0]
	runTool(t, "java", "-XX:TieredStopAtLevel=1", "-cp", javatest.Classpath(compiler...), "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler", "-no-stdlib", "-no-reflect",
		"-cp", javatest.Classpath(stdlib, javatest.Runtime(t)), "-d", dir, javatest.WriteFile(t, filepath.Join(t.TempDir(), "Main.kt"), []byte(kotlinProgram)))
	mustFail(t, 1, "Main.kt:15: error: Misuse.b is a composite and cannot be assigned", dir)
	mustWeave(t, "--exclude", "Misuse", dir)
	expectOutput(t, javatest.Default(t), "follows 20\nfollows 21\n3: [21, 42]\nfollows 201\n3: [201, 402]\n1\n", dir, stdlib)
}
