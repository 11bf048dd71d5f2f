package org.headroom.api.plan;

import org.jspecify.annotations.Nullable;

/**
 * Where a run stands.
 *
 * @param phase a few words, such as "bound" or "commitment"
 * @param detail a few more, such as "pass 7"
 * @param bestCostUsd the cost of the best audited plan so far
 * @param lowerBoundUsd the best proven bound so far
 */
public record Progress(
    double seconds,
    String phase,
    String detail,
    @Nullable Double bestCostUsd,
    @Nullable Double lowerBoundUsd) {
  /** (cost − bound) / cost, once both are known. */
  public @Nullable Double gap() {
    return bestCostUsd == null || lowerBoundUsd == null
        ? null
        : Plan.gap(bestCostUsd, lowerBoundUsd);
  }
}
