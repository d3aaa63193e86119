package e2e

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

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

// compileKotlin returns the directory of the classes.
func compileKotlin(t *testing.T, source string) string {
	var compiler []string
	for _, jar := range []string{
		"kotlin-stdlib", "kotlin-compiler-embeddable", "kotlin-script-runtime",
		"kotlin-reflect", "kotlinx-coroutines-core-jvm", "jetbrains-annotations",
	} {
		compiler = append(compiler, javatest.Jar(t, jar))
	}
	dir := t.TempDir()
	runTool(t, "java", "-XX:TieredStopAtLevel=1", "-cp", javatest.Classpath(compiler...), "org.jetbrains.kotlin.cli.jvm.K2JVMCompiler", "-no-stdlib", "-no-reflect", "-nowarn",
		"-cp", javatest.Classpath(compiler[0], javatest.Runtime(t)), "-d", dir, javatest.WriteFile(t, filepath.Join(t.TempDir(), "Main.kt"), []byte(source)))
	return dir
}

func TestKotlin(t *testing.T) {
	t.Parallel()
	dir := compileKotlin(t, kotlinProgram)
	mustFail(t, 1, "Main.kt:15: error: Misuse.b is a composite and cannot be assigned", dir)
	mustWeave(t, "--exclude", "Misuse", dir)
	expectOutput(t, javatest.Default(t), "follows 20\nfollows 21\n3: [21, 42]\nfollows 201\n3: [201, 402]\n1\n", dir, javatest.Jar(t, "kotlin-stdlib"))
}

const inlineProgram = `@file:JvmName("Main")
import signalj.Signal
import signalj.Signals.*

@Signal var limit = 1
@Signal val guarded = if (limit < 0) throw IllegalStateException("negative") else 7
@Signal val logged = run { print(limit); 5 }

class Note { @JvmField var size = 0 }

class Cart {
    @Signal val note = Note().apply { size = prices().size }
    fun prices() = prices
    @Signal var prices = listOf(1)
    @Signal var discount = 0
    @Signal val total = prices.sumOf { it } - discount
    @Signal val first = prices.firstOrNull { it > limit }
    @Signal var start = prices.sumOf { it } // warning: hidden-read
    @Signal private var unassigned = prices.count { it > 0 } // warning: hidden-read
    val watch = subscribe(prices.sumOf { it } + discount) {} // warning: partial-definition
    @Signal val later: Int
    init {
        val copy = discount + 1
        later = prices.let { it.size + copy }
    }
    fun unassigned() = unassigned
}

fun main(args: Array<String>) {
    val cart = Cart()
    cart.prices = listOf(10, 20)
    cart.discount = 5
    cart.start++
    println("${cart.total} ${cart.first} ${cart.start} ${cart.unassigned()} ${cart.later} ${cart.note.size}")
    limit = -1
    println(" $logged ${runCatching { guarded }.exceptionOrNull()?.message}")
}
`

func TestKotlinInlineFunctions(t *testing.T) {
	t.Parallel()
	dir := compileKotlin(t, inlineProgram)
	status, said := command("--werror", dir)
	if parseCase("", map[string]string{"Main.kt": inlineProgram}).checkMarks(t, javatest.Javac17, "warning", said); status != 0 {
		t.Fatal(said)
	}
	expectOutput(t, javatest.Default(t), "25 10 2 1 3 2\n-1 5 negative\n", dir, javatest.Jar(t, "kotlin-stdlib"))
}

const guardProgram = `@file:JvmName("Main")
import signalj.Signal
import signalj.Signals.*

@Signal var a = 1
@Signal var items = listOf(1, 2)
@Signal var word: String? = ""

inline fun small(n: Int) { if (n > 5) throw IllegalStateException("large") }

object Shared {
    init { items.forEach { require(it < 5); print(it) } }
    @Signal val guarded = a + 1
    @Signal val unread = word!!.let { a }
    @Signal val subject = when (val n = items[1]) { else -> a }
    @Signal val constant = items.let { 5 }
    @Signal val unnamed = items[0].let { _ -> a } // warning: partial-definition
}

fun main(args: Array<String>) {
    println(" ${Shared.guarded}")
    items.first { it < 5 }
    subscribe(a) { println("first $it") }
    small(items[0])
    subscribe(a + 1) { println("second $it") }
    require(items.size > 1); subscribe(a + 2) { println("third $it") } // warning: partial-definition
    items = listOf(9)
    word = null
    a = 2
    println("${Shared.guarded} ${runCatching { Shared.unread }.isFailure} ${runCatching { Shared.subject }.isFailure} ${Shared.constant}")
}
`

