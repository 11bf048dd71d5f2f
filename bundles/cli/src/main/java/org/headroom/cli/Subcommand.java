package org.headroom.cli;

import org.osgi.annotation.versioning.ConsumerType;

/**
 * A command of the command line. Register a class with picocli's annotations as this service:
 *
 * <pre>{@code
 * @Component(property = Subcommand.NAME + "=check")
 * @Command(name = "check", description = "Validates a case.")
 * public final class CheckCommand implements Subcommand {
 *   @Mixin private CaseOptions options = new CaseOptions();
 *   ...
 * }
 * }</pre>
 *
 * <p>Only the command that was asked for is activated. It gets {@code --help} for free.
 */
@ConsumerType
public interface Subcommand {
  /** The service property that holds the command's name. */
  String NAME = "headroom.command";

  /**
   * Runs the command, with its options set. Ctrl-C interrupts this thread.
   *
   * @throws Exception bad input is listed fault by fault and exits with 2; the rest exits with 1
   */
  ExitCode run(Terminal terminal) throws Exception;
}
