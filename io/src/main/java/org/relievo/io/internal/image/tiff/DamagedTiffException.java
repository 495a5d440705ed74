package org.relievo.io.internal.image.tiff;

import org.relievo.io.RelievoException;

/** Thrown when a part of a TIFF is damaged or cut off, which may leave its other parts usable. */
public final class DamagedTiffException extends RelievoException {
  private static final long serialVersionUID = 1L;

  DamagedTiffException(String message) {
    super(message);
  }
}
