package signalj;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Makes a field or local variable a signal.
 *
 * <pre>{@code
 * class Order {
 *   @Signal int count = 1;          // a source: each assignment is an update
 *   @Signal int price = count * 30; // a composite: it follows count
 * }
 * }</pre>
 *
 * <p>The annotation takes effect when {@code signalj-weave} has rewritten the compiled classes: the
 * one that declares the signal, and each that touches it.
 */
@Documented
@Target({ElementType.FIELD, ElementType.TYPE_USE})
@Retention(RetentionPolicy.CLASS)
public @interface Signal {
  /**
   * Overrides the inferred kind.
   *
   * @return the kind of the signal
   */
  Kind value() default Kind.INFERRED;

  /**
   * Makes only a different value an update, by {@link java.util.Objects#equals}. What depends on
   * nothing else that is updated is then not updated either.
   *
   * @return whether an equal value is held back
   */
  boolean distinct() default false;

  /**
   * Silences the weaver's warnings about this signal, such as {@code "feedback-loop"} for one that
   * a handler clamps.
   *
   * @return the codes of the warnings
   */
  String[] suppress() default {};

  /** What a signal does with its initializer. */
  enum Kind {
    /** A composite if the initializer reads a signal, otherwise a source. */
    INFERRED,
    /** Holds a value and may be assigned. The initializer gives the starting value, once. */
    SOURCE,
    /** Gives, at each read, what its initializer would give now. It cannot be assigned. */
    COMPOSITE,
    /** A composite that keeps its value until something it depends on is updated. */
    CACHED
  }
}
