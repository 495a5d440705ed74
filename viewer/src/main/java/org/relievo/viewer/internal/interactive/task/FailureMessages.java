package org.relievo.viewer.internal.interactive.task;

import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.gl.GlException;

/** Turns exceptions into messages for the user. */
public final class FailureMessages {
  private FailureMessages() {}

  /** Describes a failure in one line, with what to do about it. */
  public static String describe(Throwable failure) {
    if (failure instanceof RelievoException || failure instanceof GlException) {
      return String.valueOf(failure.getMessage());
    }
    if (failure instanceof OutOfMemoryError) {
      return "out of memory; choose a smaller --size or --memory, or give Java more with"
          + " RELIEVO_JAVA_OPTIONS=-Xmx8g";
    }
    return "Relievo failed with " + failure + "; run it again with --debug, and report the trace";
  }
}
