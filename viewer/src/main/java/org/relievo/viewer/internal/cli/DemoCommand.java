package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import org.relievo.datasets.Datasets;
import org.relievo.datasets.internal.AirborneTruth;
import org.relievo.datasets.internal.Landmark;
import org.relievo.io.PointSource;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.settings.UsageException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.PositionalParamSpec;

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
  public void declare(CommandSpec spec) {
    spec.addPositional(
        PositionalParamSpec.builder()
            .paramLabel("SCENE")
            .index("0")
            .arity("0..1")
            .type(String.class)
            .description("airborne (the default), wall or relief.")
            .build());
    Flags.output(spec, false, "The picture to write; relievo-demo.png by default.");
    Flags.settings(spec, Set.of(Setting.Group.values()));
  }

  @Override
  public int run(Call call) {
    String scene = call.parsed().matchedPositionalValue(0, "airborne").toLowerCase(Locale.ROOT);
    Settings settings = call.settings(staging(scene, call));
    Path output = Objects.requireNonNullElse(call.output(), Path.of("relievo-demo.png"));
    PictureJob.run(() -> List.of(source(scene)), settings, output, call);
    call.console().result("Wrote " + output.toAbsolutePath());
    return DONE;
  }

  private static PointSource source(String scene) {
    return switch (scene) {
      case "wall" -> Datasets.masonryWall(3_000_000, SEED);
      case "relief" -> Datasets.carvedRelief(600_000, SEED);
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
