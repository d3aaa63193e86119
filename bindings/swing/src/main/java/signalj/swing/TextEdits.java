package signalj.swing;

import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import javax.swing.text.AbstractDocument;
import javax.swing.text.AttributeSet;
import javax.swing.text.BadLocationException;
import javax.swing.text.Caret;
import javax.swing.text.Document;
import javax.swing.text.DocumentFilter;
import javax.swing.text.JTextComponent;

/**
 * Hears a document's edits. A listener gets a replacement as a removal and an insertion, so it is a
 * filter too, which lets it pass over the text in between.
 */
final class TextEdits extends DocumentFilter implements DocumentListener {
  private final DocumentFilter inner;
  private Runnable edited;
  private boolean isReplacing;

  private TextEdits(DocumentFilter inner, Runnable edited) {
    this.inner = inner == null ? new DocumentFilter() : inner;
    this.edited = edited;
  }

  /** Reports edits until the present scope closes. */
  static void follow(Document document, Runnable edited) {
    AbstractDocument filtered =
        document instanceof AbstractDocument ? (AbstractDocument) document : null;
    DocumentFilter before = filtered == null ? null : filtered.getDocumentFilter();
    TextEdits edits = new TextEdits(before, edited);
    document.addDocumentListener(edits);
    if (filtered != null) {
      filtered.setDocumentFilter(edits);
    }
    Edt.undo(
        () -> {
          edits.edited = () -> {}; // Another filter may go on calling this one.
          document.removeDocumentListener(edits);
          if (filtered != null && filtered.getDocumentFilter() == edits) {
            filtered.setDocumentFilter(before);
          }
        });
  }

  /** Changes only what differs, and keeps the selection. It fails while the document notifies. */
  static boolean replace(JTextComponent field, String next) {
    String old = field.getText();
    if (next.equals(old)) {
      return true;
    }
    int start = 0;
    int oldEnd = old.length();
    int end = next.length();
    while (start < oldEnd && start < end && old.charAt(start) == next.charAt(start)) {
      start++;
    }
    while (start < oldEnd && start < end && old.charAt(oldEnd - 1) == next.charAt(end - 1)) {
      oldEnd--;
      end--;
    }
    Document document = field.getDocument();
    Caret caret = field.getCaret();
    int mark = moved(caret.getMark(), old.length(), start, oldEnd, end);
    int dot = moved(caret.getDot(), old.length(), start, oldEnd, end);
    try {
      // The text of an editor pane is markup, whose places are not the document's.
      if (!(document instanceof AbstractDocument) || document.getLength() != old.length()) {
        field.setText(next);
        return true;
      }
      ((AbstractDocument) document)
          .replace(start, oldEnd - start, next.substring(start, end), null);
    } catch (IllegalStateException notifying) {
      if (!"Attempt to mutate in notification".equals(notifying.getMessage())) {
        throw notifying;
      }
      return false;
    } catch (BadLocationException outside) {
      throw new IllegalStateException("the document's filter has refused a place", outside);
    }
    if (caret.getMark() != mark || caret.getDot() != dot) {
      caret.setDot(mark);
      caret.moveDot(dot);
    }
    return true;
  }

  /** Where a place goes when the text from a start to an old end gets another end. */
  private static int moved(int place, int length, int start, int oldEnd, int end) {
    boolean isAfter = place >= oldEnd && (place > start || (place == length && length > 0));
    return isAfter ? place + end - oldEnd : Math.min(place, end);
  }

  @Override
  public void replace(FilterBypass bypass, int offset, int length, String text, AttributeSet style)
      throws BadLocationException {
    isReplacing = true;
    try {
      inner.replace(bypass, offset, length, text, style);
    } finally {
      isReplacing = false;
    }
    edited.run();
  }

  @Override
  public void insertString(FilterBypass bypass, int offset, String text, AttributeSet style)
      throws BadLocationException {
    inner.insertString(bypass, offset, text, style);
  }

  @Override
  public void remove(FilterBypass bypass, int offset, int length) throws BadLocationException {
    inner.remove(bypass, offset, length);
  }

  @Override
  public void insertUpdate(DocumentEvent event) {
    changedUpdate(event);
  }

  @Override
  public void removeUpdate(DocumentEvent event) {
    changedUpdate(event);
  }

  @Override
  public void changedUpdate(DocumentEvent event) {
    if (!isReplacing) {
      edited.run();
    }
  }
}
