package org.headroom.results.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;
import org.headroom.storage.ResultJson;

/** One block's hourly operations as JSON, by column. */
final class Traces {
  private static final int VERSION = 1;

  private Traces() {}

  static String json(SystemBlock block) {
    int hours = block.block().hours();
    ObjectNode trace = ResultJson.MAPPER.createObjectNode();
    trace.put("schema_version", VERSION);
    trace.put("block", block.block().number());
    trace.put("year", block.year());
    trace.put("weight", block.block().weight());
    trace.put("hours", hours);
    addColumns(trace.putObject("system"), block.columns(), block, hours).remove("weight");
    ArrayNode generators = trace.putArray("generators");
    for (ClusterBlock cluster : block.installed()) {
      ObjectNode generator = generators.addObject();
      generator.put("name", cluster.unit().name());
      Column.MAINTENANCE.forEach(
          column -> generator.put(column.name(), (int) column.value().at(cluster, 0)));
      addColumns(generator, Column.DISPATCH, cluster, hours);
    }
    return ResultJson.compact(trace);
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
