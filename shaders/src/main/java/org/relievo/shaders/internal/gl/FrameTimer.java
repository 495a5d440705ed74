package org.relievo.shaders.internal.gl;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.DoubleConsumer;
import org.lwjgl.opengl.GL11C;
import org.lwjgl.opengl.GL15C;
import org.lwjgl.opengl.GL33C;

/**
 * Times frames with timestamp queries. A frame's time is known once the GPU has drawn it, usually a
 * frame later, so the CPU never waits as it would in {@code glFinish}.
 */
public final class FrameTimer {
  private record PendingFrame(int start, int end) {}

  private final Deque<PendingFrame> pending = new ArrayDeque<>();
  private int start;

  public void begin() {
    GL15C.glDeleteQueries(start);
    start = timestamp();
  }

  public void end() {
    pending.add(new PendingFrame(start, timestamp()));
    start = 0;
  }

  /** The query is submitted at once, so that the CPU's work between two of them counts too. */
  private static int timestamp() {
    int query = GL15C.glGenQueries();
    GL33C.glQueryCounter(query, GL33C.GL_TIMESTAMP);
    GL11C.glFlush();
    return query;
  }

  /** Passes on the seconds of each frame that has been finished since the last call. */
  public void collect(DoubleConsumer seconds) {
    while (!pending.isEmpty()
        && GL15C.glGetQueryObjecti(pending.element().end, GL15C.GL_QUERY_RESULT_AVAILABLE) != 0) {
      PendingFrame frame = pending.remove();
      seconds.accept((take(frame.end) - take(frame.start)) * 1e-9);
    }
  }

  /** Forgets the frames that are not finished yet. */
  public void discardPending() {
    for (PendingFrame frame : pending) {
      GL15C.glDeleteQueries(new int[] {frame.start, frame.end});
    }
    pending.clear();
  }

  private static long take(int query) {
    long nanoseconds = GL33C.glGetQueryObjecti64(query, GL15C.GL_QUERY_RESULT);
    GL15C.glDeleteQueries(query);
    return nanoseconds;
  }
}
