package e2e

import (
	"bytes"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"signalj/tests/javatest"
)

// fork runs a main class in a JVM of its own, and returns what it prints and what it logs.
func fork(t *testing.T, main string, classpath ...string) (printed, logged string) {
	t.Helper()
	java := javatest.Default(t).Command("java", "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", javatest.Classpath(classpath...), main)
	var stderr bytes.Buffer
	java.Stderr = &stderr
	stdout, err := java.Output()
	if err != nil {
		t.Fatalf("%v\n%s%s", err, stdout, &stderr)
	}
	return string(stdout), stderr.String()
}

// checkRecipe runs a block of docs/frameworks.md. The plugins of its XML are run in tests/builds.
func (b block) checkRecipe(t *testing.T) {
	var classes, main string
	var libraries []string
	switch b.language {
	case "java":
		main, libraries = regexp.MustCompile(`class (\w+)`).FindStringSubmatch(b.text)[1], javatest.Frameworks(t)
		if sources := map[string]string{"shop/" + main + ".java": "package shop;" + b.text}; strings.Contains(b.text, "lombok") {
			classes = compileWithLombok(t, sources)
		} else {
			classes = javatest.Javac17.Compile(t, sources, libraries...)
		}
		main = "shop." + main
	case "kotlin":
		classes, main, libraries = compileKotlin(t, b.text), "MainKt", []string{javatest.Jar(t, "kotlin-stdlib")}
	case "proguard":
		checkShrinking(t, b.text)
		return
	default:
		return
	}
	mustWeave(t, "--strict", "--classpath", javatest.Classpath(libraries...), classes)
	printed, logged := fork(t, main, append(libraries, classes, javatest.Runtime(t))...)
	if b.expect(t, printed); strings.Contains(logged, "signalj") {
		t.Error(logged)
	}
}

const shrunkProgram = `static class Item { @Signal int cost; Item(int first) { cost = first; } }
	record Box(Item item) {}
	final SignalList<Item> items = new SignalList<>();
	@Signal static volatile int rate = 1;
	@Signal(distinct = true) Box box;
	@Signal(CACHED) int total = reduce(items.filtered(item -> item.cost > 0).sorted(Comparator.comparing(item -> item.cost)), 0, item -> item.cost, Integer::sum) * rate;
	@Signal(distinct = true) boolean isDear = total > 20;
	@Signal int edits = count(total);
	@Signal AsyncValue<Integer> twice = load(rate, n -> java.util.concurrent.CompletableFuture.completedFuture(2 * n), Runnable::run);
	public static void main(String[] args) throws Exception {
		Main main = new Main();
		subscribe(main.total, Main::say);
		subscribe(main.isDear, Main::say);
		Subscription showing = effect(() -> say("edits " + main.edits));
		Item item = new Item(3);
		main.items.add(item);
		batch(() -> { item.cost = 7; rate = 3; });
		showing.close();
		@Signal int local = item.cost + 1;
		effect(() -> say("local " + local)).close();
		Thread other = new Thread(() -> item.cost++);
		other.start();
		other.join();
		say(local + " " + main.twice.value());
		try {
			announce(item);
			say(describe(item).endsWith("cost = 8 (source)"));
		} catch (IllegalStateException renamed) {
			say(renamed.getMessage().contains("META-INF/proguard/signalj.pro") ? "it asks for the rule" : renamed);
		}
	}`

