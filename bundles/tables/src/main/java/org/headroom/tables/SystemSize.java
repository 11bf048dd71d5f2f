package org.headroom.tables;

import java.util.Arrays;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;

/** The size of a power system, from which its tolerances, stored digits and units follow. */
public final class SystemSize {
  private SystemSize() {}

  /**
   * The largest demand of either sign, or with no demand the largest unit. It is above 0. A pathway
   * has that of its largest period.
   */
  public static double mw(Study study) {
    Pathway<Study> pathway = study.pathway();
    if (pathway != null) {
      return pathway.contents().stream().mapToDouble(SystemSize::mw).max().orElse(1);
    }
    double peak =
        study.blocks().stream()
            .flatMapToDouble(block -> Arrays.stream(block.demandMw().toArray()))
            .map(Math::abs)
            .max()
            .orElse(0);
    return peak > 0
        ? peak
        : study.clusters().stream().mapToDouble(each -> each.merged().unitMw()).max().orElse(1);
  }
}
