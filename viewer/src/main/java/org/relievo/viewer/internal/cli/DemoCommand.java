package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.EnumSet;
import java.util.List;
import org.relievo.datasets.Datasets;
import org.relievo.datasets.internal.AirborneTruth;
import org.relievo.datasets.internal.Landmark;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;

/** {@code relievo demo}. */
final class DemoCommand implements Command {
  private static final long SEED = 1;

  @Override
  public String name() {
    return "demo";
  }

  @Override
  public String summary() {
    return "Renders a built-in simulated scan.";
  }

  @Override
  public Syntax syntax() {
    return new Syntax(
        "[airborne|wall|relief]",
        List.of(Syntax.output("The picture to write. Default: relievo-demo.png")),
        Syntax.settings(EnumSet.complementOf(EnumSet.of(Setting.Group.INPUT))),
        List.of(
            "Examples:",
            "  relievo demo --color classification",
            "  relievo demo wall -o wall.png"));
  }

  @Override
  public int run(Call call) {
    String scene = call.words(0, 1).isEmpty() ? "airborne" : call.words(0, 1).get(0);
    Settings settings = call.settings(staging(scene, call));
    Path output = call.has(Syntax.OUTPUT) ? call.output() : Path.of("relievo-demo.png");
    PictureJob.run(() -> List.of(source(scene)), settings, output, call);
    call.console().result("Wrote " + output.toAbsolutePath());
    return DONE;
  }

  private static PointSource source(String scene) {
    return switch (scene) {
      case "wall" -> Datasets.masonryWall(3_000_000, SEED);
      case "relief" -> Datasets.carvedRelief(1_000_000, SEED);
      default -> Datasets.airborne(3_000_000, SEED);
    };
  }

  private static Settings staging(String scene, Call call) {
    Settings settings = Settings.defaults();
    if (scene.equals("wall") || scene.equals("relief")) {
      return settings;
    }
    if (!scene.equals("airborne")) {
      throw new UsageException("there is no demo '" + scene + "'; give airborne, wall or relief");
    }
    boolean labelled = !call.has(Table.LOOK.flag()) && !call.has(Table.LABEL.flag());
    for (Landmark mark : labelled ? AirborneTruth.landmarks() : List.<Landmark>of()) {
      settings =
          settings.with(
              Table.LABEL, mark.x() + "," + mark.y() + "," + mark.z() + "," + mark.name());
    }
    return settings;
  }
}
