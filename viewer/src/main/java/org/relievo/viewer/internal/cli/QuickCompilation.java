package org.relievo.viewer.internal.cli;

import java.io.IOException;
import java.lang.reflect.InaccessibleObjectException;
import java.lang.reflect.Method;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import org.relievo.viewer.internal.options.PictureSize;
import org.relievo.viewer.internal.render.RenderSettings;

/**
 * Keeps Java's optimising compiler (C2) off the code that runs once for each pixel, in a process
 * that makes one small picture. That code ends before C2 has worked through it, and until then it
 * runs with profiling counters that the threads contend for. The quick compiler's code is a third
 * slower than C2's, so anything longer is left alone.
 *
 * <p>This is {@code jcmd Compiler.directives_add}. It goes through a class that jvm.options opens,
 * since the public way, an MBean, takes 150 ms to start. Wherever that fails, only time is lost.
 */
final class QuickCompilation {
  private static final double MAX_PIXELS = 2560 * 1600;

  /** The first directive that matches counts. A few small loops are worth C2's time. */
  private static final String DIRECTIVES =
      """
      [{match: ["*/NeighborSearch.measure*", "*/NeighborSearch.keepWithin",
          "*/FanBuilder.fillSectors", "*/SurfaceMesh.smooth", "*/PinholeFilter.fittedNearness",
          "*/PinholeFilter.close"], c2: {Exclude: false}},
       {match: ["org/relievo/viewer/internal/render/surface/*.*",
          "org/relievo/viewer/internal/render/overlay/*.*", "*/FramingBounds.*", "*/OccupiedCells*.*",
          "jdk/internal/org/objectweb/*.*"], c2: {Exclude: true}}]
      """;

  private QuickCompilation() {}

  /** Applies the directives if a picture is small, and returns whether they now hold. */
  static boolean applyFor(RenderSettings settings) {
    PictureSize size = settings.camera().size();
    double pixels = settings.scale() * settings.scale() * size.width() * size.height();
    if (pixels > MAX_PIXELS || settings.print().decidesSize()) {
      return false;
    }
    try {
      Class.forName("com.sun.management.internal.PlatformMBeanProviderImpl");
      Class<?> type = Class.forName("com.sun.management.internal.DiagnosticCommandImpl");
      Method instance = type.getDeclaredMethod("getDiagnosticCommandMBean");
      Method execute = type.getDeclaredMethod("executeDiagnosticCommand", String.class);
      instance.setAccessible(true);
      execute.setAccessible(true);
      Path file =
          Path.of(System.getProperty("java.io.tmpdir"), ".relievo-" + System.nanoTime() + ".json");
      Files.writeString(file, DIRECTIVES, StandardOpenOption.CREATE_NEW);
      try {
        Object reply =
            execute.invoke(instance.invoke(null), "Compiler.directives_add \"" + file + "\"");
        return String.valueOf(reply).contains("directives added");
      } finally {
        Files.delete(file);
      }
    } catch (ReflectiveOperationException
        | InaccessibleObjectException
        | IOException
        | LinkageError e) {
      return false;
    }
  }
}
