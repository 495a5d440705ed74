package org.relievo.viewer.internal.interactive.task;

import org.relievo.io.RelievoException;
import org.relievo.shaders.internal.gl.GlException;

/** Puts failures into words. */
public final class FailureMessages {
  private FailureMessages() {}

  /** One line, with the remedy. */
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
