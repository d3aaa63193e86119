package signalj.tests.desktop;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.batch;
import static signalj.Signals.count;
import static signalj.Signals.ref;
import static signalj.Signals.scope;
import static signalj.swing.SwingSignals.bindSelection;
import static signalj.swing.SwingSignals.column;
import static signalj.swing.SwingSignals.comboBoxModel;
import static signalj.swing.SwingSignals.listModel;
import static signalj.swing.SwingSignals.tableModel;
import static signalj.tests.desktop.Watchdog.edt;
import static signalj.tests.desktop.Watchdog.onEdt;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import javax.swing.DefaultListModel;
import javax.swing.JComboBox;
import javax.swing.JList;
import javax.swing.JTable;
import javax.swing.JTextField;
import javax.swing.event.TableModelEvent;
import javax.swing.event.TableModelListener;
import javax.swing.table.TableModel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import signalj.LiveList;
import signalj.Signal;
import signalj.SignalList;
import signalj.Subscription;

@ExtendWith(Watchdog.class)
class SwingModelsTest {
  private final SignalList<Item> list =
      new SignalList<>(IntStream.range(0, 40).mapToObj(i -> new Item(2 * i)).toList());
  private final LiveList<Item> view = Item.evenInOrder(list);
  private final AtomicInteger reads = new AtomicInteger();

  @Signal Item selected;
  @Signal final int selections = count(selected);

  private TableModel modelOf(LiveList<Item> rows) {
    return tableModel(
        rows,
        List.of(column("Item", String.class, this::describe, (item, text) -> item.label = text)));
  }

  private String describe(Item item) {
    reads.incrementAndGet();
    return item.toString();
  }

  /** Knows of a model only what its events say. */
  private static final class Replay implements TableModelListener {
    final List<Object> rows = new ArrayList<>();
    final List<String> events = new ArrayList<>();

    Replay(TableModel model) {
      model.addTableModelListener(this);
      IntStream.range(0, model.getRowCount()).forEach(row -> rows.add(model.getValueAt(row, 0)));
    }

    @Override
    public void tableChanged(TableModelEvent event) {
      Watchdog.requireEdt();
      TableModel model = (TableModel) event.getSource();
      int first = event.getFirstRow();
      int end = event.getLastRow() + 1;
      events.add("-~+".charAt(event.getType() + 1) + "" + first + ".." + event.getLastRow());
      if (event.getType() != TableModelEvent.INSERT) {
        rows.subList(first, end).clear();
      }
      if (event.getType() != TableModelEvent.DELETE) {
        rows.addAll(
            first, IntStream.range(first, end).mapToObj(row -> model.getValueAt(row, 0)).toList());
      }
      if (rows.size() != model.getRowCount()) {
        throw new IllegalStateException("the model is ahead of its events");
      }
    }
  }

  private static void assertShows(LiveList<Item> rows, Replay replay) {
    edt(() -> {});
    edt(() -> assertEquals(rows.stream().map(Item::toString).toList(), replay.rows));
  }

  @Test
  void eventsNameOnlyTheChangedRows() {
    edt(
        () -> {
          Replay replay = new Replay(modelOf(view));
          list.get(3).label = "x";
          list.get(3).label = "x";
          list.get(5).key = 1;
          list.get(0).key = 100;
          assertEquals(List.of("~3..3", "-5..5", "-0..0", "+38..38"), replay.events);
        });
  }

  @Test
  void eventsReplayToTheListWhicheverThreadEdits() {
    Random random = new Random(1);
    Replay ofList = onEdt(() -> new Replay(modelOf(list)));
    Replay ofView = onEdt(() -> new Replay(modelOf(view)));
    for (int round = 0; round < 150; round++) {
      edt(() -> Item.editAtRandom(list, random));
      CompletableFuture<Replay> late =
          CompletableFuture.supplyAsync(() -> onEdt(() -> new Replay(modelOf(view))));
      random.ints(10).forEach(unused -> Item.editAtRandom(list, random));
      assertShows(view, late.join());
      assertShows(list, ofList);
      assertShows(view, ofView);
    }
  }

  @Test
  void blockedThreadIsNotFlooded() {
    Replay replay = onEdt(() -> new Replay(modelOf(view)));
    Random random = new Random(2);
    Runnable flood =
        () -> random.ints(100_000, 0, 40).forEach(at -> list.get(at).key = random.nextInt(100));
    edt(() -> CompletableFuture.runAsync(flood).join());
    assertShows(view, replay);
    assertTrue(replay.events.size() <= 4, replay.events.size() + " events");
    list.get(0).key = 200;
    assertShows(view, replay);
  }

  @Test
  void listenerMayEditTheList() {
    TableModel model = modelOf(list);
    Replay replay = onEdt(() -> new Replay(model));
    edt(() -> model.addTableModelListener(unused -> list.removeIf(item -> item.key < 0)));
    list.addAll(List.of(new Item(-1), new Item(7)));
    assertShows(list, replay);
    assertEquals(41, list.size());
  }

