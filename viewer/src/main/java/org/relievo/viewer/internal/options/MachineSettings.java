package org.relievo.viewer.internal.options;

import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.gl.GlDriver;
import org.relievo.viewer.internal.options.Choices.RasterizerChoice;

/** What the machine settings come to on this machine. */
public final class MachineSettings {
  private MachineSettings() {}

  public static Workers workers(Settings settings) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Workers(settings.get(Options.THREADS).orElse(cores));
  }

  public static boolean drawsPointsWithGl(Settings settings, GlDriver driver) {
    RasterizerChoice choice = settings.get(Options.RASTERIZER);
    return choice == RasterizerChoice.GL
        || (choice == RasterizerChoice.AUTO && !driver.isSoftware());
  }
}
