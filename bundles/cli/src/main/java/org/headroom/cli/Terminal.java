package org.headroom.cli;

import java.io.PrintWriter;
import java.util.function.IntSupplier;
import java.util.stream.Collectors;
import org.headroom.api.input.Text;

/**
 * Where a command writes: results to standard output, all else to standard error. Control
 * characters are shown as escapes, so that no name in a case can drive the terminal.
 */
public final class Terminal {
  private static final String ERASE_LINE = "\r\033[K";

  private final PrintWriter out;
  private final PrintWriter err;
  private final boolean live;
  private final IntSupplier width;
  private boolean progressShown;

  /** Takes the two streams, and whether the second is a screen that can redraw a line. */
  public Terminal(PrintWriter out, PrintWriter err, boolean live) {
    this(out, err, live, new ScreenWidth());
  }

  Terminal(PrintWriter out, PrintWriter err, boolean live, IntSupplier width) {
    this.width = width;
    this.out = out;
    this.err = err;
    this.live = live;
  }

  /** Prints a line, or several, of the result. */
  public synchronized void result(String text) {
    print(out, text);
  }

  /** Prints a line, or several, that is no part of the result. */
  public synchronized void note(String text) {
    print(err, text);
  }

  /** Redraws the progress line on a screen; elsewhere, prints a line. */
  public synchronized void progress(String text) {
    if (!live) {
      note(text);
      return;
    }
    String line = plain(text).replace('\n', ' ');
    err.print(ERASE_LINE + Columns.cut(line, progressColumns()));
    err.flush();
    progressShown = true;
  }

  /** Whether {@link #progress} redraws one line. */
  public boolean live() {
    return live;
  }

  /** The room for a progress line. A screen's last column stays free, since some wrap at it. */
  int progressColumns() {
    return live ? width.getAsInt() - 1 : Integer.MAX_VALUE;
  }

  private void print(PrintWriter stream, String text) {
    if (progressShown) {
      err.print(ERASE_LINE);
      err.flush();
      progressShown = false;
    }
    stream.println(plain(text));
    stream.flush();
  }

  private static String plain(String text) {
    return text.lines().map(Text::printable).collect(Collectors.joining("\n"));
  }
}
