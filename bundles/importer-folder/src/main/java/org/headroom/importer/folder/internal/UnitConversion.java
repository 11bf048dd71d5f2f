package org.headroom.importer.folder.internal;

import java.util.Optional;
import java.util.OptionalDouble;
import org.headroom.importer.folder.internal.MappedColumn.Input;
import org.headroom.tables.Cell;
import org.headroom.tables.Figures;
import org.headroom.tables.Names;
import org.headroom.tables.Table;

/** Converts a file's column from the unit in its header to Headroom's, or refuses it. */
final class UnitConversion {
  private final Table file;
  private final TargetColumn target;
  private final String key;

  /** {@code key} is the scenario's key that maps the target, or that could. */
  UnitConversion(Table file, TargetColumn target, String key) {
    this.file = file;
    this.target = target;
    this.key = key;
  }

  /** The column with the factor that its header calls for, or nothing after a fault. */
  Optional<Input> byHeader(String column) {
    String written = file.fileHeader(column);
    Header header = Header.of(written);
    OptionalDouble factor = target.factorFrom(header.unit());
    if (factor.isEmpty()) {
      if (target.isNumeric() && header.statesUnit()) {
        refuse(column, header);
        return Optional.empty();
      }
      return Optional.of(new Input(column, written, 1, false));
    }
    boolean percent = Measure.isPercent(header.unit());
    if (percent && mayHoldShares(column)) {
      heading(column)
          .fault(
              "The header says per cent, but no figure is above 1, so they may be shares.",
              "Set %s to %s if they are per cent, or to a scale of %s if they are shares."
                  .formatted(
                      key,
                      scaled(written, Figures.brief(factor.getAsDouble())),
                      Figures.brief(100 * factor.getAsDouble())));
      return Optional.empty();
    }
    if (factor.getAsDouble() != 1) {
      heading(column)
          .notice(
              "%s is %s, so these figures in %s were multiplied by %s."
                  .formatted(
                      target.name(),
                      target.unitText(),
                      header.unit(),
                      Figures.brief(factor.getAsDouble())));
    }
    return Optional.of(new Input(column, written, factor.getAsDouble(), percent));
  }

  /** The column with the scenario's own scale, which replaces any conversion. */
  Input byScale(String column, double scale, Cell rule) {
    String written = file.fileHeader(column);
    String unit = Header.of(written).unit();
    double factor = target.factorFrom(unit).orElse(1);
    if (factor != 1 && Math.abs(Math.abs(scale) / factor - 1) > 1e-3 && !Measure.isPercent(unit)) {
      rule.warn(
          "%s is in %s, which takes a scale of %s, but the scale is %s."
              .formatted(Names.quote(written), unit, Figures.brief(factor), Figures.brief(scale)),
          "A scale replaces the conversion, so it has to include it.");
    }
    return new Input(column, written, scale, scale == 0.01 && isShare());
  }

  /** A column that is divided by another, in the other's unit if both state one of a kind. */
  Input over(String column, String divisor) {
    String written = file.fileHeader(column);
    Optional<Measure> above = Measure.parse(Header.of(written).unit());
    Optional<Measure> below = Measure.parse(Header.of(file.fileHeader(divisor)).unit());
    Measure wanted = target.unit();
    if (above.isEmpty() || below.isEmpty() || wanted == null) {
      return new Input(column, written, 1, false);
    }
    Measure ratio = above.get().times(below.get(), -1);
    OptionalDouble factor = (isShare() ? ratio.times(Measure.SHARE, 1) : ratio).factorTo(wanted);
    if (factor.isEmpty()) {
      heading(column)
          .fault(
              "Divided by %s, this does not give %s, which is %s."
                  .formatted(
                      Names.quote(file.fileHeader(divisor)), target.name(), target.unitText()),
              "Correct " + key + ", or give it the scale that converts the quotient.");
    }
    return new Input(column, written, factor.orElse(1), false);
  }

  private boolean isShare() {
    Measure unit = target.unit();
    return unit != null && unit.dimensions().containsKey(Measure.Dimension.SHARE);
  }

  /** A spreadsheet stores 30% as 0.3, and people write either under such a header. */
  private boolean mayHoldShares(String column) {
    double largest =
        file.fileTexts(column).stream()
            .filter(text -> !text.endsWith("%"))
            .mapToDouble(ColumnSample::roughly)
            .filter(Double::isFinite)
            .max()
            .orElse(0);
    return largest > 0 && largest <= 1;
  }

  private void refuse(String column, Header header) {
    heading(column)
        .fault(
            "%s cannot be converted for %s, which is %s."
                .formatted(Names.quote(header.unit()), target.name(), target.unitText()),
            "Set %s to %s with the factor that converts it, or to null to ignore the column.%s"
                .formatted(
                    key,
                    scaled(file.fileHeader(column), "FACTOR"),
                    isShare() ? " With divide_by, it is divided by another column." : ""));
  }

  private static String scaled(String header, String scale) {
    return "{\"column\": %s, \"scale\": %s}".formatted(Setting.quoted(header), scale);
  }

  private Cell heading(String column) {
    return file.fileHeading(column);
  }
}
