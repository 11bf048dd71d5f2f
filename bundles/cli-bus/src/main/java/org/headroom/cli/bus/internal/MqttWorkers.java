package org.headroom.cli.bus.internal;

import java.io.IOException;
import java.time.Duration;
import org.headroom.api.input.BadInputException;
import org.headroom.api.inquiry.Delegate;
import org.headroom.cli.BrokerOptions;
import org.headroom.cli.RemoteWorkers;
import org.headroom.cli.Terminal;
import org.osgi.service.component.annotations.Component;

/** Gives {@code compare} and {@code sweep} their option {@code --broker}. */
@Component
public final class MqttWorkers implements RemoteWorkers {
  @Override
  public Delegate connect(String broker, BrokerOptions options, Duration wait, Terminal terminal)
      throws BadInputException, IOException {
    return new BusDelegate(new BusSettings(options).target(broker), wait, terminal);
  }
}
