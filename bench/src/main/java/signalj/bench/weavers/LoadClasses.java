package signalj.bench.weavers;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** An application whose start-up consists of loading classes. */
public final class LoadClasses {
  private LoadClasses() {}

  /** Loads a number of the classes that a file names, and prints the names of those. */
  public static void main(String[] arguments) throws IOException, ClassNotFoundException {
    List<String> names = Files.readAllLines(Path.of(arguments[0]));
    int wanted = Integer.parseInt(arguments[1]);
    StringBuilder loaded = new StringBuilder();
    for (int i = 0; wanted > 0; i++) {
      try {
        Class.forName(names.get(i), false, LoadClasses.class.getClassLoader());
        loaded.append(names.get(i)).append('\n');
        wanted--;
      } catch (IllegalAccessError outsideItsModule) {
        // It extends a class that the JDK does not export.
      }
    }
    System.out.print(loaded);
  }
}
