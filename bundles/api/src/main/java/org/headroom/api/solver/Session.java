package org.headroom.api.solver;

import org.osgi.annotation.versioning.ConsumerType;

/** A loaded linear program. Each solve starts from where the last one ended. */
@ConsumerType
public interface Session extends AutoCloseable {
  void setBounds(int[] columns, double[] lower, double[] upper);

  void setCosts(int[] columns, double[] costs);

  void addRows(Rows rows);

  Solution solve();

  /** Where the last solve ended, in the adapter's own form, or nothing if it cannot say. */
  default byte[] basis() {
    return new byte[0];
  }

  /**
   * Starts the next solve from a basis, which may date from before rows were added. One that does
   * not fit the program is ignored.
   */
  default void startFrom(byte[] basis) {}

  @Override
  void close();
}
