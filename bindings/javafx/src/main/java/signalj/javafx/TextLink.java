package signalj.javafx;

import java.util.Objects;
import java.util.function.Function;
import javafx.scene.control.TextInputControl;
import signalj.SourceRef;

/** A text control and a source, with a conversion that may fail on what is half typed. */
final class TextLink<T> extends Link<String, T> {
  private final TextInputControl field;
  private final Function<? super String, ? extends T> parse;
  private final Function<? super T, String> format;

  /** The source's value as text, when it was last shown or typed. */
  private String known;

  private boolean isTyped;
  private boolean isParsed;

  TextLink(
      TextInputControl field,
      SourceRef<T> source,
      Function<? super String, ? extends T> parse,
      Function<? super T, String> format) {
    super(field.textProperty(), source);
    this.field = field;
    this.parse = parse;
    this.format = format;
  }

  @Override
  void start() {
    super.start();
    listen(
        field.focusedProperty(),
        () -> {
          // Its window may only have been sent to the back.
          if (field.getScene() == null || field.getScene().getFocusOwner() != field) {
            isTyped = false;
            refresh();
          }
        });
  }

  private String textOf(T value) {
    return value == null ? "" : format.apply(value);
  }

  @Override
  void take(String entered) {
    isTyped = true;
    isParsed = false;
    T value;
    try {
      value = parse.apply(Objects.toString(entered, ""));
    } catch (RuntimeException unfinished) {
      return;
    }
    isParsed = true;
    known = textOf(value);
    source.set(value);
  }

  @Override
  void show(T value) {
    String wanted = textOf(value);
    boolean stays = isTyped && (wanted.equals(known) || (!isParsed && field.isFocused()));
    known = wanted;
    if (!stays && !wanted.equals(field.getText())) {
      replace(Objects.toString(field.getText(), ""), wanted);
    }
    isTyped = stays;
  }

  private void replace(String old, String next) {
    int anchor = moved(field.getAnchor(), old, next);
    int caret = moved(field.getCaretPosition(), old, next);
    field.setText(next);
    field.selectRange(anchor, caret);
  }

  /** A place stays where it is, unless all that has changed lies before it. */
  private static int moved(int place, String old, String next) {
    boolean staysFromStart =
        next.startsWith(old.substring(0, place)) && (place < old.length() || place == 0);
    return !staysFromStart && next.endsWith(old.substring(place))
        ? next.length() - old.length() + place
        : place;
  }
}
