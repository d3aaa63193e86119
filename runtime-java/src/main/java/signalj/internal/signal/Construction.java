package signalj.internal.signal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import signalj.internal.graph.Context;
import signalj.internal.graph.Derived;
import signalj.internal.graph.Node;
import signalj.internal.graph.Reader;
import signalj.internal.graph.Reads;
import signalj.internal.value.Values;

/**
 * A constructor that a definition or an effect is running. What it reads of its own object is taken
 * back when it ends, or else editing a new object would replace it.
 */
public final class Construction {
  /** The constructor that has called this one, or null. */
  private final Construction outer;

  /** The object, and the collections that its constructor has made. Null between constructors. */
  private final List<Object> owners;

  /** Where its reads begin. A superclass that is not woven may have made some before it said so. */
  private long firstRead;

  /** Where the reads of the next constructor that it calls may begin. */
  private long nextRead;

  private Construction(Construction outer, Object object) {
    this.outer = outer;
    owners = object == null ? null : new ArrayList<>(List.of(object));
  }

  private static Reads reads() {
    Reader tracker = Context.tracker();
    return tracker instanceof Reads ? (Reads) tracker : null;
  }

  /** Follows the call of a superclass's constructor. */
  public static void begin(Object object) {
    Reads reads = reads();
    if (reads != null) {
      Construction caller = (Construction) reads.constructions;
      Construction begun =
          new Construction(caller != null ? caller : new Construction(null, null), object);
      begun.firstRead = begun.outer.nextRead;
      begun.nextRead = reads.place();
      reads.constructions = begun;
    }
  }

  /** Comes at the end of a constructor. Those that have thrown meanwhile end with it. */
  public static void end(Object object) {
    Reads reads = reads();
    Construction ended = reads == null ? null : (Construction) reads.constructions;
    while (ended != null && (ended.owners == null || ended.owners.get(0) != object)) {
      ended = ended.outer;
    }
    if (ended != null) {
      Set<Object> own = Values.identitySet();
      own.addAll(ended.owners);
      reads.replace(ended.firstRead, node -> belongsTo(node, own));
      ended.outer.nextRead = reads.place();
      reads.constructions = ended.outer;
      if (ended.outer.owners != null) {
        ended.outer.owners.addAll(ended.owners.subList(1, ended.owners.size()));
      }
    }
  }

  /** Hears of a new collection, whose nodes count as signals of the object. */
  public static void made(Object collection) {
    Reads reads = reads();
    Construction running = reads == null ? null : (Construction) reads.constructions;
    if (running != null && running.owners != null) {
      running.owners.add(collection);
    }
  }

  /** An operator, and its argument, has no owner. It counts if it follows such an object. */
  private static boolean belongsTo(Node node, Set<Object> own) {
    if (node instanceof Stateful || node.is(Composite.NAMELESS)) {
      return ((Derived) node).inputs(false).stream().anyMatch(input -> belongsTo(input, own));
    }
    return own.contains(node.owner);
  }
}
