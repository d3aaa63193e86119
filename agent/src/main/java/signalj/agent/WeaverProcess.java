package signalj.agent;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import signalj.launcher.Launcher;

/**
 * The long-lived weaver, and the packets that go to and from it. The Go package internal/agent
 * describes them. The weaver ends when its input does, however this JVM ends.
 */
final class WeaverProcess {
  private static final String PROTOCOL = "1";
  private static final int MAX_PARTS = 1 << 17;

  private final ProcessBuilder builder =
      new ProcessBuilder().redirectError(ProcessBuilder.Redirect.INHERIT);

  /** Null once the weaver has been dismissed. */
  private DataOutputStream requests;

  private DataInputStream replies;
  private Throwable broken;

  WeaverProcess(List<String> options) throws IOException {
    List<String> arguments = new ArrayList<>(options);
    arguments.add(0, "serve-agent");
    connect(Launcher.start(null, arguments, builder));
    Runtime.getRuntime()
        .addShutdownHook(
            new Thread("signalj-agent") {
              @Override
              public void run() {
                dismiss();
              }
            });
  }

  /**
   * A JVM that has a child takes 0.3 s longer to exit. If another shutdown hook still loads a class
   * that needs the weaver, it is started again.
   */
  private synchronized void dismiss() {
    try {
      requests.close();
      requests = null;
    } catch (IOException failure) {
      broken = failure;
    }
  }

  private void connect(Process process) throws IOException {
    requests = new DataOutputStream(process.getOutputStream());
    replies = new DataInputStream(process.getInputStream());
    try {
      List<byte[]> greeting = read();
      if (greeting.size() != 2 || !text(greeting.get(1)).equals(PROTOCOL)) {
        throw new IOException("another protocol");
      }
    } catch (IOException failure) {
      process.destroyForcibly();
      throw new IOException(
          "the weaver did not start, or is of another version than this agent", failure);
    }
  }

  /** No other code runs under this lock, so no class loader's lock is ever taken inside it. */
  synchronized List<byte[]> exchange(List<byte[]> request) throws IOException {
    if (broken == null) {
      try {
        if (requests == null) {
          connect(builder.start());
        }
        write(request);
        return read();
      } catch (Throwable failure) {
        broken = failure; // Part of a packet may be left in the pipe.
      }
    }
    throw new IOException("the weaver process has ended or does not answer", broken);
  }

  private void write(List<byte[]> packet) throws IOException {
    requests.writeInt(packet.size());
    for (byte[] part : packet) {
      requests.writeInt(part.length);
      requests.write(part);
    }
    requests.flush();
  }

  private List<byte[]> read() throws IOException {
    int count = replies.readInt();
    if (count < 0 || count > MAX_PARTS) {
      throw new IOException("not a packet");
    }
    List<byte[]> packet = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      byte[] part = new byte[replies.readInt()];
      replies.readFully(part);
      packet.add(part);
    }
    return packet;
  }

  static String text(byte[] part) {
    return new String(part, UTF_8);
  }

  static List<byte[]> packet(String... parts) {
    List<byte[]> packet = new ArrayList<>();
    for (String part : parts) {
      packet.add(part.getBytes(UTF_8));
    }
    return packet;
  }
}
