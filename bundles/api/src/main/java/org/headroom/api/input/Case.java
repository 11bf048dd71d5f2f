package org.headroom.api.input;

import java.util.List;
import java.util.Set;
import org.headroom.api.model.Features;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Grid;
import org.headroom.api.model.Pathway;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Year;
import org.jspecify.annotations.Nullable;

/**
 * A case that has been read and checked, before clustering.
 *
 * @param pathway if there is one, this case has its own scenario, the first period's generators and
 *     grid, and no years. Every period has this case's provenance.
 */
public record Case(
    Scenario scenario,
    List<Generator> generators,
    List<Year> years,
    Provenance provenance,
    Grid grid,
    @Nullable Pathway<Case> pathway) {
  public Case {
    generators = List.copyOf(generators);
    years = List.copyOf(years);
  }

  /** A case with only the components of release 0.1.0. */
  public Case(
      Scenario scenario, List<Generator> generators, List<Year> years, Provenance provenance) {
    this(scenario, generators, years, provenance, Grid.NONE, null);
  }

  /** The same case, with these warnings after its own. */
  public Case withWarnings(List<String> more) {
    return new Case(scenario, generators, years, provenance.withWarnings(more), grid, pathway);
  }

  /** The {@link Features} that it uses. */
  public Set<String> features() {
    return Features.of(
        scenario, generators, grid, pathway == null ? null : pathway.map(Case::features));
  }
}
