package org.headroom.cli.bus.internal;

import java.util.function.BiConsumer;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import org.headroom.api.input.Text;
import org.slf4j.LoggerFactory;

/** Turns each of File Install's warnings, which come with a stack trace, into one line. */
final class FileInstallLog extends Handler {
  private static final String START_FAILED = "Error while starting bundle: ";

  /** Held, because the JDK forgets a logger's handlers once nothing refers to it. */
  private static final Logger SOURCE = Logger.getLogger("fileinstall");

  private final BiConsumer<String, String> failedToStart;

  private FileInstallLog(BiConsumer<String, String> failedToStart) {
    this.failedToStart = failedToStart;
  }

  /** A bundle's failure to start is not logged, but passed on with the bundle's location. */
  static void attach(BiConsumer<String, String> failedToStart) {
    SOURCE.setUseParentHandlers(false);
    SOURCE.addHandler(new FileInstallLog(failedToStart));
  }

  @Override
  public void publish(LogRecord record) {
    String message = record.getMessage();
    Throwable cause = record.getThrown();
    while (cause != null && cause.getCause() != null) {
      cause = cause.getCause();
    }
    String reason = cause == null ? "" : cause.toString().replaceAll("\\s+", " ");
    if (message.startsWith(START_FAILED)) {
      failedToStart.accept(message.substring(START_FAILED.length()), reason);
    } else {
      LoggerFactory.getLogger(FileInstallLog.class)
          .warn("{}", Text.printable(reason.isEmpty() ? message : message + ": " + reason));
    }
  }

  @Override
  public void flush() {}

  @Override
  public void close() {}
}
