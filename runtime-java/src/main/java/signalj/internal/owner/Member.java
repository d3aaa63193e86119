package signalj.internal.owner;

import signalj.internal.value.Value;

/** Something that belongs to a network. */
public abstract class Member extends Value {
  /** Its network, or one that has been merged into that. */
  public Network network = Network.shared();

  /** When it was last updated, by the clock of its network. */
  public long changed;

  /** Any thread may shorten the path, since every ancestor leads to the root. */
  public final Network network() {
    Network root = network;
    if (root.parent != null) {
      while (root.parent != null) {
        root = root.parent;
      }
      network = root;
    }
    return root;
  }
}
