package e2e

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

var expressionSeeds = flag.Int("expression-seeds", 1, "how many batches of random expressions each compiler gets")

// shapes are int expressions, by the Java version that they need. # is another expression, V a fresh
// variable, k a captured one, and ~ a place where a line may break.
var shapes = map[int][]string{
	8: {
		"# ~+ #", "# > 2 ~? # ~: #", "flag && # > 1 ~|| # == 3 ? # : -1", "Math.max(#, ~#)", "new int[] {#, ~#}[a & 1]",
		"new StringBuilder(~flag ? word : \"\").append(#).length()", "(word + #).length()", "(int) (# ~* 3L + wide)",
		"((IntSupplier) () -> #).getAsInt()", "any ~instanceof String ? # : #", "Integer.valueOf(#).hashCode()",
	},
	17: {
		"switch (#) { ~case 0, 1 -> #; ~case 2 -> { long V = #; ~yield (int) V + 1; } ~default -> #; }",
		"switch (~word) { ~case \"Aa\" -> #; case \"BB\" -> 7; ~default -> #; }",
		"switch (colour) { ~case RED -> #; ~case GREEN -> #; }",
		"any ~instanceof String V ~&& V.length() > 1 ? V.length() + # ~: #",
		"!(identity(any) instanceof Integer V) ? # ~: V + 1",
		"switch (#) { ~case -99 -> throw new Error(); ~default -> { int V = #; ~yield V + 1; } }",
		"switch (a) { case 1 -> { int V = 0; ~for (int V_ = 0; V_ < 3; V_++) V += #; yield V; } ~default -> #; }",
	},
	21: {
		"switch (~any) { ~case String V when # < V.length() -> #; ~case Integer V_ -> V_ + 1; ~default -> #; }",
		"switch (new Box(#)) { ~case Box(int V) -> V + #; }",
		"any instanceof Box(int V) ~? V + # : #",
		"switch (any) { case Box(int V) when V > 5 -> V; ~case null, default -> #; }",
	},
}

// A try is only ever in the outermost switch: compilers fail on many other places for it.
var tryShapes = []string{
	"switch (a) { ~case 0, 1 -> { try { yield 10 / a + #; } ~catch (ArithmeticException V) { yield #; } } ~default -> #; }",
	"a ~+ switch (b) { case 2 -> { try { ~yield 10 / a; } catch (ArithmeticException V) { yield #; } } default -> #; }",
}

type expressionGenerator struct {
	random *rand.Rand
	shapes []string
	names  int
}

func (g *expressionGenerator) expand(shape string, depth int) string {
	g.names++
	shape = strings.ReplaceAll(shape, "V", fmt.Sprint("v", g.names))
	var text strings.Builder
	for _, c := range shape {
		switch {
		case c == '~' && g.random.IntN(2) == 0:
			text.WriteByte('\n')
		case c == '~':
		case c == '#':
			text.WriteString("(" + g.expression(depth-1) + ")")
		default:
			text.WriteRune(c)
		}
	}
	return text.String()
}

func (g *expressionGenerator) expression(depth int) string {
	if depth <= 0 || g.random.IntN(4) == 0 {
		return []string{"a", "b", "k", "a + k"}[g.random.IntN(4)]
	}
	return g.expand(g.shapes[g.random.IntN(len(g.shapes))], depth)
}

// expressionUses puts one expression, $E, in every place from which code is moved, and compares
// each with an ordinary method.
const expressionUses = `
static class Case$N {
	static int plain(int k) { return $E; }
	@Signal(COMPOSITE) static int shared;
	static {
		int k = Main.a * 0 + 4;
		shared = $E;
	}
	@Signal(COMPOSITE) int own;
	Case$N(long padding, int k) { own = $E; }
	static void start(int k) {
		Case$N object = new Case$N(0, k);
		@Signal(COMPOSITE) int local = $E;
		@Signal int latest = $LATEST;
		int[] handled = {plain(k)};
		subscribe($ARGUMENT, k > 0 ? v -> { handled[0] = v; } : null);
		checks.add(() -> {
			List<Integer> all = Arrays.asList(shared, object.own, local, latest, handled[0]);
			if (Collections.frequency(all, plain(k)) != 5) say("case $N gives " + all + " for " + plain(k));
		});
	}
}`

const expressionDriver = `
enum Colour { RED, GREEN }
@Signal static int a, b;
@Signal static long wide;
@Signal static boolean flag;
@Signal static String word = "";
@Signal static Object any = "";
@Signal static Colour colour = Colour.RED;
static final List<Runnable> checks = new ArrayList<>();
static Object identity(Object o) { return o; }
static void vary(Object... objects) {
	Random random = new Random(1);
	for (int i = 0; i < 60; i++) {
		batch(() -> {
			a = random.nextInt(4); b = random.nextInt(4); wide = random.nextInt(9); flag = random.nextBoolean();
			word = new String[] {"Aa", "BB", "c"}[random.nextInt(3)];
			any = objects[random.nextInt(objects.length)];
			colour = Colour.values()[random.nextInt(2)];
		});
		checks.forEach(Runnable::run);
	}
	say(checks.size() + " checked");
}`

const expressionsPerSeed = 25

func expressionProgram(seed uint64, compiler javatest.Compiler) map[string]string {
	g := &expressionGenerator{random: rand.New(rand.NewPCG(seed, 9))}
	for _, release := range []int{8, 17, 21} {
		if release <= compiler.Release {
			g.shapes = slices.Concat(g.shapes, shapes[release])
		}
	}
	members, starts, box := expressionDriver, "", "0"
	if compiler.Release >= 21 {
		members, box = members+"record Box(int value) {}", "new Box(3), new Box(8)"
	}
	for i := range expressionsPerSeed {
		e := g.expand(g.shapes[g.random.IntN(len(g.shapes))], 2)
		// The term makes it depend on a signal in every state.
		argument := "(" + e + ") + 0 * a"
		latest := "or(" + argument + ", b)"
		if i%8 == 0 && compiler.Release >= 17 && compiler.Name != "ecj" {
			e = g.expand(tryShapes[g.random.IntN(len(tryShapes))], 1)
			argument, latest = e, "local"
		}
		members += strings.NewReplacer("$N", fmt.Sprint(i), "$E", e, "$ARGUMENT", argument, "$LATEST", latest).Replace(expressionUses)
		starts += fmt.Sprintf("Case%d.start(4);", i)
	}
	return program(members + "public static void main(String[] args) {" + starts + `vary("", "text", 5, ` + box + "); }")
}

func TestRandomExpressionsMeanTheSameMoved(t *testing.T) {
	t.Parallel()
	for _, compiler := range javatest.Compilers {
		t.Run(compiler.Name, func(t *testing.T) {
			for seed := range uint64(*expressionSeeds) {
				dir := compiler.Compile(t, expressionProgram(seed, compiler))
				woven, want := t.TempDir(), fmt.Sprintln(expressionsPerSeed, "checked")
				t.Log("seed", seed)
				mustWeave(t, "--out", woven, dir)
				expectOutput(t, compiler.JVM(t), want, woven)
				expectRun(t, java(t, compiler.JVM(t), dir, jacoco(t, filepath.Join(woven, "coverage")), agent(t), "Main"), true, want)
			}
		})
	}
}
