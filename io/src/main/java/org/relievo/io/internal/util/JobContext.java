package org.relievo.io.internal.util;

/** What a long job may use, and where it reports: its threads, its memory and its progress. */
public record JobContext(Workers workers, MemoryBudget memory, Progress progress) {
  public JobContext withMemory(MemoryBudget other) {
    return new JobContext(workers, other, progress);
  }

  public JobContext withProgress(Progress other) {
    return new JobContext(workers, memory, other);
  }
}
