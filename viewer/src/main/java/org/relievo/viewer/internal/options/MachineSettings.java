package org.relievo.viewer.internal.options;

import org.relievo.io.internal.util.JobContext;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.viewer.internal.options.Choices.RasterizerChoice;

/**
 * The settings that change how long a picture takes, and not how it looks.
 *
 * @param tileSize in pixels, or 0 to choose it from the memory
 */
public record MachineSettings(
    Workers workers, MemoryBudget memory, RasterizerChoice rasterizer, int tileSize) {

  public static MachineSettings of(Settings settings) {
    Integer threads = settings.orNull(Options.THREADS);
    return new MachineSettings(
        threads == null ? Workers.allCores() : new Workers(threads),
        new MemoryBudget(settings.get(Options.MEMORY)),
        settings.get(Options.RASTERIZER),
        settings.get(Options.TILE_SIZE).orElse(0));
  }

  public JobContext job(Progress progress) {
    return new JobContext(workers, memory, progress);
  }

  /** Whether OpenGL draws the points. By default a software driver does not: Java is faster. */
  public boolean drawsPointsWithGl(GlDriver driver) {
    return rasterizer == RasterizerChoice.GL
        || (rasterizer == RasterizerChoice.AUTO && !driver.isSoftware());
  }
}
