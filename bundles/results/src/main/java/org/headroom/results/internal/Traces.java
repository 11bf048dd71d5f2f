package org.headroom.results.internal;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.headroom.api.model.Block;
import org.headroom.api.model.Study;
import org.headroom.api.results.Result;
import org.headroom.storage.ResultJson;
import org.headroom.storage.UnitCount;

/** One block's hourly operations as JSON, by column. */
final class Traces {
  private static final int VERSION = 1;

  private Traces() {}

  /** The trace with one of the result's {@link Result#traceNumbers}. */
  static String json(Result result, int number) {
    if (!result.traceNumbers().contains(number)) {
      throw new IllegalArgumentException("The result has no schedule for block " + number);
    }
    ObjectNode trace = ResultJson.MAPPER.createObjectNode();
    trace.put("schema_version", VERSION);
    trace.put("block", number);
    int position = number - 1;
    for (Result period : result.periods()) {
      List<Block> blocks = period.study().blocks();
      if (position < blocks.size()) {
        trace.put("period", requireNonNull(period.study().inheritance()).year());
        trace.put("period_block", blocks.get(position).number());
        return complete(trace, period, blocks.get(position).number());
      }
      position -= blocks.size();
    }
    return complete(trace, result, number);
  }

  private static String complete(ObjectNode trace, Result result, int number) {
    Study study = result.study();
    SystemBlock block =
        Operation.of(study, PlanDocuments.planOf(result), each -> each.number() == number)
            .blocks()
            .get(0);
    int hours = block.block().hours();
    trace.put("year", block.year());
    trace.put("weight", block.block().weight());
    trace.put("hours", hours);
    addColumns(
            trace.putObject("system"),
            ResultTable.system(study, block.contributed().keySet()).columns(),
            block,
            hours)
        .remove("weight");
    ArrayNode generators = trace.putArray("generators");
    for (ClusterBlock cluster : block.installed()) {
      ObjectNode generator = generators.addObject();
      generator.put("name", cluster.unit().name());
      Column.MAINTENANCE.forEach(
          column -> generator.set(column.name(), UnitCount.node(column.value().at(cluster, 0))));
      if (ClusterBlock.isSeasonal(cluster.unit())) {
        generator.put(Column.START.name(), cluster.schedule().startMwh());
      }
      addColumns(generator, Column.DISPATCH, cluster, hours);
    }
    addTable(trace.putArray("zones"), ResultTable.zones(study), block);
    addTable(trace.putArray("lines"), ResultTable.flows(study), block);
    addTable(trace.putArray("margins"), ResultTable.margins(study), block);
    return ResultJson.compact(trace);
  }

  private static <T> void addTable(ArrayNode entries, ResultTable<T> table, SystemBlock block) {
    for (T subject : table.subjects().inBlock().apply(block)) {
      addColumns(
          entries.addObject().put("name", table.subjects().name().apply(subject)),
          table.columns(),
          subject,
          block.block().hours());
    }
  }

  private static <T> ObjectNode addColumns(
      ObjectNode node, List<Column<T>> columns, T of, int hours) {
    for (Column<T> column : columns) {
      ArrayNode values = node.putArray(column.name());
      for (int hour = 0; hour < hours; hour++) {
        double value = column.value().at(of, hour);
        if (Double.isNaN(value)) {
          values.addNull();
        } else if (value == (long) value) {
          values.add((long) value);
        } else {
          values.add(value);
        }
      }
    }
    return node;
  }
}
