package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.Option;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.tiles.TileJob;
import org.relievo.viewer.internal.tiles.TileJobSpec;
import org.relievo.viewer.internal.tiles.TileScheduler;
import org.relievo.viewer.internal.viewfile.View;
import org.relievo.viewer.internal.viewfile.ViewInput;

/** The {@code relievo tiles} command, which maps a survey as a mosaic of tiles. */
final class TilesCommand extends Command {
  private final TileScheduler scheduler;

  TilesCommand(TileScheduler scheduler) {
    super("tiles", "Maps a whole survey as GeoTIFF tiles and a mosaic, and can resume.");
    this.scheduler = scheduler;
  }

  @Override
  CommandSyntax syntax() {
    String help = MapFlags.PRODUCT.help() + " Default: view, which is the rendered picture.";
    List<Option<?>> unused = List.of(Options.SIZE, Options.PROFILE_STRETCH, Options.TOLERANCE);
    return new CommandSyntax("INPUT... --resolution R -o DIR")
        .addOutput("The folder for the tiles and mosaic.vrt.")
        .addFlags(MapFlags.PRODUCT.withHelp(help), MapFlags.MAX_EDGE, Flag.VIEW)
        .addSettings(option -> TileJobSpec.appliesTo(option) && !unused.contains(option))
        .addNotes(
            "Run it again to resume, or to bring the tiles up to date with changed inputs or settings.")
        .addExamples(
            "relievo tiles 'survey/**/*.laz' --resolution 0.25 -o map",
            "relievo tiles survey/ --product hillshade --resolution 1 --tile-size 1000 -o hillshade");
  }

  @Override
  int run(Invocation invocation) {

    View view = MapFlags.view(invocation);
    List<Path> files =
        view.visibleInputs().stream()
            .map(ViewInput::path)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (files.size() < view.visibleInputs().stream().map(ViewInput::identity).distinct().count()) {
      throw usageError("a demo cannot be tiled; give files");
    }
    Path folder = invocation.output();
    TerrainProduct product = MapFlags.product(invocation);
    double maxEdge = invocation.length(MapFlags.MAX_EDGE);
    TileJobSpec spec =
        TileJobSpec.of(files, view.settings(), product, maxEdge, folder)
            .hidingScansOf(view.visibleInputs());
    Console console = invocation.console();
    TileJob.TileJobResult result =
        new TileJob(spec, scheduler, console, invocation::warn, console::error).run();
    invocation.print(
        "Mapped %s as %s%s in %s%s"
            .formatted(
                StringUtils.pluralize(result.files(), "file", "files"),
                StringUtils.pluralize(result.tiles(), "tile", "tiles"),
                result.reused() == 0 ? "" : " (" + result.reused() + " done before)",
                Console.printable(folder.resolve(TileJob.MOSAIC).toString()),
                result.failures() == 0 ? "" : "; " + result.failures() + " left out"));
    return result.failures() == 0 ? SUCCESS : FAILURE;
  }
}
