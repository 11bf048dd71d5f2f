package org.headroom.cli;

/** Measures text in a terminal's columns. Where terminals differ, it takes the wider measure. */
final class Columns {
  /** Every character below this one, the first of Hangul, takes at most one column. */
  private static final int FIRST_WIDE = 0x1100;

  private Columns() {}

  static int of(String text) {
    return text.codePoints().map(Columns::of).sum();
  }

  /** The longest beginning of the text that takes at most these columns. */
  static String cut(String text, int columns) {
    int end = 0;
    for (int used = 0; end < text.length(); end = text.offsetByCodePoints(end, 1)) {
      used += of(text.codePointAt(end));
      if (used > columns) {
        break;
      }
    }
    return text.substring(0, end);
  }

  private static int of(int character) {
    // From Latin Extended Additional to the currency signs, such as the euro's.
    boolean narrow = character < FIRST_WIDE || (character >= 0x1E00 && character <= 0x20CF);
    return narrow ? 1 : 2;
  }
}
