package org.headroom.results.internal;

import static org.headroom.results.internal.Precision.GWH;
import static org.headroom.results.internal.Precision.MT;
import static org.headroom.results.internal.Precision.scaled;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Inheritance;
import org.headroom.api.model.TransmissionLine;
import org.headroom.api.plan.Quantity;
import org.headroom.storage.LineEntry;
import org.headroom.storage.ZoneEntry;

/** Works out the lines and the zones of {@code plan.json}. */
final class GridEntries {
  private static final double KW_PER_MW = 1000;

  private final Operation operation;
  private final Grid grid;
  private final boolean priced;

  GridEntries(Operation operation) {
    this.operation = operation;
    grid = operation.study().grid();
    priced = operation.blocks().get(0).prices() != null;
  }

  List<LineEntry> lines() {
    return IntStream.range(0, grid.lines().size()).mapToObj(this::line).toList();
  }

  List<ZoneEntry> zones() {
    return IntStream.range(0, grid.zones().size()).mapToObj(this::zone).toList();
  }

  private LineEntry line(int l) {
    TransmissionLine line = grid.lines().get(l);
    double newMw = operation.schedule().newLineMw().get(l);
    return new LineEntry(
        line.name(),
        line.from(),
        line.to(),
        line.oneWay(),
        line.capacityMw(),
        line.oneWay() ? 0 : line.reverseCapacityMw(),
        newMw + 0.0,
        scaled(GWH, ofLine(l, run -> run.flow().forwardMw().sum())),
        scaled(GWH, ofLine(l, run -> run.flow().backwardMw().sum())),
        scaled(GWH, ofLine(l, LineBlock::lossesMwh)),
        scaled(
            1,
            ofLine(
                l,
                run ->
                    (double)
                        IntStream.range(0, run.flow().forwardMw().length())
                            .filter(run::isCongested)
                            .count())),
        priced ? scaled(1, operation.annual(block -> rentUsd(block, block.lines().get(l)))) : null,
        scaled(
            1,
            capitalUsd(line, newMw)
                + line.variableOmUsdPerMwh() * ofLine(l, LineBlock::carriedMwh)));
  }

  private static double rentUsd(SystemBlock block, LineBlock run) {
    return Stream.of(run.line().from(), run.line().to())
        .mapToDouble(end -> block.zone(end).valued(hour -> run.netImportMw(end, hour)))
        .sum();
  }

  /** The annuities that it inherited, and that of what is built now. */
  private double capitalUsd(TransmissionLine line, double newMw) {
    double recovery = operation.study().scenario().system().capitalRecoveryFactor(line.lifeYears());
    double usdPerMw = KW_PER_MW * line.capitalUsdPerKw() * recovery;
    Inheritance inheritance = operation.study().inheritance();
    if (inheritance == null) {
      return newMw * usdPerMw;
    }
    Inheritance.Vintage inherited = inheritance.ofLine(line.name());
    return inherited.annuityUsd() + (newMw - inherited.amount()) * usdPerMw;
  }

  private ZoneEntry zone(int z) {
    return new ZoneEntry(
        grid.zones().get(z).name(),
        scaled(
            1,
            operation.blocks().stream()
                .mapToDouble(block -> block.block().demandMw(z).max())
                .max()
                .orElse(0)),
        scaled(GWH, ofZone(z, zone -> zone.demandMw().sum())),
        scaled(GWH, ofZone(z, zone -> zone.total(run -> run.sum(Quantity.OUTPUT_MW)))),
        scaled(GWH, ofZone(z, zone -> zone.total(run -> run.sum(Quantity.CHARGE_MW)))),
        scaled(GWH, ofZone(z, ZoneBlock::netImportsMwh)),
        scaled(GWH, ofZone(z, ZoneBlock::responseMwh)),
        scaled(GWH, ofZone(z, ZoneBlock::unservedMwh)),
        scaled(GWH, ofZone(z, zone -> zone.total(ClusterBlock::curtailedMwh))),
        scaled(MT, ofZone(z, zone -> zone.total(ClusterBlock::co2Tonnes))),
        priced ? meanPrice(z) : null);
  }

  private double meanPrice(int z) {
    double demand = ofZone(z, zone -> zone.demandMw().sum());
    if (demand > 0) {
      return scaled(1 / demand, ofZone(z, zone -> zone.valued(zone.demandMw()::at)));
    }
    double hours = ofZone(z, zone -> zone.demandMw().length());
    return hours > 0 ? scaled(1 / hours, ofZone(z, zone -> zone.valued(hour -> 1))) : 0;
  }

  private double ofLine(int l, ToDoubleFunction<LineBlock> figure) {
    return operation.annual(block -> figure.applyAsDouble(block.lines().get(l)));
  }

  private double ofZone(int z, ToDoubleFunction<ZoneBlock> figure) {
    return operation.annual(block -> figure.applyAsDouble(block.zones().get(z)));
  }
}
