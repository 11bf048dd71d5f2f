package org.headroom.importer.folder.internal;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.model.Trait;
import org.headroom.tables.Table;

/** Finds the file's columns whose headers are one of Headroom's names with a unit. */
final class UnitHeaders {
  private static final Pattern YES_OR_NO =
      Pattern.compile(
          "(renewable|can_retire|divisible|must_run|seasonal|one_way|gross)_(y_n|yes_no|true_false|t_f|1_0|0_1|bool|boolean)");

  /** Release 0.1.0 ignored a header such as "Charge (MW)", so it is still not refused. */
  private static final List<String> LATER_TRAITS =
      Stream.of(Trait.values())
          .dropWhile(trait -> trait != Trait.MAX_STORAGE_HOURS)
          .map(Trait::column)
          .toList();

  private final Table file;
  private final Map<String, Header> headers;
  private final List<TargetColumn> targets;
  private final List<String> mapped;

  /** Looks among the {@code unknown} columns, some of which the scenario has {@code mapped}. */
  UnitHeaders(Table file, List<String> unknown, List<TargetColumn> targets, List<String> mapped) {
    this.file = file;
    this.headers = Header.of(file, unknown);
    this.targets = targets;
    this.mapped = mapped;
  }

  /** The best columns for a target: in its unit, else in one that converts, else in any other. */
  List<String> of(TargetColumn target) {
    if (!target.isNumeric()) {
      return where((column, header) -> isFlag(target, header));
    }
    List<String> same = where((column, header) -> factor(target, header) == 1);
    List<String> convertible = where((column, header) -> factor(target, header) > 0);
    return !same.isEmpty()
        ? same
        : !convertible.isEmpty()
            ? convertible
            : where((column, header) -> isInOtherUnit(target, column, header));
  }

  private List<String> where(BiPredicate<String, Header> test) {
    return headers.entrySet().stream()
        .filter(each -> test.test(each.getKey(), each.getValue()))
        .map(Map.Entry::getKey)
        .toList();
  }

  private static boolean isFlag(TargetColumn target, Header header) {
    return header.spellings().stream()
        .anyMatch(words -> words.startsWith(target.name()) && YES_OR_NO.matcher(words).matches());
  }

  /** What converts the header's figures, or 0 if it is not the target's or cannot be converted. */
  private static double factor(TargetColumn target, Header header) {
    return target.isNamed(header.name()) ? target.factorFrom(header.unit()).orElse(0) : 0;
  }

  /** "Unit (#)" only numbers the units, and a column of words is in no unit. */
  private boolean isInOtherUnit(TargetColumn target, String column, Header header) {
    return target.isNamed(header.name())
        && !LATER_TRAITS.contains(target.name())
        && header.bracketed()
        && !Measure.parse(header.unit()).equals(Optional.of(Measure.COUNT))
        && !mapped.contains(column)
        && targets.stream().noneMatch(other -> factor(other, header) > 0)
        && ColumnSample.isNumeric(file, column);
  }
}
