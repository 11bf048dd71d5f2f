package org.headroom.planner.internal.subproblem;

import org.headroom.api.formulation.Part;

/**
 * What the master gives one block. The block pays {@code high} for each unit by which it uses more
 * than a budget, and earns {@code low} for each unit less.
 *
 * @param links the values of the block's links to the fleet
 * @param budgets for each of the block's uses, as are the two prices
 * @param penalty the price of forbidden slack
 */
@SuppressWarnings("ArrayRecordComponent")
public record Allocation(
    double[] links, double[] budgets, double[] low, double[] high, double penalty) {

  /** With one price for each limit, the budgets do not matter. The prices are the model's. */
  public static Allocation atPrices(Part block, double[] fleet, double[] prices, double penalty) {
    return atPrices(Blocks.links(block, fleet), Blocks.prices(block, prices), penalty);
  }

  /** The same with the block's own links and prices. */
  public static Allocation atPrices(double[] links, double[] prices, double penalty) {
    return new Allocation(links, new double[prices.length], prices, prices, penalty);
  }
}
