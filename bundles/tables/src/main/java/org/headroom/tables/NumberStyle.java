package org.headroom.tables;

import java.util.OptionalDouble;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Which mark a table uses for decimals. It settles whether "1,234" is near 1 or near 1,000. */
public enum NumberStyle {
  POINT,
  COMMA,
  /** Nothing in the table shows which. Only unambiguous numbers are accepted. */
  UNKNOWN;

  private static final int MAX_LENGTH = 80;
  private static final Pattern WITH_POINT = grammar("\\.", ",");
  private static final Pattern WITH_COMMA = grammar(",", "\\.");

  private static Pattern grammar(String decimal, String thousands) {
    String grouped = "[1-9]\\d{0,2}([" + thousands + " '\\u2019])\\d{3}(?:\\2\\d{3})*";
    return Pattern.compile(
        "[+-]?(?="
            + decimal
            + "?\\d)(\\d*|"
            + grouped
            + ")(?:"
            + decimal
            + "(\\d*))?"
            + "(?:[eE]([+-]?\\d{1,3}))?");
  }

  /** The only style in which the cell is a number, or {@link #UNKNOWN} if both or neither fit. */
  static NumberStyle provenBy(String cell) {
    if (cell.indexOf('.') < 0 && cell.indexOf(',') < 0) {
      return UNKNOWN;
    }
    if (isPlain(cell) && (cell.startsWith("0") || cell.indexOf('.') != cell.length() - 4)) {
      return POINT;
    }
    String digits = AccountingFormat.strip(cell);
    boolean point = POINT.parse(digits, 0).isPresent();
    boolean comma = COMMA.parse(digits, 0).isPresent();
    return point == comma ? UNKNOWN : point ? POINT : COMMA;
  }

  /** Digits with at most one point among them, as nearly every cell has: these need no grammar. */
  private static boolean isPlain(String text) {
    int point = text.indexOf('.');
    for (int i = 0; i < text.length(); i++) {
      if ((text.charAt(i) < '0' || text.charAt(i) > '9') && (i != point || i == 0)) {
        return false;
      }
    }
    return !text.isEmpty() && text.length() <= MAX_LENGTH;
  }

  /** The number times ten to the power {@code shift}, if the text is one in this style. */
  OptionalDouble parse(String text, int shift) {
    if (shift == 0 && isPlain(text) && (this == POINT || text.indexOf('.') < 0)) {
      return OptionalDouble.of(Double.parseDouble(text));
    }
    if (this == UNKNOWN) {
      OptionalDouble point = POINT.parse(text, shift);
      OptionalDouble comma = COMMA.parse(text, shift);
      if (point.isPresent() && comma.isPresent()) {
        return point.equals(comma) ? point : OptionalDouble.empty();
      }
      return point.isPresent() ? point : comma;
    }
    Matcher parts = (this == POINT ? WITH_POINT : WITH_COMMA).matcher(text);
    if (text.length() > MAX_LENGTH || !parts.matches()) {
      return OptionalDouble.empty();
    }
    String integerPart =
        parts.group(2) == null ? parts.group(1) : parts.group(1).replace(parts.group(2), "");
    String fraction = parts.group(3) == null ? "" : parts.group(3);
    int exponent = shift + (parts.group(4) == null ? 0 : Integer.parseInt(parts.group(4)));
    double size = Double.parseDouble(integerPart + "." + fraction + "e" + exponent);
    return OptionalDouble.of(text.startsWith("-") && size != 0 ? -size : size);
  }
}
