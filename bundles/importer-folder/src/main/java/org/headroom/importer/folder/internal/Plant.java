package org.headroom.importer.folder.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;
import org.jspecify.annotations.Nullable;

/** A generator with the row that it was read from, and its technology's row if it has one. */
record Plant(Generator unit, NamedRows.Entry row, NamedRows.@Nullable Entry technology) {
  /** The row's own cell, or the scenario's override of it. */
  Cell cell(CaseColumn column) {
    return row.cell(column.header());
  }

  Cell cell(Trait trait) {
    return row.cell(trait.column());
  }

  /** Whether the row or its technology gives the value. */
  boolean has(Trait trait) {
    return unit.traits().has(trait);
  }

  /** Whether it names a fuel or a profile, even one that was not found. */
  boolean namesEnergySource() {
    return unit.hasEnergySource() || !cell(CaseColumn.FUEL).isBlank();
  }

  boolean isCandidate() {
    return unit.newUnitsLimit() > 0;
  }

  boolean mayHaveUnits() {
    return unit.existingUnits() > 0 || isCandidate();
  }

  double existingMw() {
    return unit.existingUnits() * unit.unitMw();
  }
}
