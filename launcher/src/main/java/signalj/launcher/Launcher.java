package signalj.launcher;

import java.io.File;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Starts the weaver's binary. */
public final class Launcher {
  private static final String PROPERTY = "signalj.weaver";
  private static final String VARIABLE = "SIGNALJ_WEAVER";
  private static final String ADVICE =
      "Name a signalj-weave binary that can run here in the environment variable SIGNALJ_WEAVER or"
          + " the system property signalj.weaver.";

  private Launcher() {}

  /** The binary that the user has chosen instead of the bundled one, or null. */
  public static File override() {
    String path = System.getProperty(PROPERTY, System.getenv(VARIABLE));
    return path == null || path.isEmpty() ? null : new File(path).getAbsoluteFile();
  }

  /** Starts a process with the builder's settings. Without an executable it picks one itself. */
  public static Process start(File executable, List<String> arguments, ProcessBuilder builder)
      throws IOException {
    try {
      File chosen = executable != null ? executable : override();
      List<String> command = new ArrayList<>(arguments);
      command.add(0, chosen != null ? chosen.getPath() : BundledBinary.unpack().toString());
      return builder.command(command).start();
    } catch (IOException failure) {
      throw new IOException(
          "cannot start the weaver: " + describe(failure) + ". " + ADVICE, failure);
    }
  }

  /** The message of a file system's exception is often only the path. */
  private static String describe(IOException failure) {
    return failure.getClass() == IOException.class ? failure.getMessage() : failure.toString();
  }

  /** The arguments that pass globs, and warnings to silence, to the weaver. */
  public static List<String> arguments(
      List<String> includes, List<String> excludes, List<String> suppress) {
    List<String> arguments = new ArrayList<>();
    for (String glob : includes) {
      arguments.add("--include=".concat(glob));
    }
    for (String glob : excludes) {
      arguments.add("--exclude=".concat(glob));
    }
    for (String warning : suppress) {
      arguments.add("--suppress=".concat(warning));
    }
    return arguments;
  }
}
