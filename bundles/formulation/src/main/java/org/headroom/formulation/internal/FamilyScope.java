package org.headroom.formulation.internal;

import org.headroom.api.formulation.Expression;
import org.headroom.api.formulation.Measure;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Scope;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.FamilySettings;
import org.headroom.api.model.Study;

/** What a family from another bundle can do in both the fleet's program and a block's. */
abstract class FamilyScope implements Scope {
  final ContributedFamily family;
  final FleetProgram fleet;
  private final ProgramBuilder builder;
  private int rowsWritten;

  FamilyScope(ContributedFamily family, FleetProgram fleet, ProgramBuilder builder) {
    this.family = family;
    this.fleet = fleet;
    this.builder = builder;
  }

  @Override
  public Study study() {
    return fleet.study();
  }

  @Override
  public FamilySettings settings() {
    return family.applied.settings();
  }

  @Override
  public Expression installed(Cluster cluster) {
    return fleet.units(fleet.plant(cluster)).installed();
  }

  @Override
  public Expression column(String name, Measure measure, double upper) {
    return builder.columns(name, 1, measure, upper).apply(0);
  }

  @Override
  public void atMost(Expression left, Expression right) {
    builder.atMost(nextLabel(), left, right);
  }

  @Override
  public void equal(Expression left, Expression right) {
    builder.equal(nextLabel(), left, right);
  }

  /** A family does not say what a row is for, so its rows are numbered as it writes them. */
  private RowLabel nextLabel() {
    rowsWritten++;
    return new RowLabel(family.applied.id().name(), "row_" + rowsWritten, 0, 0, 0);
  }
}
