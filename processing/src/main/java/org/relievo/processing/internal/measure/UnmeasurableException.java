package org.relievo.processing.internal.measure;

import org.relievo.io.RelievoException;

/** A shape or its points cannot be measured. The message gives the remedy, and names no file. */
public final class UnmeasurableException extends RelievoException {
  private static final long serialVersionUID = 1;

  public UnmeasurableException(String message) {
    super(message);
  }
}
