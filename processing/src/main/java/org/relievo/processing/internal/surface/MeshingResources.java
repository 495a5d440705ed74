package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/**
 * The threads, memory and disk space that meshing may use.
 *
 * @param tempFolder the folder for the temporary files of what does not fit in memory
 */
public record MeshingResources(JobContext job, Path tempFolder) {
  // ADAPTER
  public MeshingResources(Workers workers, long memory, Path tempFolder, Progress progress) {
    this(new JobContext(workers, new MemoryBudget(memory), progress), tempFolder);
  }

  long memory() {
    return job.memory().forOutOfCore();
  }
}
