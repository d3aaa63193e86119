package desktop.model;

import desktop.model.Sheet.Fault;
import java.util.Locale;
import java.util.Map;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers, texts, and formulas such as {@code =SUM(A0:B3) * (C1 - 2)}. */
final class FormulaParser {
  private static final String NUMBER = "(?:\\d+\\.?\\d*|\\.\\d+)";
  private static final String CELL = "([A-Z])(\\d{1,2})";
  private static final Map<String, DoubleBinaryOperator> OPERATORS =
      Map.of(
          "+", (a, b) -> a + b, "-", (a, b) -> a - b, "*", (a, b) -> a * b, "/", (a, b) -> a / b);

  private String rest;
  private Matcher token;

  private FormulaParser(String text) {
    rest = text.toUpperCase(Locale.ROOT);
  }

  static Formula parse(String text) {
    if (!text.startsWith("=")) {
      Object constant = text.strip().matches("-?" + NUMBER) ? Double.valueOf(text) : text;
      return unused -> constant;
    }
    try {
      FormulaParser parser = new FormulaParser(text.substring(1));
      Formula whole = parser.sum();
      parser.expect("$");
      return whole;
    } catch (IllegalArgumentException unreadable) {
      return unused -> Fault.SYNTAX;
    }
  }

  private boolean accept(String pattern) {
    token = Pattern.compile("\\s*" + pattern).matcher(rest);
    boolean isThere = token.lookingAt();
    rest = isThere ? rest.substring(token.end()) : rest;
    return isThere;
  }

  private void expect(String pattern) {
    if (!accept(pattern)) {
      throw new IllegalArgumentException(rest);
    }
  }

  private Formula sum() {
    return chain("([-+])", () -> chain("([*/])", this::factor));
  }

  private Formula chain(String signs, Supplier<Formula> operand) {
    Formula all = operand.get();
    while (accept(signs)) {
      DoubleBinaryOperator operator = OPERATORS.get(token.group(1));
      Formula left = all;
      Formula right = operand.get();
      all = values -> Formula.apply(operator, left.valueIn(values), right.valueIn(values));
    }
    return all;
  }

  private Formula factor() {
    if (accept("-")) {
      Formula negated = factor();
      return values -> Formula.apply(OPERATORS.get("-"), 0.0, negated.valueIn(values));
    } else if (accept("\\(")) {
      Formula inner = sum();
      expect("\\)");
      return inner;
    } else if (accept("SUM\\(\\s*" + CELL + ":" + CELL + "\\s*\\)")) {
      return total(column(1), row(2), column(3), row(4));
    } else if (accept(CELL)) {
      int column = column(1);
      int row = row(2);
      return values -> values.at(column, row);
    }
    expect(NUMBER);
    Double number = Double.valueOf(token.group());
    return unused -> number;
  }

  private int column(int group) {
    return token.group(group).charAt(0) - 'A';
  }

  private int row(int group) {
    return Integer.parseInt(token.group(group));
  }

  private static Formula total(int firstColumn, int firstRow, int lastColumn, int lastRow) {
    return values -> {
      Object total = 0.0;
      for (int row = Math.min(firstRow, lastRow); row <= Math.max(firstRow, lastRow); row++) {
        for (int column = Math.min(firstColumn, lastColumn);
            column <= Math.max(firstColumn, lastColumn);
            column++) {
          Object value = values.at(column, row);
          total = value instanceof String ? total : Formula.apply(Double::sum, total, value);
        }
      }
      return total;
    };
  }
}
