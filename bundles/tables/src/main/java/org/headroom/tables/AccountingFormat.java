package org.headroom.tables;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Strips what a currency or accounting format puts around a number: "($27.50)" is -27.50. */
final class AccountingFormat {
  private static final int MAX_LENGTH = 100;
  private static final String SYMBOL = "(?:US\\$|\\$|USD)";
  private static final Pattern DASH_FOR_ZERO =
      Pattern.compile(SYMBOL + " ?--?|--? ?(?:" + SYMBOL + "|%)");
  private static final Pattern PARTS =
      Pattern.compile("(?<before>[^\\d.,]*+)(?<digits>[\\d.,](?:.*[\\d.,])?)(?<after>.*)");

  /** What may stand around the digits, which are written as "#", once the unit is taken out. */
  private static final Pattern NEGATIVE = Pattern.compile("-#|#-|\\(#\\)");

  private static final Pattern POSITIVE = Pattern.compile("\\+?#");
  private static final Pattern UNIT = Pattern.compile(SYMBOL + "|%(?=\\)?$)");
  private static final Pattern US_THOUSANDS =
      Pattern.compile("[-+]?(?:" + SYMBOL + "|\\().*\\d,\\d{3}\\)?");

  private AccountingFormat() {}

  /** The sign and digits alone, or the text as it is if it is not such a number. */
  static String strip(String cell) {
    if (cell.isEmpty() || cell.length() > MAX_LENGTH || isBare(cell)) {
      return cell;
    }
    String text = cell.replace('\u2212', '-').replace('\u2013', '-').replace('\u2014', '-');
    if (DASH_FOR_ZERO.matcher(text).matches()) {
      return "0";
    }
    Matcher parts = PARTS.matcher(text);
    if (!parts.matches()) {
      return cell;
    }
    String around = (parts.group("before") + "#" + parts.group("after")).replace(" ", "");
    String sign = UNIT.matcher(around).replaceFirst("");
    if (NEGATIVE.matcher(sign).matches()) {
      return "-" + parts.group("digits");
    }
    return POSITIVE.matcher(sign).matches() ? parts.group("digits") : cell;
  }

  private static boolean isBare(String cell) {
    for (int i = cell.charAt(0) == '-' ? 1 : 0; i < cell.length(); i++) {
      if (cell.charAt(i) != '.' && (cell.charAt(i) < '0' || cell.charAt(i) > '9')) {
        return false;
      }
    }
    return true;
  }

  static boolean isPercent(String cell) {
    return cell.endsWith("%") || cell.endsWith("%)");
  }

  /** Whether it is like "$1,200" or "(1,200)": formats in which the comma marks thousands. */
  static boolean hasUsThousands(String cell) {
    return cell.length() <= MAX_LENGTH && US_THOUSANDS.matcher(cell).matches();
  }
}
