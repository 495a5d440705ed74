package org.relievo.viewer.internal.cli;

import java.io.PrintStream;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.Progress;

/** Prints results to stdout, and notes, warnings, errors and (on a terminal) progress to stderr. */
final class Console implements Progress {
  private static final long PROGRESS_DELAY_NANOS = 700_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private volatile long nextRedraw = System.nanoTime() + PROGRESS_DELAY_NANOS;
  private boolean showsProgress;

  Console(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  void print(String text) {
    clearProgress();
    out.println(text);
  }

  /** Whether writing to stdout has failed, for example because the disk is full. */
  boolean hasOutputError() {
    return out.checkError();
  }

  @Override
  public void inform(String message) {
    printMessage("note: ", message);
  }

  void warning(String message) {
    printMessage("warning: ", message);
  }

  void error(String message) {
    printMessage("error: ", message);
  }

  void printStackTrace(Throwable failure) {
    failure.printStackTrace(err);
  }

  private void printMessage(String prefix, String message) {
    clearProgress();
    // A message about the arguments may quote a signed address.
    err.println(prefix + printable(message.contains("://") ? WebAddress.redact(message) : message));
  }

  /** Blanks control characters, so that text from a file cannot send escape codes or newlines. */
  static String printable(String text) {
    StringBuilder safe = new StringBuilder(text);
    for (int i = 0; i < safe.length(); i++) {
      if (Character.isISOControl(safe.charAt(i))) {
        safe.setCharAt(i, ' ');
      }
    }
    return safe.toString();
  }

  @Override
  public void report(String step, long done, long total) {
    if (terminal && System.nanoTime() - nextRedraw > 0) {
      synchronized (this) {
        nextRedraw = System.nanoTime() + REDRAW_NANOS;
        showsProgress = true;
        err.print("\r" + step + " " + 100 * done / total + "%   ");
        err.flush();
      }
    }
  }

  synchronized void clearProgress() {
    if (showsProgress) {
      showsProgress = false;
      err.print("\r" + " ".repeat(24) + "\r");
      err.flush();
    }
  }
}
