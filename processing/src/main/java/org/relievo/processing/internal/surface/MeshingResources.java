package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import org.relievo.io.internal.util.JobContext;

/**
 * The threads, memory and disk space that meshing may use.
 *
 * @param tempFolder the folder for the temporary files of what does not fit in memory
 */
public record MeshingResources(JobContext job, Path tempFolder) {

  long memory() {
    return job.memory().forOutOfCore();
  }
}
