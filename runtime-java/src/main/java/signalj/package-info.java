/**
 * Reactive fields for plain Java. Mark variables with {@link signalj.Signal}, react to them through
 * {@link signalj.Signals}, and run {@code signalj-weave} over the compiled classes.
 */
package signalj;
