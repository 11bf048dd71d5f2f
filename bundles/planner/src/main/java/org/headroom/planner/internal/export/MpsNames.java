package org.headroom.planner.internal.export;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.headroom.api.formulation.Limit;
import org.headroom.api.formulation.Model;
import org.headroom.api.formulation.Part;
import org.headroom.api.formulation.RowLabel;
import org.headroom.api.formulation.Span;
import org.headroom.api.model.Cluster;
import org.headroom.api.model.Study;
import org.headroom.planner.internal.lp.ExtensiveForm;
import org.headroom.planner.internal.run.StudyIndex;

/** The names of the rows and columns of an {@link ExtensiveForm}, in its order. */
final class MpsNames {
  // With its numbers a name stays under 160 characters, the most that CBC reads.
  private static final int LONGEST_RULE = 40;
  private static final int LONGEST_SUBJECT = 80;
  private static final int LONGEST_COLUMN = 100;

  private final Study study;
  private final boolean severalYears;
  private final String[] columns;
  private final List<String> rows = new ArrayList<>();
  private final PlainNames rowNames = new PlainNames();
  private final Map<String, String> rules = new HashMap<>();
  private final Map<String, String> subjects = new HashMap<>();

  MpsNames(Study study, Model model, ExtensiveForm form) {
    this.study = study;
    severalYears = StudyIndex.years(study).stream().anyMatch(year -> year.position() > 0);
    columns = new String[form.program.columns()];
    Arrays.setAll(columns, j -> (j == columns.length - 1 ? "constant_" : "column_") + j);
    rowNames.unique(MpsWriter.OBJECTIVE);
    nameClusters();
    nameColumns(model.fleet(), 0, "", model.calendarBlocks());
    nameRows(model.fleet(), model.fleetRowLabels(), 0, 0);
    List<StudyIndex.Place> places = StudyIndex.blocks(study);
    for (int b = 0; b < model.blocks().size(); b++) {
      Part block = model.blocks().get(b);
      StudyIndex.Place place = places.get(b);
      String prefix = period(place.firstYear()) + "b" + place.block().number() + "_";
      nameColumns(block, form.first(b), prefix, Map.of());
      nameRows(block, model.rowLabels(b), place.firstYear(), place.block().number());
      for (Part.Link link : block.links()) {
        rows.add(rowNames.unique(prefix + "link_" + columns[link.fleetColumn()]));
      }
    }
    for (int k = 0; k < model.limits().size(); k++) {
      Limit limit = model.limits().get(k);
      String budget = limit.budget().name().replaceFirst("^the ", "");
      StudyIndex.Place year = StudyIndex.years(study).get(limit.year());
      nameRow(new RowLabel("limit", budget, year.position() + 1, 0, 0), year.firstYear(), 0);
      columns[form.excess(k)] = "excess_" + form.excess(k);
    }
  }

  List<String> rows() {
    return rows;
  }

  List<String> columns() {
    return List.of(columns);
  }

  /** Each cluster has one plain name in all its rows. One that is already plain keeps it. */
  private void nameClusters() {
    PlainNames names = new PlainNames();
    study.clusters().stream()
        .map(Cluster::name)
        .sorted(Comparator.comparing(name -> !name.equals(plainSubject(name))))
        .forEachOrdered(name -> subjects.put(name, names.unique(plainSubject(name))));
  }

  private static String plainSubject(String text) {
    return PlainNames.plain(text, LONGEST_SUBJECT);
  }

  /** A column's name ends with its number, so no two can be the same. */
  private void nameColumns(Part part, int first, String prefix, Map<Integer, Integer> blocks) {
    for (Span span : part.spans()) {
      String stem = prefix + PlainNames.plain(span.name(), LONGEST_COLUMN) + "_";
      for (int i = 0; i < span.count(); i++) {
        int j = span.first() + i;
        boolean indexed = span.count() > 1 || blocks.containsKey(j);
        columns[first + j] =
            stem + (indexed ? blocks.getOrDefault(j, i + 1) + "_" : "") + (first + j);
      }
    }
  }

  /** Rows are numbered where the formulation does not label every one. */
  private void nameRows(Part part, List<RowLabel> labels, int period, int block) {
    int count = part.program().rows().count();
    for (int r = 0; r < count; r++) {
      nameRow(
          labels.size() == count
              ? labels.get(r)
              : new RowLabel("row", Integer.toString(r + 1), 0, 0, 0),
          period,
          block);
    }
  }

  private static String period(int firstYear) {
    return firstYear == 0 ? "" : "p" + firstYear + "_";
  }

  private void nameRow(RowLabel label, int partPeriod, int partBlock) {
    StringBuilder name =
        new StringBuilder(period(label.period() > 0 ? label.period() : partPeriod));
    if (label.year() > 0 && severalYears) {
      name.append('y').append(label.year()).append('_');
    }
    int block = label.block() > 0 ? label.block() : partBlock;
    if (block > 0) {
      name.append('b').append(block).append('_');
    }
    name.append(rules.computeIfAbsent(label.rule(), rule -> PlainNames.plain(rule, LONGEST_RULE)));
    if (!label.subject().isEmpty()) {
      name.append('_').append(subjects.computeIfAbsent(label.subject(), MpsNames::plainSubject));
    }
    if (label.hour() > 0) {
      name.append("_h").append(label.hour());
    }
    rows.add(rowNames.unique(name.toString()));
  }
}
