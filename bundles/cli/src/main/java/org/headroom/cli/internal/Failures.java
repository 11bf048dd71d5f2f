package org.headroom.cli.internal;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.util.Objects;
import java.util.concurrent.ExecutionException;
import org.headroom.api.input.BadInputException;
import org.headroom.api.plan.UnboundedException;
import org.headroom.cli.ExitCode;
import org.headroom.cli.Terminal;

/** Tells the user why a command ended with an exception. */
final class Failures {
  private Failures() {}

  static ExitCode report(Throwable failure, Terminal terminal) {
    if (failure instanceof BadInputException bad) {
      bad.faults().forEach(fault -> terminal.note("error: " + fault.describe()));
      return ExitCode.BAD_INPUT;
    }
    terminal.note("error: " + reason(failure));
    if (failure instanceof UnboundedException || failure.getCause() instanceof UnboundedException) {
      return ExitCode.BAD_INPUT;
    }
    if (Boolean.getBoolean("headroom.trace")) {
      StringWriter trace = new StringWriter();
      failure.printStackTrace(new PrintWriter(trace));
      terminal.note(trace.toString().replace("\t", "  "));
    }
    return ExitCode.FAILURE;
  }

  private static String reason(Throwable failure) {
    if (failure instanceof ExecutionException || failure instanceof UncheckedIOException) {
      return reason(Objects.requireNonNullElse(failure.getCause(), new Exception("unknown")));
    } else if (failure instanceof OutOfMemoryError) {
      return "Java ran out of memory. Give it more with HEADROOM_JAVA_OPTS=-Xmx8g.";
    } else if (failure instanceof InterruptedException) {
      return "Interrupted.";
    } else if (failure instanceof AccessDeniedException denied) {
      return denied.getFile() + ": permission denied.";
    } else if (failure instanceof NoSuchFileException missing) {
      return missing.getFile() + ": no such file or folder.";
    } else if (failure instanceof FileSystemException other && other.getReason() == null) {
      return other.toString();
    }
    return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
  }
}
