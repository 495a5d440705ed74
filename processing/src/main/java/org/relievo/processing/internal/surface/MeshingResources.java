package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import org.relievo.io.internal.util.JobContext;

/** The threads and memory that meshing may use, and the folder for its temporary files. */
public record MeshingResources(JobContext job, Path tempFolder) {

  long memory() {
    return job.memory().forOutOfCore();
  }
}
