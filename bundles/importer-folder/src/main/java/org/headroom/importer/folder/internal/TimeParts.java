package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prepares a date and an hour from separate columns to be joined into one time. */
final class TimeParts {
  private static final Pattern MIDNIGHT = Pattern.compile("[ T]0?0:00(:00)?$");
  private static final Pattern PART_OF_DAY = Pattern.compile("0\\.\\d+");

  private TimeParts() {}

  /** A workbook holds a date as its midnight, and a time of day as a fraction of a day. */
  static List<String> plain(List<String> parts) {
    if (parts.size() != 2) {
      return parts;
    }
    String hour = parts.get(1);
    if (PART_OF_DAY.matcher(hour).matches()) {
      long minutes = Math.round(Double.parseDouble(hour) * 24 * 60);
      hour = String.format(Locale.ROOT, "%02d:%02d", minutes / 60, minutes % 60);
    }
    return List.of(MIDNIGHT.matcher(parts.get(0)).replaceFirst(""), hour);
  }
}
