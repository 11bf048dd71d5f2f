package org.headroom.formulation.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.Requirement;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Study;
import org.headroom.api.plan.Prices;
import org.headroom.api.plan.Schedule;
import org.headroom.api.solver.Rows;

/** A finished model, which remembers enough of its writing to read a solution back. */
final class FormulatedModel implements Model {

  private final Study study;
  private final Scale scale;
  private final ProgramBuilder fleet;
  private final Part fleetPart;
  private final AnnualLimits limits;
  private final List<WrittenPeriod> periods;
  private final List<BlockProgram> weeks;
  private final List<Part> blocks = new ArrayList<>();

  /** {@code written} has the blocks of all periods, in order. */
  FormulatedModel(
      Study study, Scale scale, List<WrittenPeriod> periods, List<BlockProgram.Written> written) {
    this.study = study;
    this.scale = scale;
    this.periods = periods;
    weeks = written.stream().map(BlockProgram.Written::week).toList();
    fleet = periods.get(0).fleet().builder;
    fleetPart = fleet.finish();
    limits = new AnnualLimits(scale);
    for (WrittenPeriod period : periods) {
      for (BlockProgram.Written block : period.own(written)) {
        BlockProgram week = block.week();
        List<Part.Use> uses = new ArrayList<>();
        block
            .uses()
            .forEach(
                (budget, terms) ->
                    uses.add(
                        limits.use(
                            budget, period.firstYear() + week.year(), week.yearWeight(), terms)));
        Part part = block.part();
        blocks.add(
            new Part(part.program(), part.offset(), part.spans(), part.links(), List.copyOf(uses)));
      }
    }
  }

  @Override
  public Part fleet() {
    return fleetPart;
  }

  @Override
  public List<Part> blocks() {
    return Collections.unmodifiableList(blocks);
  }

  @Override
  public List<Limit> limits() {
    return limits.all();
  }

  @Override
  public double usdPerCost() {
    return scale.usd() * PeriodStudy.largestFactor(study);
  }

  @Override
  public double mwPerPower() {
    return scale.mw();
  }

  @Override
  public Schedule read(double[] fleetSolved, List<double[]> blocksSolved) {
    double[] fleetValues = fleet.normalise(fleetSolved);
    List<Schedule> schedules =
        periods.stream()
            .map(
                period ->
                    new ScheduleReader(period, fleetValues)
                        .read(limits(), period.own(blocks), period.own(blocksSolved)))
            .toList();
    Pathway<Study> pathway = study.pathway();
    return pathway == null
        ? schedules.get(0)
        : Schedule.ofPeriods(pathway, schedules, study.features());
  }

  @Override
  public List<RowLabel> fleetRowLabels() {
    return fleet.labels();
  }

  @Override
  public List<RowLabel> rowLabels(int block) {
    return weeks.get(block).builder.labels();
  }

  @Override
  public Map<Integer, Integer> calendarBlocks() {
    Map<Integer, Integer> numbers = new HashMap<>();
    periods.forEach(period -> numbers.putAll(period.fleet().calendarBlocks()));
    return numbers;
  }

  @Override
  public int[] slackRows(int block) {
    return weeks.get(block).builder.slackRows();
  }

  @Override
  public Optional<Rows> impliedRows(int block) {
    return Optional.of(weeks.get(block).builder.impliedRows());
  }

  @Override
  public int[] lossyColumns(int block) {
    return weeks.get(block).lossyColumns.stream().toArray();
  }

  @Override
  public List<Requirement> requirements() {
    return periods.stream().flatMap(period -> period.fleet().requirements.stream()).toList();
  }

  @Override
  public int[] pricedRows(int block) {
    return weeks.get(block).pricedRows.rows();
  }

  @Override
  public Optional<Prices> prices(List<double[]> duals, double[] limitPrices) {
    return prices(duals, limitPrices, new double[0]);
  }

  @Override
  public Optional<Prices> prices(List<double[]> duals, double[] limitPrices, double[] fleetDuals) {
    List<Prices> all =
        periods.stream()
            .map(
                period ->
                    new PriceReader(period, limits, limitPrices, fleetDuals)
                        .read(period.own(duals)))
            .toList();
    return Optional.of(
        study.pathway() == null ? all.get(0) : new Prices(List.of(), List.of(), all));
  }
}
