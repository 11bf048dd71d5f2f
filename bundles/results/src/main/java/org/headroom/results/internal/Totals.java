package org.headroom.results.internal;

import static org.headroom.results.internal.Precision.GWH;
import static org.headroom.results.internal.Precision.MT;
import static org.headroom.results.internal.Precision.scaled;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.headroom.api.model.Pathway;

/** The totals of {@code plan.json}: for a year, or for all the years of a pathway. */
record Totals(
    double co2Mt,
    double renewableShare,
    double demandGwh,
    double unservedGwh,
    double curtailedGwh,
    double reserveShortfallGwh,
    double responseGwh,
    double lineLossesGwh) {
  static Totals of(Operation operation) {
    return new Totals(
        scaled(MT, operation.annual(block -> block.total(ClusterBlock::co2Tonnes))),
        share(operation.annual(SystemBlock::renewableMwh), operation.annual(SystemBlock::netMwh)),
        scaled(GWH, operation.annual(block -> block.block().demandMw().sum())),
        scaled(GWH, operation.annual(block -> block.schedule().unservedMw().sum())),
        scaled(GWH, operation.annual(block -> block.total(ClusterBlock::curtailedMwh))),
        scaled(GWH, operation.annual(SystemBlock::reserveShortfallMwh)),
        scaled(GWH, operation.annual(SystemBlock::responseMwh)),
        scaled(GWH, operation.annual(SystemBlock::lineLossesMwh)));
  }

  /**
   * Each period counts once for each of its years. Its renewable share counts by the demand that it
   * serves.
   */
  static Totals of(Pathway<?> pathway, List<Totals> periods) {
    ToDoubleFunction<ToDoubleFunction<Totals>> sum =
        figure ->
            scaled(
                1,
                IntStream.range(0, periods.size())
                    .mapToDouble(
                        p ->
                            pathway.periods().get(p).years() * figure.applyAsDouble(periods.get(p)))
                    .sum());
    return new Totals(
        sum.applyAsDouble(Totals::co2Mt),
        share(
            sum.applyAsDouble(period -> period.renewableShare() * period.servedGwh()),
            sum.applyAsDouble(Totals::servedGwh)),
        sum.applyAsDouble(Totals::demandGwh),
        sum.applyAsDouble(Totals::unservedGwh),
        sum.applyAsDouble(Totals::curtailedGwh),
        sum.applyAsDouble(Totals::reserveShortfallGwh),
        sum.applyAsDouble(Totals::responseGwh),
        sum.applyAsDouble(Totals::lineLossesGwh));
  }

  private double servedGwh() {
    return demandGwh - unservedGwh - responseGwh;
  }

  /** It is never below 0, where storage and lines lose more than renewables give. */
  static double share(double renewable, double all) {
    return all <= 0 || renewable <= 0 ? 0 : scaled(1 / all, renewable);
  }
}
