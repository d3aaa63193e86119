/**
 * The runtime's implementation. Nothing here is API, and the module does not export it.
 *
 * <p>Nodes and edges are shared between threads. All that one read or update works out lives in a
 * {@link signalj.internal.Visit} of its own thread, so an update of a network whose shape stays the
 * same takes no lock. docs/architecture.md gives the whole design.
 */
package signalj.internal;
