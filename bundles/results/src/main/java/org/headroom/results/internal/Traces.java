package org.headroom.results.internal;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.util.List;

/** One block's hourly operations as JSON, by column. */
final class Traces {
  private Traces() {}

  static String json(SystemBlock block) {
    int hours = block.block().hours();
    ObjectNode trace = Json.MAPPER.createObjectNode();
    trace.put("schema_version", Json.SCHEMA_VERSION);
    trace.put("block", block.block().number());
    trace.put("year", block.year());
    trace.put("weight", block.block().weight());
    trace.put("hours", hours);
    addColumns(trace.putObject("system"), Column.SYSTEM, block, hours).remove("weight");
    ArrayNode generators = trace.putArray("generators");
    for (ClusterBlock cluster : block.installed()) {
      ObjectNode generator = generators.addObject();
      generator.put("name", cluster.unit().name());
      generator.put("units_out", cluster.schedule().unitsOut());
      generator.put("units_beginning", cluster.schedule().unitsBeginning());
      addColumns(generator, Column.DISPATCH, cluster, hours);
    }
    return Json.compact(trace);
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
