package javatest;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStreamReader;
import java.io.PrintStream;
import java.io.PrintWriter;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * Compiles and runs many small programs in one JVM, for the tests. A request is a line of
 * tab-separated words. The reply is a line with a status and a length, then that much output.
 */
public final class Server {
  private static final Map<String, ClassLoader> COMPILERS = new HashMap<>();

  private Server() {}

  public static void main(String[] args) throws IOException {
    PrintStream replies = System.out;
    BufferedReader requests = new BufferedReader(new InputStreamReader(System.in, UTF_8));
    for (String line = requests.readLine(); line != null; line = requests.readLine()) {
      ByteArrayOutputStream output = new ByteArrayOutputStream();
      PrintStream out = new PrintStream(output, true, UTF_8);
      System.setOut(out);
      System.setErr(out);
      boolean ok = false;
      try {
        String[] words = line.split("\t", -1);
        ok = serve(words[0], words[1], Arrays.copyOfRange(words, 2, words.length), out);
      } catch (Exception failure) {
        failure.printStackTrace(out);
      }
      replies.print(ok + " " + output.size() + "\n");
      output.writeTo(replies);
      replies.flush();
    }
    System.exit(0);
  }

  private static boolean serve(String verb, String path, String[] args, PrintStream out)
      throws IOException, ReflectiveOperationException, InterruptedException, ExecutionException {
    switch (verb) {
      case "javac":
        return ToolProvider.getSystemJavaCompiler().run(null, out, out, args) == 0;
      case "ecj":
        return ecj(path, args, out);
      case "verify":
        return verify(path, Path.of(args[0]), out);
      default:
        run(path, args[0], Arrays.copyOfRange(args, 1, args.length));
        return true;
    }
  }

  private static boolean ecj(String jar, String[] args, PrintStream out)
      throws IOException, ReflectiveOperationException {
    if (!COMPILERS.containsKey(jar)) {
      COMPILERS.put(jar, loader(jar));
    }
    ClassLoader loader = COMPILERS.get(jar);
    Class<?> progress = loader.loadClass("org.eclipse.jdt.core.compiler.CompilationProgress");
    Method compile =
        loader
            .loadClass("org.eclipse.jdt.core.compiler.batch.BatchCompiler")
            .getMethod("compile", String[].class, PrintWriter.class, PrintWriter.class, progress);
    PrintWriter writer = new PrintWriter(out, true, UTF_8);
    return (Boolean) compile.invoke(null, args, writer, writer, null);
  }

  /** Runs a main class on a new thread, which has the default stack size. */
  private static void run(String classpath, String main, String[] args)
      throws IOException, ReflectiveOperationException, InterruptedException, ExecutionException {
    try (URLClassLoader loader = loader(classpath)) {
      Method entry = loader.loadClass(main).getMethod("main", String[].class);
      entry.setAccessible(true); // The launcher does not ask for a public class either.
      FutureTask<Object> task = new FutureTask<>(() -> entry.invoke(null, (Object) args));
      Thread thread = new Thread(task);
      thread.setContextClassLoader(loader);
      thread.start();
      task.get();
    }
  }

  /** Links each class below a directory, which verifies it without running it. */
  private static boolean verify(String classpath, Path root, PrintStream out) throws IOException {
    List<String> failures = new ArrayList<>();
    int verified = 0;
    try (URLClassLoader loader = loader(classpath);
        Stream<Path> files = Files.walk(root)) {
      for (Path file : files.toArray(Path[]::new)) {
        String name = root.relativize(file).toString().replace(File.separatorChar, '.');
        if (name.endsWith(".class") && !name.contains("-")) {
          try {
            // HotSpot links a class before it lists its methods.
            Method[] unused =
                loader.loadClass(name.substring(0, name.lastIndexOf('.'))).getDeclaredMethods();
            verified++;
          } catch (ClassNotFoundException | LinkageError failure) {
            failures.add(name + ": " + failure);
          }
        }
      }
    }
    out.print(failures.isEmpty() ? Integer.toString(verified) : String.join("\n", failures));
    return failures.isEmpty();
  }

  /** The JVM verifies what such a loader defines. */
  private static URLClassLoader loader(String classpath) throws IOException {
    List<URL> urls = new ArrayList<>();
    for (String entry : classpath.split(File.pathSeparator, -1)) {
      urls.add(Path.of(entry).toUri().toURL());
    }
    return new URLClassLoader(urls.toArray(new URL[0]), ClassLoader.getPlatformClassLoader());
  }
}
