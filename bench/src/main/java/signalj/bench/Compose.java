package signalj.bench;

import static androidx.compose.runtime.SnapshotIntStateKt.mutableIntStateOf;
import static androidx.compose.runtime.SnapshotStateKt.derivedStateOf;
import static androidx.compose.runtime.SnapshotStateKt.mutableStateOf;
import static androidx.compose.runtime.SnapshotStateKt.structuralEqualityPolicy;

import androidx.compose.runtime.MutableIntState;
import androidx.compose.runtime.MutableState;
import androidx.compose.runtime.State;
import androidx.compose.runtime.snapshots.Snapshot;
import androidx.compose.runtime.snapshots.SnapshotStateObserver;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.List;
import java.util.Queue;
import java.util.function.IntConsumer;
import java.util.function.IntSupplier;
import kotlin.Unit;
import kotlin.jvm.functions.Function0;
import kotlin.jvm.functions.Function1;

/**
 * Compose's snapshot state, driven as a user interface drives it: write in the global snapshot,
 * send the notifications, and run the blocks again that they have invalidated.
 */
final class Compose implements Library {
  private final MutableIntState input = mutableIntStateOf(0);
  private final SnapshotStateObserver observer = new SnapshotStateObserver(Function0::invoke);
  private final Queue<Function0<Unit>> invalid = new ArrayDeque<>();

  /** The observer keeps a table for each callback, so all blocks share one. */
  private final Function1<Function0<Unit>, Unit> invalidate =
      block -> {
        invalid.add(block);
        return Unit.INSTANCE;
      };

  Compose() {
    observer.start();
  }

  private void listen(IntSupplier observed, Sink sink) {
    invalid.add(
        () -> {
          sink.accept(observed.getAsInt());
          return Unit.INSTANCE;
        });
    // Writes to a state are reported only once the snapshot that made it has passed.
    Snapshot.Companion.notifyObjectsInitialized();
    settle();
  }

  private void settle() {
    Snapshot.Companion.sendApplyNotifications();
    while (!invalid.isEmpty()) {
      Function0<Unit> block = invalid.remove();
      observer.observeReads(block, invalidate, block);
    }
  }

  private void assign(int value) {
    input.setIntValue(value);
    settle();
  }

  private static IntSupplier derived(Function0<Integer> definition) {
    State<Integer> state = derivedStateOf(definition);
    return state::getValue;
  }

  private static IntSupplier plus(IntSupplier state, int step) {
    return derived(() -> state.getAsInt() + step);
  }

  @Override
  public IntConsumer handler(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(input::getIntValue, sink);
    }
    return this::assign;
  }

  @Override
  public IntConsumer diamond(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      IntSupplier left = derived(() -> input.getIntValue() + 1);
      IntSupplier right = derived(() -> input.getIntValue() * 2);
      listen(derived(() -> left.getAsInt() + right.getAsInt()), sink);
    }
    return this::assign;
  }

  @Override
  public IntConsumer chain(int size, Sink sink) {
    IntSupplier last = input::getIntValue;
    for (int i = 0; i < size; i++) {
      last = plus(last, 1);
    }
    listen(last, sink);
    return this::assign;
  }

  @Override
  public IntConsumer fanOut(int size, Sink sink) {
    for (int i = 0; i < size; i++) {
      listen(plus(input::getIntValue, i), sink);
    }
    return this::assign;
  }

  @Override
  public IntConsumer layers(int size, Sink sink) {
    IntSupplier first = input::getIntValue;
    IntSupplier[] last = {first, plus(first, 1), plus(first, 2), plus(first, 3)};
    for (int i = 0; i < size; i++) {
      IntSupplier[] before = last;
      last =
          new IntSupplier[] {
            plus(before[1], 0),
            derived(() -> before[0].getAsInt() - before[2].getAsInt()),
            derived(() -> before[1].getAsInt() + before[3].getAsInt()),
            plus(before[2], 0)
          };
    }
    IntSupplier[] cells = last;
    listen(() -> Arrays.stream(cells).mapToInt(IntSupplier::getAsInt).sum(), sink);
    return this::assign;
  }

  @Override
  public IntConsumer switching(int size, Sink sink) {
    MutableIntState[] tabs = new MutableIntState[TABS];
    Arrays.setAll(tabs, i -> mutableIntStateOf(Library.tabValue(i)));
    MutableState<MutableIntState> current = mutableStateOf(tabs[0], structuralEqualityPolicy());
    for (int i = 0; i < size; i++) {
      listen(derived(() -> current.getValue().getIntValue()), sink);
    }
    return value -> {
      current.setValue(tabs[value & (TABS - 1)]);
      settle();
    };
  }

  @Override
  public IntConsumer caches(Grid grid, Sink sink) {
    MutableIntState[] inputs = new MutableIntState[grid.sources];
    Arrays.setAll(inputs, i -> mutableIntStateOf(0));
    List<IntSupplier> first =
        Arrays.stream(inputs).<IntSupplier>map(state -> state::getIntValue).toList();
    for (IntSupplier watched :
        grid.build(first, (salt, key, even, odd) -> choice(salt, key, even, odd, sink))) {
      listen(watched, sink);
    }
    Function0<Unit> notify =
        () -> {
          Snapshot.Companion.sendApplyNotifications();
          return Unit.INSTANCE;
        };
    return value -> {
      inputs[grid.sourceFor(value)].setIntValue(value);
      // Checking nested derived states can replace the global snapshot, and Compose then throws as
      // it reads on in the old one. Within observe, it reads in whichever is current.
      Snapshot.Companion.observe(null, written -> Unit.INSTANCE, notify);
      settle();
    };
  }

  private static IntSupplier choice(
      int salt, IntSupplier key, IntSupplier even, IntSupplier odd, Sink sink) {
    return derived(
        () -> {
          int value = key.getAsInt();
          return sink.evaluate(salt, value, (Grid.isEven(value) ? even : odd).getAsInt());
        });
  }
}
