package org.relievo.viewer.internal.cli;

import java.io.PrintStream;
import org.relievo.io.internal.util.Progress;

/** Results go to stdout; warnings, errors and, on a terminal, progress go to stderr. */
final class Console implements Progress {
  private static final long QUIET_NANOS = 700_000_000;
  private static final long REDRAW_NANOS = 100_000_000;

  private final PrintStream out;
  private final PrintStream err;
  private final boolean terminal;
  private volatile long nextRedraw = System.nanoTime() + QUIET_NANOS;
  private boolean showsProgress;

  Console(PrintStream out, PrintStream err, boolean terminal) {
    this.out = out;
    this.err = err;
    this.terminal = terminal;
  }

  void result(String text) {
    clearProgress();
    out.println(text);
  }

  /** Whether some result could not be written, as to a full disk. */
  boolean lostResults() {
    return out.checkError();
  }

  void warning(String message) {
    say("warning: ", message);
  }

  void error(String message) {
    say("error: ", message);
  }

  void trace(Throwable failure) {
    failure.printStackTrace(err);
  }

  private void say(String kind, String message) {
    clearProgress();
    err.println(kind + printable(message));
  }

  /** Names and headers come from files, and must not break the line or steer the terminal. */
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
