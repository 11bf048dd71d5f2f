package org.headroom.cli;

import java.io.IOException;
import java.time.Duration;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Delegate;
import org.osgi.annotation.versioning.ConsumerType;

/** A service for commands that can have their plans made by the workers on a broker. */
@ConsumerType
public interface RemoteWorkers {
  /**
   * Checks the broker's settings, and returns what sends each plan there.
   *
   * @param wait how long each plan waits for the broker and a worker
   */
  Delegate connect(String broker, BrokerOptions options, Duration wait, Terminal terminal)
      throws BadInputException, IOException;
}
