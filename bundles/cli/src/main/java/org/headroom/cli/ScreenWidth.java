package org.headroom.cli;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.OptionalInt;
import java.util.function.IntSupplier;

/** The columns of the terminal behind standard error. It follows a window that is resized. */
final class ScreenWidth implements IntSupplier {
  private static final long REFRESH_NANOS = Duration.ofMillis(500).toNanos();

  private int columns = positive(System.getenv().getOrDefault("COLUMNS", "")).orElse(80);
  private long measuredAt = System.nanoTime() - REFRESH_NANOS;

  @Override
  public synchronized int getAsInt() {
    if (System.nanoTime() - measuredAt >= REFRESH_NANOS) {
      columns = measure().orElse(columns);
      measuredAt = System.nanoTime();
    }
    return columns;
  }

  /** Java 17 cannot ask a terminal for its size. {@code stty} prints its rows and its columns. */
  private static OptionalInt measure() {
    ProcessBuilder stty =
        new ProcessBuilder("sh", "-c", "exec stty size <&2 2>/dev/null")
            .redirectError(ProcessBuilder.Redirect.INHERIT);
    try (InputStream out = stty.start().getInputStream()) {
      String size = new String(out.readAllBytes(), StandardCharsets.US_ASCII).strip();
      return positive(size.substring(size.indexOf(' ') + 1));
    } catch (IOException noShell) {
      return OptionalInt.empty();
    }
  }

  private static OptionalInt positive(String text) {
    return text.matches("[1-9]\\d{0,4}")
        ? OptionalInt.of(Integer.parseInt(text))
        : OptionalInt.empty();
  }
}
