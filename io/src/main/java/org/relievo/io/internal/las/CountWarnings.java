package org.relievo.io.internal.las;

/** The words for a header's count that differs from the points found, the same for LAS and LAZ. */
final class CountWarnings {
  private CountWarnings() {}

  static String cutOff(long stated, long found) {
    return "the file is cut off or damaged: " + both(stated, found) + "; copy or download it again";
  }

  static String miscounted(long stated, long found) {
    return both(stated, found) + "; all of those are used";
  }

  static String nothingLeft(long stated) {
    return "the header says "
        + stated
        + " points, but the file is cut off or damaged and none can be read;"
        + " copy or download it again";
  }

  static String both(long stated, long found) {
    return "the header says " + stated + " points, but " + found + " are there";
  }
}
