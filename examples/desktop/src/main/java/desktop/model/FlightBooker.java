package desktop.model;

import java.time.LocalDate;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.time.format.ResolverStyle;
import signalj.Signal;

/** A form with rules between its fields. */
public final class FlightBooker {
  private static final DateTimeFormatter FORMAT =
      DateTimeFormatter.ofPattern("dd.MM.uuuu").withResolverStyle(ResolverStyle.STRICT);

  /** The kinds of flight. */
  public enum Trip {
    ONE_WAY,
    RETURN;

    @Override
    public String toString() {
      return this == ONE_WAY ? "One-way flight" : "Return flight";
    }
  }

  @Signal public Trip trip = Trip.ONE_WAY;

  @Signal(Signal.Kind.SOURCE)
  public String startText;

  @Signal(Signal.Kind.SOURCE)
  public String returnText;

  @Signal public String confirmation = "";

  @Signal private final LocalDate start = parse(startText);
  @Signal private final LocalDate back = parse(returnText);
  @Signal public final boolean isReturn = trip == Trip.RETURN;
  @Signal public final boolean isStartWrong = start == null;
  @Signal public final boolean isReturnWrong = isReturn && back == null;

  @Signal
  public final boolean canBook =
      !isStartWrong && !isReturnWrong && !(isReturn && back.isBefore(start));

  public FlightBooker(LocalDate today) {
    startText = FORMAT.format(today);
    returnText = startText;
  }

  private static LocalDate parse(String text) {
    try {
      return LocalDate.parse(text.strip(), FORMAT);
    } catch (DateTimeParseException wrong) {
      return null;
    }
  }

  public void book() {
    confirmation =
        isReturn
            ? "Booked from " + FORMAT.format(start) + " to " + FORMAT.format(back) + "."
            : "Booked one way on " + FORMAT.format(start) + ".";
  }
}
