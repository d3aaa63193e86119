package signalj.gradle;

import static java.util.stream.Collectors.toSet;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import javax.tools.ToolProvider;
import org.gradle.api.GradleException;
import org.gradle.api.Project;
import org.gradle.api.Task;
import org.gradle.api.file.FileCollection;
import org.gradle.api.internal.project.ProjectInternal;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;
import org.gradle.api.tasks.TaskDependency;
import org.gradle.testfixtures.ProjectBuilder;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Runs on a current Gradle's own model. Real builds run on the old one; see tests/builds. */
class SignaljPluginTest {
  @TempDir Path directory;

  private Project library;
  private Project application;
  private final List<String> realized = new ArrayList<>();

  @BeforeEach
  void configure() {
    Project root =
        ProjectBuilder.builder()
            .withProjectDir(directory.toFile())
            .withGradleUserHomeDir(new File("target/gradle-home"))
            .build();
    library = ProjectBuilder.builder().withName("library").withParent(root).build();
    application = ProjectBuilder.builder().withName("application").withParent(root).build();
    library.getTasks().configureEach(task -> realized.add(task.getName()));
    List.of("signalj", "java-library", "groovy").forEach(library.getPluginManager()::apply);
    application.getPluginManager().apply("signalj");
    application.getDependencies().add("implementation", library);
    for (Project project : List.of(library, application)) {
      sourceSets(project).create("extra");
    }
    List.of(root, library, application).forEach(SignaljPluginTest::finishEvaluation);
  }

  /** Evaluating for real needs a distribution's modules, which the API jar does not list. */
  private static void finishEvaluation(Project project) {
    ProjectInternal internal = (ProjectInternal) project;
    internal.getProjectEvaluationBroadcaster().afterEvaluate(project, project.getState());
    internal.getState().configured();
  }

  private static SourceSetContainer sourceSets(Project project) {
    return project.getExtensions().getByType(SourceSetContainer.class);
  }

  private static Set<String> paths(TaskDependency dependency, Task of) {
    return dependency.getDependencies(of).stream().map(Task::getPath).collect(toSet());
  }

  private static Set<String> dependenciesOf(Project project, String name) {
    Task task = project.getTasks().getByName(name);
    return paths(task.getTaskDependencies(), task);
  }

  private static void withoutRepository(Project project) {
    project
        .getConfigurations()
        .forEach(
            each -> each.getDependencies().removeIf(d -> d.getName().equals("signalj-runtime")));
  }

  @Test
  void tasksAreRegisteredLazilyForEachSourceSet() {
    assertTrue(
        library
            .getTasks()
            .getNames()
            .containsAll(List.of("weaveSignals", "weaveTestSignals", "weaveExtraSignals")));
    assertFalse(realized.contains("weaveSignals"));
  }

  @Test
  void runtimeIsADependency() {
    for (String name : List.of("api", "testImplementation", "extraImplementation")) {
      assertEquals(
          "signalj-runtime",
          library
              .getConfigurations()
              .getByName(name)
              .getDependencies()
              .iterator()
              .next()
              .getName());
    }
  }

  @Test
  void weaveStandsBetweenTheCompilersAndTheOutput() {
    withoutRepository(library);
    WeaveSignals weave = (WeaveSignals) library.getTasks().getByName("weaveSignals");
    assertEquals(
        Set.of(library.file("build/classes/java/main"), library.file("build/classes/groovy/main")),
        weave.getClasses().getFiles());
    assertEquals(
        Set.of(":library:compileJava", ":library:compileGroovy"),
        dependenciesOf(library, "weaveSignals"));
    SourceSet main = sourceSets(library).getByName("main");
    assertEquals(
        library.file("build/classes/signalj/main"),
        main.getOutput().getClassesDirs().getSingleFile());
    for (String user : List.of("classes", "jar", "compileTestJava", "test")) {
      assertTrue(dependenciesOf(library, user).contains(":library:weaveSignals"), user);
    }
    assertTrue(dependenciesOf(library, "test").contains(":library:weaveTestSignals"));
  }

  @Test
  void dependentProjectCompilesAgainstWovenClasses() {
    List.of(library, application).forEach(SignaljPluginTest::withoutRepository);
    FileCollection classpath = sourceSets(application).getByName("main").getCompileClasspath();
    assertEquals(library.file("build/classes/signalj/main"), classpath.getSingleFile());
    assertEquals(Set.of(":library:weaveSignals"), paths(classpath.getBuildDependencies(), null));
  }

  private WeaveSignals compile(String members) throws IOException {
    withoutRepository(library);
    Path source =
        Files.writeString(
            directory.resolve("Model.java"),
            "import signalj.*;\nclass Model { @Signal int a; @Signal int b = a; " + members + "}");
    assertEquals(
        0,
        ToolProvider.getSystemJavaCompiler()
            .run(
                null,
                null,
                null,
                "-proc:none",
                "-d",
                library.file("build/classes/java/main").getPath(),
                source.toString()));
    return (WeaveSignals) library.getTasks().getByName("weaveSignals");
  }

  @Test
  void taskWeavesACopyAndRemovesStaleClasses() throws IOException, InterruptedException {
    WeaveSignals weave = compile("");
    Path woven = Files.createDirectories(library.file("build/classes/signalj/main").toPath());
    Path stale = Files.writeString(woven.resolve("Gone.class"), "");
    weave.weave();
    assertFalse(Files.exists(stale));
    assertTrue(
        Files.readString(woven.resolve("Model.class"), StandardCharsets.ISO_8859_1)
            .contains("signalj$get$b"));
  }

  @Test
  void errorsFailTheTaskWithFileAndLine() throws IOException {
    WeaveSignals weave = compile("void misuse() { b = 1; }");
    assertTrue(
        assertThrows(GradleException.class, weave::weave)
            .getMessage()
            .contains("Model.java:2: error: Model.b"));
  }
}
