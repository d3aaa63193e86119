package signalj.gradle;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URLConnection;
import java.util.List;
import java.util.concurrent.Callable;
import org.gradle.api.Plugin;
import org.gradle.api.Project;
import org.gradle.api.artifacts.Configuration;
import org.gradle.api.artifacts.ConfigurationVariant;
import org.gradle.api.artifacts.type.ArtifactTypeDefinition;
import org.gradle.api.file.ConfigurableFileCollection;
import org.gradle.api.file.Directory;
import org.gradle.api.file.FileCollection;
import org.gradle.api.provider.Provider;
import org.gradle.api.tasks.SourceSet;
import org.gradle.api.tasks.SourceSetContainer;

/**
 * The plugin {@code signalj}: it adds the runtime, and puts a weave between each source set's
 * compilers and all that uses their classes. It calls only what Gradle 4.4 and 9 both have.
 */
public final class SignaljPlugin implements Plugin<Project> {
  @Override
  public void apply(Project project) {
    String runtime = "signalj:signalj-runtime:" + version();
    project.getPluginManager().apply("java");
    // Gradle 4 has them in a convention and Gradle 9 in an extension. A property is either.
    SourceSetContainer sourceSets = (SourceSetContainer) project.property("sourceSets");
    sourceSets.all(
        sourceSet -> {
          project.getDependencies().add(sourceSet.getImplementationConfigurationName(), runtime);
          addWeave(project, sourceSet);
        });
    // Without the annotation's class, javac warns whoever compiles against a @Signal(SOURCE).
    project
        .getPluginManager()
        .withPlugin("java-library", unused -> project.getDependencies().add("api", runtime));
  }

  private static void addWeave(Project project, SourceSet sourceSet) {
    String task = sourceSet.getTaskName("weave", "signals");
    ConfigurableFileCollection compiled =
        project.files().builtBy(sourceSet.getCompileJavaTaskName());
    Provider<Directory> woven =
        project.getLayout().getBuildDirectory().dir("classes/signalj/" + sourceSet.getName());
    // Late, so that it sees a classpath that the build script replaces.
    Callable<FileCollection> classpath = sourceSet::getCompileClasspath;
    Tasks.add(
        project.getTasks(),
        task,
        WeaveSignals.class,
        weave -> {
          weave.setGroup("build");
          weave.setDescription("Weaves the signals of " + sourceSet + ".");
          weave.connect(compiled, project.files(classpath), woven);
        });
    Tasks.configure(
        project.getTasks(), sourceSet.getClassesTaskName(), classes -> classes.dependsOn(task));
    // By then the plugins of other languages have added their directories.
    afterEvaluation(project, () -> redirect(project, sourceSet, compiled, woven, task));
  }

  private static void afterEvaluation(Project project, Runnable action) {
    if (project.getState().getExecuted()) {
      action.run();
    } else {
      project.afterEvaluate(unused -> action.run());
    }
  }

  /**
   * Moves what the source set's output consists of into {@code compiled}, and puts the woven
   * classes there.
   */
  private static void redirect(
      Project project,
      SourceSet sourceSet,
      ConfigurableFileCollection compiled,
      Provider<Directory> woven,
      String task) {
    ConfigurableFileCollection output =
        (ConfigurableFileCollection) sourceSet.getOutput().getClassesDirs();
    compiled.from(output.getFrom().toArray());
    // Older Gradle does not name the tasks that fill the directories, but the whole output.
    output.getBuiltBy().stream()
        .filter(builder -> builder != sourceSet.getOutput())
        .forEach(compiled::builtBy);
    for (String language : List.of("groovy", "scala", "kotlin")) {
      if (project.getTasks().getNames().contains(sourceSet.getCompileTaskName(language))) {
        compiled.builtBy(sourceSet.getCompileTaskName(language));
      }
    }
    output.setFrom(woven);
    output.builtBy(task);

    // A dependent project may take a variant of bare classes, which points at the compiler's
    // directory.
    for (String name :
        List.of(
            sourceSet.getApiElementsConfigurationName(),
            sourceSet.getRuntimeElementsConfigurationName())) {
      Configuration elements = project.getConfigurations().findByName(name);
      ConfigurationVariant variant =
          elements == null ? null : elements.getOutgoing().getVariants().findByName("classes");
      if (variant != null) {
        variant.getArtifacts().clear();
        variant.artifact(
            woven.get().getAsFile(),
            artifact -> {
              artifact.setType(ArtifactTypeDefinition.JVM_CLASS_DIRECTORY);
              artifact.builtBy(task);
            });
      }
    }
  }

  private static String version() {
    try {
      URLConnection connection = SignaljPlugin.class.getResource("version.txt").openConnection();
      connection.setUseCaches(false); // A cached connection keeps the jar open in the daemon.
      try (InputStream in = connection.getInputStream()) {
        return new String(in.readAllBytes(), UTF_8).strip();
      }
    } catch (IOException failure) {
      throw new UncheckedIOException(failure);
    }
  }
}
