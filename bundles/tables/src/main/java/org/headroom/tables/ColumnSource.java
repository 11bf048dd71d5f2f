package org.headroom.tables;

import java.util.List;

/** Gives the cells of a column that the file does not hold as it is wanted. */
public interface ColumnSource {
  /** What faults call the column: the file's own header, where there is one. */
  String label();

  /** The file's columns that it reads, spelled as {@link Names#column} does. */
  List<String> inputs();

  /** The cell of one row, made from that row's {@link Row#fileCell}s. */
  Cell cell(Row row);
}
