package signalj.swing;

import java.awt.event.FocusAdapter;
import java.awt.event.FocusEvent;
import java.awt.event.FocusListener;
import java.util.Optional;
import java.util.function.Function;
import javax.swing.text.JTextComponent;
import signalj.SourceRef;

/** A text component and a source, with a conversion that may fail on what is half typed. */
final class TextBinding<T> {
  private final JTextComponent field;
  private final SourceRef<T> source;
  private final Function<? super String, ? extends T> parse;
  private final Function<? super T, String> format;
  private final TwoWay<String> link;

  /** The source's value as text, when it was last shown or typed. */
  private String known;

  private boolean isTyped;

  TextBinding(
      JTextComponent field,
      SourceRef<T> source,
      Function<? super String, ? extends T> parse,
      Function<? super T, String> format) {
    this.field = field;
    this.source = source;
    this.parse = parse;
    this.format = format;
    link =
        new TwoWay<>(
            SourceRef.of(() -> textOf(source.get()), this::take), field::getText, this::show);
  }

  void start() {
    link.start();
    TextEdits.follow(field.getDocument(), link::edited);
    FocusListener tidy =
        new FocusAdapter() {
          @Override
          public void focusLost(FocusEvent event) {
            if (!event.isTemporary()) {
              isTyped = false;
              link.refresh();
            }
          }
        };
    field.addFocusListener(tidy);
    Edt.undo(() -> field.removeFocusListener(tidy));
  }

  private String textOf(T value) {
    return value == null ? "" : format.apply(value);
  }

  private Optional<Parsed<T>> tryToParse(String text) {
    try {
      return Optional.of(new Parsed<>(parse.apply(text)));
    } catch (RuntimeException unfinished) {
      return Optional.empty();
    }
  }

  /** A value that may be null. */
  private static final class Parsed<T> {
    final T value;

    Parsed(T value) {
      this.value = value;
    }
  }

  private void take(String text) {
    isTyped = true;
    tryToParse(text)
        .ifPresent(
            parsed -> {
              known = textOf(parsed.value);
              source.set(parsed.value);
            });
  }

  private void show(String wanted) {
    boolean isNews = !wanted.equals(known);
    known = wanted;
    boolean stays =
        isTyped
            && tryToParse(field.getText())
                .map(parsed -> textOf(parsed.value).equals(wanted))
                .orElse(field.isFocusOwner() || !isNews);
    if (!stays) {
      isTyped = false;
      if (!TextEdits.replace(field, wanted)) {
        link.refreshLater();
      }
    }
  }
}
