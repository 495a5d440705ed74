package org.relievo.processing.internal.surface;

import java.nio.file.Path;
import org.relievo.io.internal.Workers;

/**
 * What meshing may use.
 *
 * @param memory a budget in bytes
 * @param scratch the folder for what does not fit it
 */
public record Resources(Workers workers, long memory, Path scratch, Meter meter) {
  /** Hears, from any thread, how far the triangulation has come. */
  public interface Meter {
    void report(long done, long total);
  }
}
