package org.headroom.cli;

import java.util.List;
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
      terminal.progress(text(now, terminal.progressColumns()));
      shown = now;
    }
  }

  private static boolean worthLogging(Progress before, Progress now) {
    return !before.phase().equals(now.phase())
        || !Objects.equals(before.bestCostUsd(), now.bestCostUsd())
        || now.seconds() - before.seconds() >= LOG_SECONDS;
  }

  /**
   * The fullest line that fits. A figure is shown whole or not at all: only the detail is cut. Then
   * the bound goes, the best cost, the phase and the time.
   */
  private static String text(Progress progress, int columns) {
    long seconds = (long) progress.seconds();
    String time = String.format(Locale.ROOT, "%d:%02d", seconds / 60, seconds % 60);
    Double bestUsd = progress.bestCostUsd();
    Double boundUsd = progress.lowerBoundUsd();
    Double share = progress.gap();
    PrintedUnit money =
        unitFor(bestUsd == null ? Objects.requireNonNullElse(boundUsd, 0.0) : bestUsd);
    String best = bestUsd == null ? "" : "  best " + money.text(bestUsd);
    String bound = boundUsd == null ? "" : "  bound " + money.text(boundUsd);
    String gap = share == null ? "" : String.format(Locale.ROOT, "  gap %.3f%%", 100 * share);
    String phase = "  " + progress.phase();
    String full = time + best + bound + gap + phase;
    if (Columns.of(full) <= columns) {
      return full + detail(progress.detail(), columns - Columns.of(full));
    }
    for (String shorter :
        List.of(time + best + gap + phase, time + gap + phase, time + gap, gap.strip(), time)) {
      if (!shorter.isEmpty() && Columns.of(shorter) <= columns) {
        return shorter;
      }
    }
    return "";
  }

  /** As many whole words of the detail as fit. */
  private static String detail(String detail, int columns) {
    String all = detail.isEmpty() ? "" : ": " + detail;
    if (Columns.of(all) <= columns) {
      return all;
    }
    String cut = Columns.cut(all, columns - "...".length());
    int lastSpace = cut.lastIndexOf(' ');
    return lastSpace <= 1 ? "" : cut.substring(0, lastSpace) + " ...";
  }

  /** One decimal, or two for a figure under 10. */
  private static PrintedUnit unitFor(double usd) {
    PrintedUnit unit = Dimension.MONEY.unitFor(usd == 0 ? 1 : usd);
    return unit.withDecimals(Math.max(1, unit.decimals() - 1));
  }
}
