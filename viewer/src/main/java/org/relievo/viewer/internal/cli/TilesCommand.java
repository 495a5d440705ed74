package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.viewer.internal.options.CameraSettings;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.tiles.TileJob;
import org.relievo.viewer.internal.tiles.TileJobSpec;
import org.relievo.viewer.internal.tiles.TileScheduler;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** {@code relievo tiles}. */
record TilesCommand(TileScheduler scheduler) implements Command {
  @Override
  public String name() {
    return "tiles";
  }

  @Override
  public String summary() {
    return "Maps a whole survey as GeoTIFF tiles and a mosaic, and can resume.";
  }

  @Override
  public CommandSyntax syntax() {
    List<Option<?>> settings = new ArrayList<>(Options.all());
    settings.removeIf(
        option ->
            CameraSettings.isCameraOption(option)
                || (option.group() == Option.OptionGroup.PAPER
                    && !option.equals(Options.RESOLUTION)));
    settings.removeAll(List.of(Options.SIZE, Options.STRETCH, Options.TOLERANCE));
    return new CommandSyntax(
        CommandSyntax.INPUTS + " --resolution R -o DIR",
        List.of(
            CommandSyntax.output("The folder for the tiles and mosaic.vrt."),
            MapFlags.product("Default: view, which is the rendered picture."),
            MapFlags.LONGEST,
            CommandSyntax.VIEW),
        settings,
        List.of(
            "Run it again to resume, or to bring the tiles up to date with changed inputs or settings.",
            "",
            "Examples:",
            "  relievo tiles 'survey/**/*.laz' --resolution 0.25 -o map",
            "  relievo tiles survey/ --product hillshade --resolution 1 --tile-size 1000 -o hillshade"));
  }

  @Override
  public int run(Invocation invocation) {
    MapFlags flags = new MapFlags(invocation);
    View view = flags.view();
    List<Path> files =
        view.visibleInputs().stream()
            .map(ViewInput::path)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (files.size() < view.visibleInputs().stream().map(ViewInput::identity).distinct().count()) {
      throw Arguments.wrong("a demo cannot be tiled; give files", this);
    }
    Path folder = invocation.output();
    TileJobSpec spec =
        TileJobSpec.of(files, view.settings(), flags.product(), flags.longest(), folder);
    TileJob.TileJobResult result =
        TileJob.run(
            spec, scheduler, invocation.console(), invocation::warn, invocation.console()::error);
    invocation
        .console()
        .result(
            "Mapped "
                + StringUtils.pluralize(result.files(), "file", "files")
                + " as "
                + StringUtils.pluralize(result.tiles(), "tile", "tiles")
                + (result.kept() == 0 ? "" : " (" + result.kept() + " done before)")
                + " in "
                + Console.printable(folder.resolve(TileJob.MOSAIC).toString())
                + (result.failures() == 0 ? "" : "; " + result.failures() + " left out"));
    return result.failures() == 0 ? DONE : FAILED;
  }
}
