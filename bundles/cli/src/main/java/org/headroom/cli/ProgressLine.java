package org.headroom.cli;

import java.util.Locale;
import java.util.Objects;
import org.headroom.api.plan.Progress;
import org.jspecify.annotations.Nullable;

/** Shows a run's progress: a live line on a screen, and elsewhere a line now and then. */
public final class ProgressLine {
  private static final double LOG_SECONDS = 10;

  private final Terminal terminal;
  private @Nullable Progress shown;

  public ProgressLine(Terminal terminal) {
    this.terminal = terminal;
  }

  public synchronized void show(Progress now) {
    if (terminal.live() || shown == null || worthLogging(shown, now)) {
      terminal.progress(text(now));
      shown = now;
    }
  }

  private static boolean worthLogging(Progress before, Progress now) {
    return !before.phase().equals(now.phase())
        || !Objects.equals(before.bestCostUsd(), now.bestCostUsd())
        || now.seconds() - before.seconds() >= LOG_SECONDS;
  }

  private static String text(Progress progress) {
    long seconds = (long) progress.seconds();
    StringBuilder line =
        new StringBuilder(String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60));
    append(line, "  best %,.1f M$", progress.bestCostUsd(), 1e-6);
    append(line, "  bound %,.1f M$", progress.lowerBoundUsd(), 1e-6);
    append(line, "  gap %.3f%%", progress.gap(), 100);
    line.append("  ").append(progress.phase());
    return progress.detail().isEmpty() ? line.toString() : line + ": " + progress.detail();
  }

  private static void append(
      StringBuilder line, String format, @Nullable Double value, double scale) {
    if (value != null) {
      line.append(String.format(Locale.ROOT, format, value * scale));
    }
  }
}
