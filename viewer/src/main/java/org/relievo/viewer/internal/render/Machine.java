package org.relievo.viewer.internal.render;

import org.relievo.io.internal.Workers;
import org.relievo.shaders.internal.gl.Driver;
import org.relievo.viewer.internal.settings.Choices.Rasterizer;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;

/** What the machine settings come to on this machine. */
public final class Machine {
  private Machine() {}

  public static Workers workers(Settings settings) {
    int cores = Runtime.getRuntime().availableProcessors();
    return new Workers(settings.get(Table.THREADS).orElse(cores));
  }

  public static boolean drawsPointsWithGl(Settings settings, Driver driver) {
    Rasterizer choice = settings.get(Table.RASTERIZER);
    return choice == Rasterizer.GL || (choice == Rasterizer.AUTO && !driver.isSoftware());
  }
}
