package org.headroom.importer.folder.internal;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneOffset;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A reading of one cell of a {@code time} column.
 *
 * @param minute minutes since 1970, on the file's clock less any offset that it states
 * @param pastTheHour the minutes that the clock shows
 * @param local whether it is a date and time with no offset, which daylight saving may shift
 */
record Timestamp(long minute, int pastTheHour, boolean local) {
  private static final String MONTHS = "jan feb mar apr may jun jul aug sep oct nov dec";
  private static final String CLOCK =
      "(?:(?:t|,? |_)(?<h>\\d{1,2})(?:[:.h]?(?<m>\\d\\d)(?:[:.]?(?<s>\\d\\d)(?:[.,]\\d+)?)?)?"
          + " ?(?<half>[ap])?(?:\\.?m\\.?)?)?"
          + " ?(?<utc>z|utc|gmt)?(?<offset>[+-]\\d\\d(?::?\\d\\d)?)?(?: ?(?:[a-z]{1,3}t|\\*))?";
  private static final Pattern DATED =
      Pattern.compile(
          "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(?<a>\\d{1,4}|[a-z]{3,9})(?:\\. |[-/. ])"
              + "(?<b>\\d{1,2}|[a-z]{3,9})(?:[,.] |[-/. ])(?<c>\\d{4}|\\d{1,2})"
              + CLOCK);
  private static final Pattern COMPACT =
      Pattern.compile("((?:19|20|21)\\d\\d)(\\d\\d)(\\d\\d)[t :]?(\\d\\d.*)");
  private static final Pattern NUMBER = Pattern.compile("\\d{1,13}(?:[.,]\\d+)?");

  /** A spreadsheet counts days from the last but one of 1899. */
  private static final int SERIAL_OF_1970 = 25_569;

  /** The ways to read what a cell leaves open. The one that makes a column regular is taken. */
  enum Reading {
    MONTH_FIRST,
    DAY_FIRST,
    /** A bare number is a spreadsheet's date. */
    DAYS,
    /** A bare number counts hours. */
    HOURS,
    /** A bare number is Unix time. */
    SECONDS
  }

  static @Nullable Timestamp parse(String cell, Reading reading) {
    String text = cell.toLowerCase(Locale.ROOT);
    if (reading == Reading.MONTH_FIRST || reading == Reading.DAY_FIRST) {
      try {
        return dated(text, reading == Reading.DAY_FIRST);
      } catch (DateTimeException e) {
        return null;
      }
    }
    if (!NUMBER.matcher(text).matches()) {
      return null;
    }
    double number = Double.parseDouble(text.replace(',', '.'));
    long minute =
        Math.round(
            switch (reading) {
              case HOURS -> number * 60;
              case DAYS -> (number - SERIAL_OF_1970) * 1440;
              default -> number / 60;
            });
    return new Timestamp(
        minute, Math.floorMod(minute, 60), reading == Reading.DAYS && number < 1e6);
  }

  private static @Nullable Timestamp dated(String text, boolean dayFirst) {
    Matcher compact = COMPACT.matcher(text);
    Matcher parts = DATED.matcher(compact.matches() ? compact.replaceFirst("$1-$2-$3 $4") : text);
    if (!parts.matches()) {
      return null;
    }
    int hour = number(parts.group("h"));
    int minute = number(parts.group("m"));
    if (parts.group("half") != null) {
      hour = hour > 12 ? 99 : hour % 12 + (parts.group("half").equals("p") ? 12 : 0);
    }
    if (minute > 59 || hour * 60 + minute > 24 * 60) {
      return null;
    }
    // A spreadsheet may save 01:00 as 00:59:59.
    minute += number(parts.group("s")) >= 30 ? 1 : 0;
    String offset = parts.group("offset");
    long day = date(parts.group("a"), parts.group("b"), parts.group("c"), dayFirst).toEpochDay();
    long ahead = offset == null ? 0 : ZoneOffset.of(offset).getTotalSeconds() / 60;
    return new Timestamp(
        day * 1440 + hour * 60L + minute - ahead,
        minute % 60,
        offset == null && parts.group("utc") == null);
  }

  private static LocalDate date(String a, String b, String c, boolean dayFirst) {
    if (a.length() == 4 && !isWord(a)) {
      return LocalDate.of(number(a), number(b), number(c));
    }
    int year = number(c) + (c.length() <= 2 ? 2000 : 0);
    return isWord(b) || (dayFirst && !isWord(a))
        ? LocalDate.of(year, number(b), number(a))
        : LocalDate.of(year, number(a), number(b));
  }

  private static boolean isWord(String part) {
    return Character.isLetter(part.charAt(0));
  }

  /** Digits, a month's name, or 0 for anything else. */
  private static int number(@Nullable String part) {
    if (part == null) {
      return 0;
    }
    return isWord(part)
        ? Math.floorDiv(MONTHS.indexOf(part.substring(0, 3)), 4) + 1
        : Integer.parseInt(part);
  }

  LocalDateTime clock() {
    return LocalDateTime.ofEpochSecond(minute * 60, 0, ZoneOffset.UTC);
  }
}