  @Test
  void modelObservesOnlyForListenersAndInItsScope() {
    List<TableModel> made = new ArrayList<>();
    Subscription owner = scope(() -> made.add(modelOf(list)));
    TableModel model = made.get(0);
    edt(() -> model.removeTableModelListener(new Replay(model)));
    reads.set(0);
    list.get(0).key = 1;
    assertEquals("0 1", reads + " " + model.getValueAt(0, 0));
    List<Replay> replays = new ArrayList<>();
    edt(() -> scope(() -> replays.add(new Replay(model))).close());
    list.get(0).key = 2;
    assertShows(list, replays.get(0));
    owner.close();
    reads.set(0);
    list.get(0).key = 3;
    assertEquals("0 2", reads + " " + onEdt(() -> model.getValueAt(0, 0)));
  }

  @Test
  void selectionStaysWithItsElement() {
    JTable table = onEdt(() -> new JTable(modelOf(view)));
    JList<Item> names = onEdt(() -> new JList<>(listModel(view)));
    bindSelection(table, ref(selected));
    bindSelection(names, ref(selected));
    edt(() -> table.setRowSelectionInterval(2, 2));
    Item chosen = list.get(2);
    chosen.key = 100;
    assertEquals("39 39", onEdt(() -> table.getSelectedRow() + " " + names.getSelectedIndex()));
    batch(() -> IntStream.range(0, 20).forEach(i -> list.get(2 * i + 1).key = 1));
    assertEquals("19 19", onEdt(() -> table.getSelectedRow() + " " + names.getSelectedIndex()));
    assertSame(chosen, selected);
    assertEquals(1, selections);
    chosen.key = 1;
    assertNull(onEdt(() -> selected));
    Item coming = new Item(-2);
    selected = coming;
    list.add(coming);
    assertEquals("0 0", onEdt(() -> table.getSelectedRow() + " " + names.getSelectedIndex()));
  }

  @Test
  void editorStaysWithItsRow() {
    Item edited = list.get(5);
    edt(
        () -> {
          JTable table = new JTable(modelOf(view));
          table.editCellAt(5, 0);
          ((JTextField) table.getEditorComponent()).setText("typed");
          list.remove(0);
          edited.key = 100;
          table.getCellEditor().stopCellEditing();
          table.editCellAt(0, 0);
          list.set(0, new Item(0));
          assertNull(table.getCellEditor());
          table.editCellAt(0, 0);
          list.remove(0);
          assertNull(table.getCellEditor());
        });
    assertEquals(List.of(edited), list.filtered(item -> !item.label.isEmpty()));
  }

  @Test
  void cellThatThrowsIsEmptyAndStopsNoOther() {
    Replay replay =
        onEdt(
            () ->
                new Replay(
                    tableModel(list, List.of(column("", int.class, item -> 6 / (item.key + 1))))));
    list.get(0).key = -1;
    list.get(1).key = 0;
    assertEquals("[null, 6]", onEdt(() -> replay.rows.subList(0, 2).toString()));
    assertEquals(1, Watchdog.FAILURES.size());
    Watchdog.FAILURES.clear();
    list.get(0).key = 1;
    assertEquals(3, onEdt(() -> replay.rows.get(0)));
  }

  @Test
  void sorterLeavesTheSourceAlone() {
    JTable table = onEdt(() -> new JTable(modelOf(list)));
    bindSelection(table, ref(selected));
    edt(
        () -> {
          table.setAutoCreateRowSorter(true);
          table.setRowSelectionInterval(2, 2);
          table.getRowSorter().toggleSortOrder(0);
          assertEquals("4 1", table.getValueAt(table.getSelectedRow(), 0) + " " + selections);
        });
  }

  @Test
  void selectionFollowsAnOrdinaryModel() {
    DefaultListModel<Item> model = new DefaultListModel<>();
    JList<Item> names = onEdt(() -> new JList<>(model));
    selected = list.get(1);
    bindSelection(names, ref(selected));
    Supplier<String> state = () -> selected + " at " + names.getSelectedIndex();
    edt(() -> model.addAll(list));
    assertEquals("2 at 1", onEdt(state));
    edt(() -> model.add(1, new Item(7)));
    assertEquals("2 at 2", onEdt(state));
    edt(
        () -> {
          model.add(0, new Item(9));
          names.setSelectedIndex(0);
        });
    assertEquals("9 at 0", onEdt(state));
    edt(() -> model.set(0, new Item(11)));
    assertEquals("null at -1", onEdt(state));
  }

  @Test
  void choiceOutlastsARefillAndEndsWithItsElement() {
    JComboBox<Item> box = onEdt(() -> new JComboBox<>(comboBoxModel(list)));
    bindSelection(box, ref(selected));
    edt(() -> box.setSelectedIndex(1));
    list.setAll(List.of(list.get(5), list.get(4), list.get(1)));
    assertEquals("2 at 2", onEdt(() -> selected + " at " + box.getSelectedIndex()));
    list.remove(2);
    assertEquals("null at -1", onEdt(() -> selected + " at " + box.getSelectedIndex()));
  }
}
