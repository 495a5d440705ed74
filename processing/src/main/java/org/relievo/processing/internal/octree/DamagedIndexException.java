package org.relievo.processing.internal.octree;

import org.relievo.io.RelievoException;

/** A cached index failed its checksum. It has been deleted, so indexing again repairs it. */
public final class DamagedIndexException extends RelievoException {
  private static final long serialVersionUID = 1;

  DamagedIndexException(String message) {
    super(message);
  }
}
