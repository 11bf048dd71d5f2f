package org.headroom.api.input;

import java.util.Locale;

/** Keeps a user's text from acting on a terminal. */
public final class Text {
  private Text() {}

  /** Spells out control and direction characters, line ends included, as {@code <U+001B>}. */
  public static String printable(String text) {
    StringBuilder safe = new StringBuilder();
    text.codePoints()
        .forEach(
            c -> {
              if (Character.isISOControl(c)
                  || (c >= 0x2028 && c <= 0x202E)
                  || (c >= 0x2066 && c <= 0x2069)) {
                safe.append(String.format(Locale.ROOT, "<U+%04X>", c));
              } else {
                safe.appendCodePoint(c);
              }
            });
    return safe.toString();
  }
}
