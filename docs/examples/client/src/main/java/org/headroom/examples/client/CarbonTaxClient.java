package org.headroom.examples.client;

import java.io.IOException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.input.ExampleCase;
import org.headroom.api.run.RunRequest;
import org.headroom.api.run.RunStatus;
import org.headroom.api.run.Runs;
import org.headroom.api.run.UnavailableException;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Deactivate;
import org.osgi.service.component.annotations.Reference;

/** Plans the built-in example under a carbon tax, with no broker, and prints how it goes. */
@Component
public final class CarbonTaxClient {
  private static final String ID = "carbon-tax";
  private static final String SCENARIO =
      """
      {"operations": "merit_order", "policy": {"carbon_price_usd_per_t": 150}}
      """;

  private final Runs runs;
  private final Runs.Watch watch;

  @Activate
  public CarbonTaxClient(@Reference Runs runs, @Reference ExampleCase example)
      throws BadInputException, IOException, UnavailableException {
    this.runs = runs;
    watch = runs.watch(this::show);
    // The same request again, after a restart, solves nothing.
    runs.submit(new RunRequest(ID, new RunRequest.Tables(example.files(1)), SCENARIO, false));
  }

  private void show(RunStatus status) {
    if (status.id().equals(ID)) {
      System.out.println(ID + " is " + status.state() + ": " + status.progress());
      runs.resultFolder(ID).ifPresent(folder -> System.out.println("See " + folder));
    }
  }

  @Deactivate
  void stop() {
    watch.close();
    runs.cancel(ID); // An ended run stays as it is.
  }
}
