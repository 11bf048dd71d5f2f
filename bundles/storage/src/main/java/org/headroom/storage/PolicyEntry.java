package org.headroom.storage;

import java.util.List;
import org.headroom.api.model.NamedPolicy;
import org.jspecify.annotations.Nullable;

/**
 * One named policy in {@code plan.json}. Its figures are the means of those of its years.
 *
 * @param target in the unit of its kind, as is {@code achieved}
 * @param achieved null for a share, a rate or a margin of no demand
 * @param shortfall in {@code shortfallUnit}
 * @param shortfallUsd what the case charges for each unit missed, or null if the policy is hard
 * @param costUsd what the plan pays for its shortfall
 * @param priceUsd its shadow price for each {@code priceUnit}; null without prices
 * @param exempt whether it limits capacity, and so does not apply to this plan's fixed build
 */
public record PolicyEntry(
    String name,
    NamedPolicy.Kind kind,
    double target,
    @Nullable Double achieved,
    double shortfall,
    String shortfallUnit,
    @Nullable Double shortfallUsd,
    double costUsd,
    @Nullable Double priceUsd,
    String priceUnit,
    boolean exempt,
    List<InYear> years) {

  /** The policy in one weather year, counted from 1. */
  public record InYear(
      int year, @Nullable Double achieved, double shortfall, @Nullable Double priceUsd) {}
}
