package org.relievo.io.internal.format.las;

/** The messages for a header's point count that differs from the points found, in LAS and LAZ. */
final class PointCountMessages {
  private PointCountMessages() {}

  static String truncated(long stated, long found) {
    return "the file is cut off or damaged: "
        + statedAndFound(stated, found)
        + "; copy or download it again";
  }

  static String miscounted(long stated, long found) {
    return statedAndFound(stated, found) + "; all of those are used";
  }

  static String noneReadable(long stated) {
    return "the header says "
        + stated
        + " points, but the file is cut off or damaged and none can be read;"
        + " copy or download it again";
  }

  static String statedAndFound(long stated, long found) {
    return "the header says " + stated + " points, but " + found + " are there";
  }
}
