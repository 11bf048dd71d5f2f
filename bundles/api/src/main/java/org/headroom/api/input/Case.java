package org.headroom.api.input;

import java.util.List;
import org.headroom.api.model.Generator;
import org.headroom.api.model.Scenario;
import org.headroom.api.model.Year;

/** A case that has been read and checked, before clustering. */
public record Case(
    Scenario scenario, List<Generator> generators, List<Year> years, Provenance provenance) {
  public Case {
    generators = List.copyOf(generators);
    years = List.copyOf(years);
  }

  /** The same case, with these warnings after its own. */
  public Case withWarnings(List<String> more) {
    return new Case(scenario, generators, years, provenance.withWarnings(more));
  }
}
