/** Binds signals to Swing. */
module signalj.swing {
  requires transitive java.desktop;
  requires transitive signalj;

  exports signalj.swing;
}
