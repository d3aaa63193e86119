/**
 * Binds signals to JavaFX. {@link signalj.javafx.FxSignals} adapts properties and lists, and {@link
 * signalj.javafx.FxControls} binds controls and windows.
 */
package signalj.javafx;
