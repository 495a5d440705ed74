package org.relievo.processing.internal.surface;

import java.util.Arrays;

/** A first-in, first-out queue of ints, without boxing. */
final class IntQueue {
  private int[] values = new int[64];
  private int head;
  private int tail;

  boolean isEmpty() {
    return head == tail;
  }

  void add(int value) {
    if (tail == values.length) {
      values = Arrays.copyOfRange(values, head, head + 2 * (tail - head) + 64);
      tail -= head;
      head = 0;
    }
    values[tail++] = value;
  }

  int remove() {
    return values[head++];
  }
}
