package org.relievo.processing.internal.measure;

import org.relievo.io.RelievoException;

/** The shape or its points give no answer. The message has the remedy, and names no file. */
public final class UnmeasurableException extends RelievoException {
  private static final long serialVersionUID = 1;

  public UnmeasurableException(String message) {
    super(message);
  }
}
