package signalj.launcher;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.math.BigInteger;
import java.net.JarURLConnection;
import java.net.URL;
import java.net.URLConnection;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.List;
import java.util.Locale;
import java.util.jar.JarEntry;
import java.util.jar.JarFile;
import java.util.zip.CRC32;

/**
 * Unpacks this platform's binary into the user's own cache. A shared temporary folder would let
 * another user swap it.
 */
final class BundledBinary {
  /** For a user without a home. Only its owner may enter it. */
  private static Path temporary;

  private BundledBinary() {}

  /**
   * Synchronized, because Linux refuses to run a file that a forked thread still has open for
   * writing.
   */
  static synchronized Path unpack() throws IOException {
    String os = System.getProperty("os.name");
    String arch = System.getProperty("os.arch");
    String name = fileName(os.toLowerCase(Locale.ROOT), arch);
    String checksum = checksumOf(name);
    if (checksum == null) {
      throw new IOException(String.format("there is no bundled binary for %s on %s", os, arch));
    }
    Path binary = cacheDirectory(name).resolve(Path.of("signalj-weave", checksum, name));
    if (!isIntact(binary, name, checksum)) {
      write(binary, name, checksum);
    }
    if (temporary != null && binary.startsWith(temporary)) {
      for (Path made : List.of(binary.getParent().getParent(), binary.getParent(), binary)) {
        made.toFile().deleteOnExit();
      }
    }
    return binary;
  }

  private static String fileName(String os, String arch) {
    String processor = arch.equals("x86_64") ? "amd64" : arch.equals("aarch64") ? "arm64" : arch;
    if (os.startsWith("windows")) {
      return String.join("", "signalj-weave-windows-", processor, ".exe");
    }
    return String.join("-", "signalj-weave", os.startsWith("mac") ? "darwin" : os, processor);
  }

  private static Path cacheDirectory(String name) throws IOException {
    boolean windows = name.contains("-windows-");
    String configured = System.getenv(windows ? "LOCALAPPDATA" : "XDG_CACHE_HOME");
    if (configured != null && Path.of(configured).isAbsolute()) {
      return Path.of(configured);
    }
    String standard =
        windows ? "AppData/Local" : name.contains("-darwin-") ? "Library/Caches" : ".cache";
    // For a user id without an account, as in a container, the first is "?" and the second "/".
    for (String home : new String[] {System.getProperty("user.home"), System.getenv("HOME")}) {
      if (home != null && new File(home).isAbsolute() && canHold(Path.of(home, standard))) {
        return Path.of(home, standard);
      }
    }
    if (temporary == null) {
      temporary = Files.createTempDirectory("signalj-weave");
      temporary.toFile().deleteOnExit();
    }
    return temporary;
  }

  private static boolean canHold(Path cache) {
    Path nearest = cache.resolve("signalj-weave");
    while (nearest.getParent() != null && !Files.exists(nearest)) {
      nearest = nearest.getParent();
    }
    return nearest.startsWith(cache.resolve("signalj-weave"))
        || (Files.isDirectory(nearest) && Files.isWritable(nearest));
  }

  /** Looks in a list as sha256sum writes it. */
  private static String checksumOf(String name) throws IOException {
    for (String line : new String(resource("SHA256SUMS"), UTF_8).split("\n", -1)) {
      if (line.endsWith(" ".concat(name))) {
        return line.substring(0, line.indexOf(' '));
      }
    }
    return null;
  }

  /** It goes by the jar's CRC, since SHA-256 is slow in a JVM that has just started. */
  private static boolean isIntact(Path binary, String name, String checksum) throws IOException {
    if (!Files.isRegularFile(binary) || !Files.isExecutable(binary)) {
      return false;
    }
    byte[] content = Files.readAllBytes(binary);
    URLConnection connection = connect(name);
    if (!(connection instanceof JarURLConnection)) {
      return matches(content, checksum);
    }
    CRC32 crc = new CRC32();
    crc.update(content);
    try (JarFile jar = ((JarURLConnection) connection).getJarFile()) {
      JarEntry entry = jar.getJarEntry(((JarURLConnection) connection).getEntryName());
      return entry.getSize() == content.length && entry.getCrc() == crc.getValue();
    }
  }

  private static void write(Path binary, String name, String checksum) throws IOException {
    byte[] content = resource(name);
    if (!matches(content, checksum)) {
      throw new IOException("the bundled " + name + " does not match its checksum");
    }
    Path partial = Files.createTempFile(Files.createDirectories(binary.getParent()), name, ".tmp");
    try {
      Files.write(partial, content);
      if (!partial.toFile().setExecutable(true)) {
        throw new IOException("cannot make " + binary + " executable");
      }
      Files.move(partial, binary, StandardCopyOption.ATOMIC_MOVE);
    } catch (IOException failure) {
      // Windows will not replace a file that another build has just unpacked and is running.
      if (!isIntact(binary, name, checksum)) {
        throw failure;
      }
    } finally {
      Files.deleteIfExists(partial);
    }
  }

  private static boolean matches(byte[] content, String checksum) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(content);
      return new BigInteger(1, digest).equals(new BigInteger(checksum, 16));
    } catch (NoSuchAlgorithmException impossible) {
      throw new AssertionError("every Java platform has SHA-256", impossible);
    }
  }

  private static byte[] resource(String name) throws IOException {
    try (InputStream in = connect(name).getInputStream()) {
      return in.readAllBytes();
    }
  }

  private static URLConnection connect(String name) throws IOException {
    URL url = BundledBinary.class.getResource(name);
    if (url == null) {
      throw new IOException("this launcher was built without " + name);
    }
    URLConnection connection = url.openConnection();
    connection.setUseCaches(false); // A cached connection keeps the jar open in a build daemon.
    return connection;
  }
}
