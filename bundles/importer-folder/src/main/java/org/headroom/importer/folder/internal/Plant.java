package org.headroom.importer.folder.internal;

import org.headroom.api.model.Generator;
import org.headroom.api.model.Trait;
import org.headroom.tables.CaseColumn;
import org.headroom.tables.Cell;

/** A generator with the row that it was read from. */
record Plant(Generator unit, NamedRows.Entry row) {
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

  boolean isCandidate() {
    return unit.maxNewUnits() > 0;
  }

  boolean mayHaveUnits() {
    return unit.units() > 0 || isCandidate();
  }

  double existingMw() {
    return unit.units() * unit.unitMw();
  }
}
