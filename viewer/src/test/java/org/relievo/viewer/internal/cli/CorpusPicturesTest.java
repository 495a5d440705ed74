package org.relievo.viewer.internal.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.relievo.io.Image;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.viewer.internal.Pictures;

@EnabledIfEnvironmentVariable(named = "RELIEVO_CORPUS", matches = ".+")
class CorpusPicturesTest {
  static List<Path> scenes() {
    String corpus = System.getenv("RELIEVO_CORPUS");
    List<Path> scenes = new ArrayList<>(InputPaths.expand(corpus + "/scenes"));
    scenes.add(Path.of(corpus, "las/far_outliers_f7.laz"));
    return scenes;
  }

  @ParameterizedTest
  @MethodSource("scenes")
  void realScanFillsTheFrameWithDetailOnBothRasterisers(Path file) {
    try (PointSource source = Sources.open(file)) {
      Image image = Pictures.render(source, "size=400x225 rasterizer=cpu");
      Pictures.PixelRegion patch = Pictures.drawn(image);
      assertTrue(patch.width() > 360 || patch.height() > 202, patch.toString());
      assertTrue(patch.count() > 0.1 * 400 * 225, patch.toString());
      Set<Integer> greens = new HashSet<>();
      Pictures.find(image, color -> greens.add(color >> 8 & 0xff));
      assertTrue(greens.size() > 100);
      double apart =
          Pictures.difference(image, Pictures.render(source, "size=400x225 rasterizer=gl"));
      assertTrue(apart < 0.5, "the rasterisers differ by " + apart);
    }
  }
}
