package org.headroom.studies.internal;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.headroom.api.inquiry.Inquiry;
import org.headroom.api.report.Role;
import org.headroom.storage.PeriodEntry;
import org.headroom.storage.PolicyEntry;
import org.headroom.tables.CsvWriter;
import org.jspecify.annotations.Nullable;

/** The file {@code sweep.csv}: a row for each plan. */
final class SweepCsv {
  static final String NAME = "sweep.csv";

  private static final Pattern NUMBER = Pattern.compile("-?\\d{1,15}(\\.\\d{1,15})?");

  /** A figure that is no plain field of {@code plan.json}. It is null where a plan lacks it. */
  private record Column(String header, Function<StoredPlan.Totals, @Nullable Double> value) {}

  private SweepCsv() {}

  static byte[] bytes(Inquiry inquiry, List<PointResult> answers) throws IOException {
    Set<String> fields = new LinkedHashSet<>(List.of("status"));
    List<StoredPlan.Totals> plans = new ArrayList<>();
    for (RunResult run : answers.stream().flatMap(answer -> answer.runs().stream()).toList()) {
      StoredPlan file = run.file();
      if (file != null) {
        file.json()
            .propertyStream()
            .filter(field -> field.getValue().isValueNode() && !field.getKey().equals("changes"))
            .forEach(field -> fields.add(field.getKey()));
        run.plan().ifPresent(plans::add);
      }
    }
    List<String> header = new ArrayList<>(inquiry.axes().stream().map(Inquiry.Axis::key).toList());
    // A varied key such as foresight is a field of the plan too.
    header.forEach(fields::remove);
    if (inquiry.contrast() != null) {
      header.add("model");
    }
    header.addAll(fields);
    List<Column> columns =
        Stream.of(builds(plans), periods(plans), policies(plans)).flatMap(List::stream).toList();
    columns.forEach(column -> header.add(column.header()));
    header.addAll(List.of("folder", "problem"));
    StringWriter text = new StringWriter();
    try (CsvWriter csv = new CsvWriter(text, header)) {
      for (PointResult answer : answers) {
        for (RunResult run : answer.runs()) {
          keys(csv, answer.point(), run.role());
          figures(csv, run, fields, columns);
          csv.text(run.file() == null ? "" : run.name()).text(run.problem()).endRow();
        }
      }
    }
    return text.toString().getBytes(StandardCharsets.UTF_8);
  }

  private static void keys(CsvWriter csv, Point point, @Nullable Role role) throws IOException {
    for (String label : point.labels()) {
      if (NUMBER.matcher(label).matches()) {
        csv.number(Double.parseDouble(label));
      } else {
        csv.text(label);
      }
    }
    if (role != null) {
      csv.text(role.key());
    }
  }

  private static void figures(
      CsvWriter csv, RunResult run, Set<String> fields, List<Column> columns) throws IOException {
    StoredPlan file = run.file();
    for (String field : fields) {
      JsonNode value = file == null ? null : file.json().get(field);
      if (value != null && value.isNumber()) {
        csv.number(value.asDouble());
      } else {
        csv.text(field.equals("status") ? run.status() : value == null ? "" : value.asText(""));
      }
    }
    for (Column column : columns) {
      Double value = run.plan().map(column.value()).orElse(null);
      if (value != null) {
        csv.number(value);
      } else {
        csv.text("");
      }
    }
  }

  private static String header(@Nullable Integer period, String figure) {
    return period == null ? figure : period + ":" + figure;
  }

  /** A cell is blank where the plan has no such period. */
  private static List<Column> builds(List<StoredPlan.Totals> plans) {
    return Investments.items(plans).stream()
        .filter(item -> item.kind() != Investments.Kind.RETIRED_MW)
        .map(
            item ->
                new Column(
                    header(
                        item.period(),
                        item.kind().name().toLowerCase(Locale.ROOT) + ":" + item.name()),
                    plan -> plan.has(item.period()) ? plan.investments().of(item) : null))
        .toList();
  }

  private static List<Column> periods(List<StoredPlan.Totals> plans) {
    List<Column> columns = new ArrayList<>();
    for (int year : StoredPlan.Totals.periodYears(plans)) {
      columns.add(
          new Column(
              header(year, "annual_cost_usd"),
              plan -> plan.period(year).map(PeriodEntry::annualCostUsd).orElse(null)));
      columns.add(
          new Column(
              header(year, "co2_mt"),
              plan -> plan.period(year).map(PeriodEntry::co2Mt).orElse(null)));
    }
    return columns;
  }

  private static List<Column> policies(List<StoredPlan.Totals> plans) {
    List<Column> columns = new ArrayList<>();
    for (PolicyOutcome policy : PolicyOutcome.distinct(plans)) {
      columns.add(ofPolicy(policy.key(), "policy_achieved:", PolicyEntry::achieved));
      columns.add(ofPolicy(policy.key(), "policy_shortfall:", PolicyEntry::shortfall));
      columns.add(ofPolicy(policy.key(), "policy_price_usd:", PolicyEntry::priceUsd));
    }
    return columns;
  }

  private static Column ofPolicy(
      PolicyOutcome.Key key, String prefix, Function<PolicyEntry, @Nullable Double> figure) {
    return new Column(
        header(key.period(), prefix + key.name()),
        plan -> plan.policy(key).map(figure).orElse(null));
  }
}
