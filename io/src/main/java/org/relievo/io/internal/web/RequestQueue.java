package org.relievo.io.internal.web;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;
import org.relievo.io.internal.source.WebAddress;
import org.relievo.io.internal.util.ThreadPool;

/** Runs the requests to one server, several at a time, since each spends most of it waiting. */
final class RequestQueue {
  private static final int CONNECTIONS = 8;
  private static final Map<String, RequestQueue> BY_ORIGIN = new ConcurrentHashMap<>();

  private final Deque<Runnable> waiting = new ArrayDeque<>();
  private int running;

  private RequestQueue() {}

  static RequestQueue of(WebAddress address) {
    return BY_ORIGIN.computeIfAbsent(address.origin(), origin -> new RequestQueue());
  }

  /**
   * Queues a request, which must not throw. One that a reader waits for is urgent, and goes first.
   */
  synchronized void add(Runnable request, boolean urgent) {
    if (urgent) {
      waiting.addFirst(request);
    } else {
      waiting.addLast(request);
    }
    if (running < CONNECTIONS) {
      ThreadPool.execute(this::drain);
      running++;
    }
  }

  private void drain() {
    for (Runnable next = take(); next != null; next = take()) {
      next.run();
    }
  }

  private synchronized @Nullable Runnable take() {
    running -= waiting.isEmpty() ? 1 : 0;
    return waiting.poll();
  }
}
