package signalj.agent;

import static signalj.agent.WeaverProcess.packet;
import static signalj.agent.WeaverProcess.text;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.instrument.ClassFileTransformer;
import java.security.CodeSource;
import java.security.ProtectionDomain;
import java.util.List;

/** Has the weaver look at the application's classes that may touch a signal. */
final class Transformer implements ClassFileTransformer {
  private static final List<String> SKIPPED =
      List.of(
          "java/",
          "jdk/",
          "sun/",
          "signalj/abi/",
          "signalj/internal/",
          "signalj/agent/",
          "signalj/launcher/");

  /** Not System.err: a class that the program's own stream loaded from here would not be woven. */
  private final PrintStream errors =
      new PrintStream(new FileOutputStream(FileDescriptor.err), true);

  private final Loaders loaders = new Loaders();
  private final WeaverProcess weaver;

  Transformer(WeaverProcess weaver) {
    this.weaver = weaver;
  }

  @Override
  public byte[] transform(
      ClassLoader loader,
      String name,
      Class<?> redefined,
      ProtectionDomain domain,
      byte[] original) {
    // A loader need not say which class it defines.
    String known = name == null ? "unnamed" : name;
    try {
      return loader == null || isSkipped(known, domain) ? null : weave(loader, known, original);
    } catch (Throwable failure) {
      errors.println("signalj-agent: " + failure);
      return refuse(known);
    }
  }

  private static boolean isSkipped(String name, ProtectionDomain domain) {
    for (String prefix : SKIPPED) {
      if (name.startsWith(prefix)) {
        return true;
      }
    }
    CodeSource source = domain == null ? null : domain.getCodeSource();
    // A linked image holds the application's modules beside the JDK's.
    String location =
        source == null || source.getLocation() == null ? "" : source.getLocation().toString();
    return location.startsWith("jrt:/java.") || location.startsWith("jrt:/jdk.");
  }

  private byte[] weave(ClassLoader loader, String name, byte[] original) throws IOException {
    for (Loaders.Known gone; (gone = loaders.pollCollected()) != null; ) {
      weaver.exchange(packet("forget", gone.name));
    }
    Loaders.Known known = loaders.find(loader);
    if (!known.screen.mayTouchSignals(loader, name, original)) {
      return null;
    }
    List<byte[]> needed = List.of();
    while (true) {
      List<byte[]> request = packet("weave", known.name, name);
      request.add(original);
      for (byte[] related : needed) {
        request.add(related);
        request.add(known.screen.read(loader, text(related)));
      }
      List<byte[]> reply = weaver.exchange(request);
      errors.print(text(reply.get(1)));
      switch (text(reply.get(0))) {
        case "same":
          return null;
        case "woven":
          return reply.get(2);
        case "need":
          needed = reply.subList(2, reply.size());
          break;
        default:
          return refuse(name);
      }
    }
  }

  /** The JVM would ignore an exception and run the class unwoven, so it gets no class at all. */
  private byte[] refuse(String name) {
    errors.println(
        "signalj-agent: "
            + name.replace('/', '.')
            + " cannot be woven, so loading it fails with a ClassFormatError");
    return new byte[1];
  }
}
