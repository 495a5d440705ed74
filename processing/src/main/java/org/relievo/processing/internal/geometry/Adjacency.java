package org.relievo.processing.internal.geometry;

import org.relievo.io.internal.util.Workers;

/**
 * A neighbour graph in compressed sparse rows: the neighbours of vertex v are {@code
 * neighbors[starts[v]]} up to, but not including, {@code neighbors[starts[v + 1]]}.
 */
public record Adjacency(int[] starts, int[] neighbors) {
  private static final int TASK_VERTICES = 1 << 14;

  /** Repeatedly replaces each value by the mean of its neighbours', if it has any. */
  public float[] smooth(float[] values, int rounds, Workers workers) {
    float[][] buffers = {values.clone(), new float[values.length]};
    for (int round = 0; round < rounds; round++) {
      float[] from = buffers[round % 2];
      float[] to = buffers[(round + 1) % 2];
      workers.forEach(
          (values.length + TASK_VERTICES - 1) / TASK_VERTICES,
          task -> average(from, to, task * TASK_VERTICES));
    }
    return buffers[rounds % 2];
  }

  private void average(float[] from, float[] to, int first) {
    for (int vertex = first; vertex < Math.min(from.length, first + TASK_VERTICES); vertex++) {
      int count = starts[vertex + 1] - starts[vertex];
      float sum = 0;
      for (int i = starts[vertex]; i < starts[vertex + 1]; i++) {
        sum += from[neighbors[i]];
      }
      to[vertex] = count == 0 ? from[vertex] : sum / count;
    }
  }
}
