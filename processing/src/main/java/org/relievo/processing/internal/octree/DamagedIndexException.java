package org.relievo.processing.internal.octree;

import org.relievo.io.RelievoException;

/** A cached index failed its checksum. It has been discarded, so indexing again mends it. */
public final class DamagedIndexException extends RelievoException {
  private static final long serialVersionUID = 1;

  DamagedIndexException(String message) {
    super(message);
  }
}
