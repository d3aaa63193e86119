/**
 * The runtime. Nothing here is API. Each package uses only those before it: {@code value}, {@code
 * call}, {@code owner}, {@code graph}, {@code scope}, {@code signal}, {@code subscribe}, {@code
 * operator}, {@code collection}, {@code view}, {@code reflect} and {@code inspect}.
 *
 * <h2>One update</h2>
 *
 * <p>{@code Update.assign} owns the source's network, marks all that observes the source, and
 * stores the value. {@code Pass} settles each marked node that has a handler or is an operator: it
 * checks the node's inputs in order, and evaluates it if one has changed since it was last checked.
 * {@code Calls} lists the handlers, and calls them once the network is released. A batch marks at
 * each assignment, and does the rest at its end. A read of a stale cache is a pass without marks or
 * calls.
 *
 * <h2>Invariants</h2>
 *
 * <ol>
 *   <li>Nodes that an edge has joined are in one network. A thread owns at most one network, but
 *       for the moment in which it joins two, and lends that one while it waits for another.
 *   <li>No user code runs while a network is owned, unless the weaver has proved that it cannot
 *       block. The network is lent instead, and a thread that has waited long may take it over.
 *   <li>An evaluation counts only if no assignment was made in its network while it ran. Until then
 *       it writes nothing but its own {@code Reads}.
 *   <li>An update that was taken over is settled before the next value is stored, so each update
 *       has its own values. Its handlers are left to its thread.
 *   <li>Marks come before the store, and a node is declared up to date last. So an operation that a
 *       lack of stack or heap cuts short leaves too much in doubt, and never too little.
 *   <li>A node is up to date if it was checked since an assignment last reached it. If its edges
 *       are detached, nothing reaches it, and it must have been checked since the clock last moved.
 *   <li>A change has a later time than the last check of any dependent. Where no assignment has
 *       seen to that, as when a failure has gone, the clock is moved first.
 *   <li>An edge is strong only if it leads to a handler.
 *   <li>A handler is claimed while the network is owned, and that fixes the order of its calls.
 * </ol>
 *
 * <h2>What guards each field</h2>
 *
 * <ul>
 *   <li>The owner of the network writes all fields of {@code Node}, {@code Derived}, {@code Edge}
 *       and {@code Handler}, the state of operators and views, and the network's clock. Without
 *       owning it, a thread may ask {@code Derived.isClean} and then read the value, and an effect
 *       may read the time of a change and then a value. The owner writes those in the opposite
 *       order, behind a fence.
 *   <li>{@code Network.word} changes hands by compare-and-set. It counts, so no word comes twice.
 *   <li>{@code Context}, {@code Hold}, {@code Pass}, {@code Path}, {@code Links}, {@code Reads} and
 *       {@code Batch} belong to one thread. Whoever takes over reads the hold, which stands still
 *       while it is lent.
 *   <li>An {@code Update} belongs to the owner of the network until it is settled, and then to its
 *       thread.
 *   <li>Only the thread that has claimed a {@code Callee} calls it, and gives the claim up by
 *       compare-and-set, which fails if a call has been left. Its monitor guards its backlog.
 *   <li>A collection's {@code Content} guards the elements by its monitor. A write owns the network
 *       first, if there is one.
 *   <li>Scopes, timers, requests and executors' queues each have a monitor, and run no user code
 *       under it.
 * </ul>
 */
package signalj.internal;
