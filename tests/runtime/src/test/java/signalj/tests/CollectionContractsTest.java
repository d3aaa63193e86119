package signalj.tests;

import static com.google.common.collect.testing.features.CollectionFeature.ALLOWS_NULL_VALUES;
import static com.google.common.collect.testing.features.CollectionFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION;
import static com.google.common.collect.testing.features.CollectionFeature.KNOWN_ORDER;
import static com.google.common.collect.testing.features.CollectionFeature.SERIALIZABLE;
import static com.google.common.collect.testing.features.CollectionSize.ANY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static signalj.Signals.effect;

import com.google.common.collect.testing.ListTestSuiteBuilder;
import com.google.common.collect.testing.MapTestSuiteBuilder;
import com.google.common.collect.testing.SetTestSuiteBuilder;
import com.google.common.collect.testing.TestStringListGenerator;
import com.google.common.collect.testing.TestStringMapGenerator;
import com.google.common.collect.testing.TestStringSetGenerator;
import com.google.common.collect.testing.features.CollectionFeature;
import com.google.common.collect.testing.features.Feature;
import com.google.common.collect.testing.features.ListFeature;
import com.google.common.collect.testing.features.MapFeature;
import com.google.common.collect.testing.features.SetFeature;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import junit.framework.TestFailure;
import junit.framework.TestResult;
import junit.framework.TestSuite;
import org.junit.jupiter.api.Test;
import signalj.ListEdit;
import signalj.SignalList;
import signalj.SignalMap;
import signalj.SignalSet;

/**
 * Runs Guava's suites for the collection interfaces. Whatever they do to a collection, an effect
 * and an edit handler on it must end up with its content.
 */
class CollectionContractsTest {
  private final List<Runnable> checks = new ArrayList<>();

  private void follow(Supplier<String> read) {
    String[] seen = new String[1];
    effect(() -> seen[0] = read.get());
    checks.add(() -> assertEquals(read.get(), seen[0]));
  }

  private SignalList<String> followedList(String... elements) {
    SignalList<String> list = new SignalList<>(Arrays.asList(elements));
    List<String> copy = new ArrayList<>(list);
    list.onEdit(
        edits -> {
          for (ListEdit<String> edit : edits) {
            copy.subList(edit.index(), edit.index() + edit.removed().size()).clear();
            copy.addAll(edit.index(), edit.added());
          }
        });
    checks.add(() -> assertEquals(list, copy));
    follow(list::toString);
    follow(() -> "" + list.size());
    return list;
  }

  private void run(TestSuite suite) {
    TestResult result = new TestResult();
    suite.run(result);
    List<TestFailure> failures = Collections.list(result.failures());
    failures.addAll(Collections.list(result.errors()));
    assertEquals(List.of(), failures.stream().map(TestFailure::trace).limit(3).toList());
    assertTrue(result.runCount() > 100, "only " + result.runCount() + " tests");
    checks.forEach(Runnable::run);
  }

  private void runList(Function<String[], List<String>> make, Feature<?>... features) {
    TestStringListGenerator generator =
        new TestStringListGenerator() {
          @Override
          protected List<String> create(String[] elements) {
            return make.apply(elements);
          }
        };
    run(
        ListTestSuiteBuilder.using(generator)
            .named("list")
            .withFeatures(ANY, ALLOWS_NULL_VALUES)
            .withFeatures(features)
            .createTestSuite());
  }

  @Test
  void list() {
    runList(
        this::followedList,
        ListFeature.GENERAL_PURPOSE,
        FAILS_FAST_ON_CONCURRENT_MODIFICATION,
        SERIALIZABLE);
  }

  @Test
  void sublist() {
    runList(
        elements -> {
          SignalList<String> list = followedList("before", "after");
          list.addAll(1, Arrays.asList(elements));
          return list.subList(1, 1 + elements.length);
        },
        ListFeature.GENERAL_PURPOSE,
        FAILS_FAST_ON_CONCURRENT_MODIFICATION);
  }

  @Test
  void filtered() {
    runList(
        elements -> {
          SignalList<String> list = followedList(elements);
          list.add(elements.length / 2, "hidden");
          return list.filtered(element -> !"hidden".equals(element));
        });
  }

  @Test
  void sorted() {
    runList(elements -> followedList(elements).sorted(Comparator.comparing(unused -> 0)));
  }

  @Test
  void mappedOverSorted() {
    runList(
        elements ->
            new SignalList<>(IntStream.range(0, elements.length).boxed().toList())
                .sorted(Comparator.reverseOrder())
                .mapped(index -> elements[elements.length - 1 - index]));
  }

  @Test
  void set() {
    TestStringSetGenerator generator =
        new TestStringSetGenerator() {
          @Override
          protected Set<String> create(String[] elements) {
            Set<String> set = new SignalSet<>(Arrays.asList(elements));
            follow(set::toString);
            follow(() -> "" + set.size());
            samples().forEach(sample -> follow(() -> "" + set.contains(sample)));
            return set;
          }
        };
    run(
        SetTestSuiteBuilder.using(generator)
            .named("set")
            .withFeatures(
                ANY,
                SetFeature.GENERAL_PURPOSE,
                ALLOWS_NULL_VALUES,
                KNOWN_ORDER,
                FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                SERIALIZABLE)
            .createTestSuite());
  }

  @Test
  void map() {
    TestStringMapGenerator generator =
        new TestStringMapGenerator() {
          @Override
          protected Map<String, String> create(Map.Entry<String, String>[] entries) {
            Map<String, String> map = new SignalMap<>();
            Arrays.stream(entries).forEach(entry -> map.put(entry.getKey(), entry.getValue()));
            follow(map::toString);
            follow(() -> "" + map.size());
            samples().forEach(sample -> follow(() -> map.getOrDefault(sample.getKey(), "absent")));
            return map;
          }
        };
    run(
        MapTestSuiteBuilder.using(generator)
            .named("map")
            .withFeatures(
                ANY,
                MapFeature.GENERAL_PURPOSE,
                MapFeature.ALLOWS_NULL_KEYS,
                MapFeature.ALLOWS_NULL_VALUES,
                MapFeature.ALLOWS_ANY_NULL_QUERIES,
                MapFeature.FAILS_FAST_ON_CONCURRENT_MODIFICATION,
                CollectionFeature.SUPPORTS_ITERATOR_REMOVE,
                KNOWN_ORDER,
                SERIALIZABLE)
            .createTestSuite());
  }
}
