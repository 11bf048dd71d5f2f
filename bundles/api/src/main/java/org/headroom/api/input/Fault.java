package org.headroom.api.input;

/**
 * One thing wrong with the input.
 *
 * @param file the table or scenario that holds it
 * @param row the line of the file or the row of the sheet, from 1; 0 where it is in no one row
 * @param column a column or a scenario key; empty where it is in no one column
 * @param remedy what to do about it
 */
public record Fault(String file, int row, String column, String problem, String remedy) {
  /** One line that is safe to print on a terminal. */
  public String describe() {
    return Text.printable(
        file
            + (row > 0 ? ", row " + row : "")
            + (column.isEmpty() ? "" : ", " + column)
            + ": "
            + problem
            + (remedy.isEmpty() ? "" : " " + remedy));
  }
}
