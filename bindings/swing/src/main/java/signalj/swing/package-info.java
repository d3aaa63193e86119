/** Binds signals to Swing. {@link signalj.swing.SwingSignals} has all the ways in. */
package signalj.swing;
