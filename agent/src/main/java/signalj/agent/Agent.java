package signalj.agent;

import java.io.IOException;
import java.lang.instrument.Instrumentation;
import java.util.ArrayList;
import java.util.List;
import signalj.launcher.Launcher;

/** The entry point of {@code -javaagent:signalj-agent.jar[=include=GLOB,exclude=GLOB,...]}. */
public final class Agent {
  private static final int USAGE = 2;

  private Agent() {}

  /** Starts the weaver, or ends the JVM: the program must not run unwoven. */
  public static void premain(String options, Instrumentation instrumentation) {
    try {
      instrumentation.addTransformer(new Transformer(new WeaverProcess(parse(options))));
    } catch (IOException | IllegalArgumentException failure) {
      // An exception from here would abort the JVM with a crash report.
      System.err.println("signalj-agent: " + failure.getMessage());
      System.exit(USAGE);
    }
  }

  private static List<String> parse(String options) {
    List<String> includes = new ArrayList<>();
    List<String> excludes = new ArrayList<>();
    List<String> suppress = new ArrayList<>();
    // A comma in braces belongs to a glob.
    for (String option :
        options == null || options.isEmpty() ? new String[0] : options.split(",(?![^{]*})", -1)) {
      String value = option.substring(option.indexOf('=') + 1);
      if (option.startsWith("include=")) {
        includes.add(value);
      } else if (option.startsWith("exclude=")) {
        excludes.add(value);
      } else if (option.startsWith("suppress=")) {
        suppress.add(value);
      } else {
        throw new IllegalArgumentException(
            "unknown option '"
                + option
                + "'; write include=GLOB, exclude=GLOB or suppress=CODE, separated by commas");
      }
    }
    return Launcher.arguments(includes, excludes, suppress);
  }
}