func checkShrinking(t *testing.T, documented string) {
	dir := t.TempDir()
	javatest.Javac17.CompileInto(t, filepath.Join(dir, "classes"), program(shrunkProgram))
	mustWeave(t, filepath.Join(dir, "classes"))
	javatest.WriteFile(t, filepath.Join(dir, "signalj-runtime.jar"), readFile(t, javatest.Runtime(t)))
	javatest.Check(t, os.Symlink(filepath.Join(javatest.Unzip(t, javatest.Runtime(t)), "META-INF"), filepath.Join(dir, "META-INF")))
	want, _ := fork(t, "Main", filepath.Join(dir, "classes"), javatest.Runtime(t))
	beforeAnnouncing, found := strings.CutSuffix(want, "9 Optional[6]\n24\ntrue\n")
	if !found {
		t.Fatal(want)
	}
	withoutRule, _, _ := strings.Cut(documented, "-include")
	for configuration, want := range map[string]string{
		documented + "-overloadaggressively\n": want,
		withoutRule:                            beforeAnnouncing + "9 Optional[6]\nit asks for the rule\n",
	} {
		javatest.Check(t, os.RemoveAll(filepath.Join(dir, "small.jar")))
		runTool(t, "java", "-XX:+UseSerialGC", "-cp", javatest.Classpath(javatest.ProGuard(t)...), "proguard.ProGuard",
			"@"+javatest.WriteFile(t, filepath.Join(dir, "shrink.pro"), []byte(configuration+"-optimizationpasses 3\n-allowaccessmodification")))
		if got, _ := fork(t, "Main", filepath.Join(dir, "small.jar")); got != want {
			t.Errorf("with\n%s\nit prints\n%s\ninstead of\n%s", configuration, got, want)
		}
	}
}

func TestProxiesAndInjectedFields(t *testing.T) {
	t.Parallel()
	libraries := javatest.Frameworks(t)
	classes := javatest.Javac17.Compile(t, program(`
		@jakarta.persistence.Entity(name = "Line") public static class Line {
			@jakarta.persistence.Id long id;
			@Signal int count, edits = count(count), other;
			@Signal(SOURCE) int unused = 0;
			{ subscribe(unused, Main::say); }
		}
		public static class Stock { @Signal int count; @Signal int twice = 2 * count; public int getCount() { return count; } }
		static class Direct { Stock stock; @Signal int total = sum(stock.count); }
		static class ByGetter { Stock stock; @Signal int total = sum(stock.getCount()); }
		static class ByComposite { Stock stock; @Signal int total = stock.count, more = total + 1, peak = last(more, 0); }
		static class Mixed { Stock stock; @Signal int base, total = sum(base + stock.count); }
		static class Chosen { @Signal Stock stock; @Signal int total = sum(stock.getCount()); }
		static void expectRefusal(Runnable subscription) {
			try { subscription.run(); } catch (IllegalStateException refusal) { return; }
			throw new AssertionError("a subscription to a proxy was accepted");
		}
		public static void main(String[] args) {
			Stock bean = (Stock) new org.springframework.aop.framework.ProxyFactory(new Stock()).getProxy();
			subscribe(bean.getCount(), Main::say);
			subscribe(new Stock() {}.count, Main::say);
			expectRefusal(() -> subscribe(bean.twice, Main::say));
			expectRefusal(() -> subscribe(bean.count + 1, Main::say));
			Line line = new jakarta.persistence.PersistenceConfiguration("shop").managedClass(Line.class).property("jakarta.persistence.jdbc.url", "jdbc:h2:mem:")
				.createEntityManagerFactory().createEntityManager().getReference(Line.class, 1L);
			expectRefusal(() -> subscribe(line.edits, Main::say));
			effect(() -> say(line.other));
			new ByGetter();
			new ByComposite();
			new Mixed();
			new Chosen();
			announce(bean);
			say(describe(bean));
			try { new Direct(); } catch (NullPointerException failure) { say(failure.getMessage()); }
		}`), libraries...)
	mustWeave(t, classes)
	printed, logged := fork(t, "Main", append(libraries, classes, javatest.Runtime(t))...)
	if !strings.Contains(printed, "0\n0\nMain$Stock.count = 0 (source)") || !strings.Contains(printed, "Main$Direct.total cannot start its operators") || !strings.Contains(printed, "@Autowired") {
		t.Error(printed)
	}
	var warnings []string
	for _, found := range regexp.MustCompile(`(?m)^WARNING: (.*) (?:is followed on a (\w+) proxy.*subscribe\((\S+),|will miss updates)`).FindAllStringSubmatch(logged, -1) {
		warnings = append(warnings, strings.TrimSpace(strings.Join(found[1:], " ")))
	}
	if want := []string{
		"Main$Stock.twice Spring bean.getTwice()", "Main$Stock.count Spring bean.getCount()",
		"Main$Line.other Hibernate bean.getOther()", "Main$ByGetter.total", "Main$ByComposite.peak", "Main$Mixed.total",
	}; !slices.Equal(warnings, want) {
		t.Errorf("the warnings are %q in:\n%s", warnings, logged)
	}
}