func TestKotlinGuardsStayOutOfDefinitions(t *testing.T) {
	t.Parallel()
	dir := compileKotlin(t, guardProgram)
	status, said := command(dir)
	if parseCase("", map[string]string{"Main.kt": guardProgram}).checkMarks(t, javatest.Javac17, "warning", said); status != 0 {
		t.Fatal(said)
	}
	expectOutput(t, javatest.Default(t), "12 2\nfirst 2\nsecond 3\nthird 4\n3 true true 5\n", dir, javatest.Jar(t, "kotlin-stdlib"))
}

// kotlinShapes are like [shapes]. A line breaks only where Kotlin cannot take it for the end.
var kotlinShapes = []string{
	"# + ~#", "if (# > 2) ~# else ~#", "maxOf(#, ~#)", "items.sumOf { V -> ~V * # }", "items.sumOf { it } - #", "items~.filter { V -> V > # }~.size",
	"items.map { V -> V + # }~.fold(0) { V, V_ -> V + V_ }", "items.count { V -> ~V > # }", "items.firstOrNull { V -> V > # } ?: ~#",
	"buildString { ~append(#); ~for (V in items) append(V) }.length", "#.let { V -> ~V + # }", "word?.let { V -> V.length + # } ?: #",
	"run { ~val V = #; ~V * # }", "with(items) { ~size + # }", "#.also { V -> ~check(V > -999) }", "#.takeIf { V -> V > 1 } ?: #",
	"when (#) { ~0, 1 -> #; ~2 -> { val V = #; V + 1 } ~else -> # }", "when (val V = #) { ~0 -> #; ~else -> V }",
	"when {\na < 0 -> throw Error(); ~else -> # }", "when (word) { ~\"Aa\" -> #; null -> 7; ~else -> # }",
	"try { ~10 / a + # } ~catch (V: ArithmeticException) { ~# }", "try { # } finally { ~items.size }", "runCatching { 10 / b }~.getOrElse { # }",
	"if (items.any { V -> V == # }) # else #", "IntArray(2) { V -> V + # }[a and 1]", "java.util.function.IntSupplier { # }.asInt", "\"${#}$word\".length",
}

// kotlinUses is like [expressionUses]. An object's properties are static fields.
const kotlinUses = `
fun plain$N(k: Int): Int = $E
@Signal val top$N: Int = $E + 0 * a
object Shared$N {
	@Signal(Signal.Kind.COMPOSITE) val late: Int
	init {
		val k = a * 0 + 4
		late = $E
	}
}
class Case$N(padding: Long, k: Int) {
	@Signal(Signal.Kind.COMPOSITE) val own: Int = $E
	@Signal val inferred: Int = $E + 0 * a
	var handled = plain$N(k)
	init {
		subscribe($E + 0 * a) { handled = it }
		checks.add {
			val all = listOf(top$N, Shared$N.late, own, inferred, handled)
			if (all.any { it != plain$N(k) }) println("case $N gives $all for ${plain$N(k)}")
		}
	}
}
`

const kotlinDriver = `@file:JvmName("Main")
import signalj.Signal
import signalj.Signals.*

@Signal var a = 0
@Signal var b = 0
@Signal var word: String? = ""
@Signal var items = listOf(1)
val k = 4
val checks = ArrayList<() -> Unit>()
fun vary() {
	val random = java.util.Random(1)
	repeat(60) {
		batch {
			a = random.nextInt(4); b = random.nextInt(4); word = listOf("Aa", "c", null)[random.nextInt(3)]
			items = List(random.nextInt(4)) { random.nextInt(6) }
		}
		checks.forEach { it() }
	}
	println("${checks.size} checked")
}
`

func TestRandomKotlinExpressionsMeanTheSameMoved(t *testing.T) {
	t.Parallel()
	for seed := range uint64(*expressionSeeds) {
		g := &expressionGenerator{random: rand.New(rand.NewPCG(seed, 9)), shapes: kotlinShapes}
		source, starts := kotlinDriver, ""
		// Each shape comes first once, since that is where a definition can be cut off.
		for i, shape := range kotlinShapes {
			source += strings.NewReplacer("$N", fmt.Sprint(i), "$E", "("+g.expand(shape, 2)+")").Replace(kotlinUses)
			starts += fmt.Sprintf("Case%d(0, 4);", i)
		}
		t.Log("seed", seed)
		dir, woven := compileKotlin(t, source+"fun main(args: Array<String>) {"+starts+"vary() }"), t.TempDir()
		classpath, want := javatest.Classpath(dir, javatest.Jar(t, "kotlin-stdlib")), fmt.Sprintln(len(kotlinShapes), "checked")
		mustWeave(t, "--strict", "--out", woven, dir)
		expectOutput(t, javatest.Default(t), want, woven, javatest.Jar(t, "kotlin-stdlib"))
		expectRun(t, java(t, javatest.Default(t), classpath, jacoco(t, filepath.Join(woven, "coverage")), agent(t), "Main"), true, want)
	}
}
