/** Binds signals to JavaFX. Only {@code FxControls} needs more of it than {@code javafx.base}. */
module signalj.javafx {
  requires transitive javafx.base;
  requires transitive signalj;
  requires static javafx.controls;

  exports signalj.javafx;
}