func mockito(t *testing.T) (libraries []string) {
	for _, library := range []string{"mockito-core", "byte-buddy", "byte-buddy-agent", "objenesis"} {
		libraries = append(libraries, javatest.Jar(t, library))
	}
	return libraries
}

// An accessor is a method of the object, but must act as the field does.
func TestProxiesDoNotInterceptAccessors(t *testing.T) {
	t.Parallel()
	libraries := append(mockito(t), javatest.Frameworks(t)...)
	classes := javatest.Javac17.Compile(t, program(`
		@jakarta.persistence.Entity(name = "Model") public static class Model {
			@jakarta.persistence.Id long id;
			@Signal public int open;
			@Signal protected int guarded;
			@Signal int local, total = open + guarded + local;
		}
		static Model use(Model model) {
			model.open = 1;
			model.guarded = 2;
			ref(model.local).set(3);
			for (int i = 0; i < 1; i++) say(model.open + " " + model.total);
			return model;
		}
		public static void main(String[] args) {
			org.mockito.Mockito.verifyNoInteractions(use(org.mockito.Mockito.mock(Model.class)), use(org.mockito.Mockito.spy(new Model())),
				use(org.mockito.Mockito.mock(Model.class, org.mockito.Mockito.withSettings().mockMaker(org.mockito.MockMakers.SUBCLASS))));
			var factory = new org.springframework.aop.framework.ProxyFactory(new Model());
			factory.addAdvice((org.aopalliance.intercept.MethodInterceptor) call -> { throw new AssertionError(call.getMethod()); });
			use((Model) factory.getProxy());
			say(org.hibernate.Hibernate.isInitialized(use(new jakarta.persistence.PersistenceConfiguration("shop").managedClass(Model.class)
				.property("jakarta.persistence.jdbc.url", "jdbc:h2:mem:").createEntityManagerFactory().createEntityManager().getReference(Model.class, 1L))));
		}`), libraries...)
	mustWeave(t, classes)
	if printed, logged := fork(t, "Main", append(libraries, classes, javatest.Runtime(t))...); printed != strings.Repeat("1 6\n", 5)+"false\n" {
		t.Error(printed, logged)
	}
}

func TestMappedSignalCollection(t *testing.T) {
	t.Parallel()
	expectWarnings(t, javatest.Javac17.Compile(t, program(`@jakarta.persistence.OneToMany List<Main> followed = new SignalList<>();
		@jakarta.persistence.OneToMany List<Main> ignored = new SignalList<>();
		@jakarta.persistence.Transient List<Main> beside = new SignalList<>();
		@Signal int size = followed.size() + beside.size();`), javatest.Frameworks(t)...), "Main.java:2 silent-mutation")
}

func TestAspectJBeforeTheWeave(t *testing.T) {
	t.Parallel()
	aspectj := javatest.Jar(t, "aspectjrt")
	for advice, warnings := range map[string][]string{
		`@Before("execution(* Main.add())") public void advise() {}`:                                                                                   nil,
		`@Before("set(int Main.total) && args(value)") public void advise(int value) {}`:                                                               nil,
		`@Around("set(int Main.total)") public Object advise(org.aspectj.lang.ProceedingJoinPoint point) throws Throwable { return point.proceed(); }`: {"Main.total hidden-read"},
	} {
		sources := program(`@Signal(SOURCE) int count = 1; @Signal int total = count * 10;
			void add() { count++; }
			public static void main(String[] args) { Main main = new Main(); main.add(); say(main.total); }`)
		sources["Audit.java"] = "import org.aspectj.lang.annotation.*; @Aspect public class Audit { " + advice + " }"
		advised := t.TempDir()
		runTool(t, "java", "-XX:TieredStopAtLevel=1", "-cp", javatest.Jar(t, "aspectjtools"), "org.aspectj.tools.ajc.Main", "-17",
			"-cp", javatest.Classpath(aspectj, javatest.Runtime(t)), "-inpath", javatest.Javac17.With("-g").Compile(t, sources, aspectj), "-d", advised)
		if expectWarnings(t, advised, warnings...); warnings == nil {
			expectOutput(t, javatest.Default(t), "20\n", advised, aspectj)
		}
	}
}
