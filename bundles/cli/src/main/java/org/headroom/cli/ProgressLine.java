package org.headroom.cli;

import java.util.Locale;
import java.util.Objects;
import org.headroom.api.plan.Progress;
import org.headroom.tables.Dimension;
import org.headroom.tables.PrintedUnit;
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
    Double best = progress.bestCostUsd();
    Double bound = progress.lowerBoundUsd();
    Double gap = progress.gap();
    PrintedUnit money = unitFor(best == null ? Objects.requireNonNullElse(bound, 0.0) : best);
    if (best != null) {
      line.append("  best ").append(money.text(best));
    }
    if (bound != null) {
      line.append("  bound ").append(money.text(bound));
    }
    if (gap != null) {
      line.append(String.format(Locale.ROOT, "  gap %.3f%%", 100 * gap));
    }
    line.append("  ").append(progress.phase());
    return progress.detail().isEmpty() ? line.toString() : line + ": " + progress.detail();
  }

  /** One decimal, or two for a figure under 10. */
  private static PrintedUnit unitFor(double usd) {
    PrintedUnit unit = Dimension.MONEY.unitFor(usd == 0 ? 1 : usd);
    return unit.withDecimals(Math.max(1, unit.decimals() - 1));
  }
}
