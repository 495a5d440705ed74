package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.relievo.io.internal.text.Words;
import org.relievo.viewer.internal.camera.Navigator;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.tiles.Order;
import org.relievo.viewer.internal.tiles.Scheduler;
import org.relievo.viewer.internal.tiles.TileJob;
import org.relievo.viewer.internal.view.Source;
import org.relievo.viewer.internal.view.View;

/** {@code relievo tiles}. */
record TilesCommand(Scheduler scheduler) implements Command {
  @Override
  public String name() {
    return "tiles";
  }

  @Override
  public String summary() {
    return "Maps a whole survey as GeoTIFF tiles and a mosaic, and can resume.";
  }

  @Override
  public Syntax syntax() {
    List<Setting<?>> settings = new ArrayList<>(Table.all());
    settings.removeIf(
        setting ->
            Navigator.isCamera(setting)
                || (setting.group() == Setting.Group.PAPER && !setting.equals(Table.RESOLUTION)));
    settings.removeAll(List.of(Table.SIZE, Table.STRETCH, Table.TOLERANCE));
    return new Syntax(
        Syntax.INPUTS + " --resolution R -o DIR",
        List.of(
            Syntax.output("The folder for the tiles and mosaic.vrt."),
            MapFlags.product("Default: view, which is the rendered picture."),
            MapFlags.LONGEST,
            Syntax.VIEW),
        settings,
        List.of(
            "Run it again to resume, or to bring the tiles up to date with changed inputs or settings.",
            "",
            "Examples:",
            "  relievo tiles 'survey/**/*.laz' --resolution 0.25 -o map",
            "  relievo tiles survey/ --product hillshade --resolution 1 --tile-size 1000 -o hillshade"));
  }

  @Override
  public int run(Call call) {
    MapFlags flags = new MapFlags(call);
    View view = flags.view();
    List<Path> files =
        view.visibleInputs().stream()
            .map(Source::path)
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    if (files.size() < view.visibleInputs().stream().map(Source::identity).distinct().count()) {
      throw Arguments.wrong("a demo cannot be tiled; give files", this);
    }
    Path folder = call.output();
    Order order = Order.of(files, view.settings(), flags.product(), flags.longest(), folder);
    TileJob.Outcome outcome =
        TileJob.run(order, scheduler, call.console(), call::warn, call.console()::error);
    call.console()
        .result(
            "Mapped "
                + Words.count(outcome.files(), "file", "files")
                + " as "
                + Words.count(outcome.tiles(), "tile", "tiles")
                + (outcome.kept() == 0 ? "" : " (" + outcome.kept() + " done before)")
                + " in "
                + Console.printable(folder.resolve(TileJob.MOSAIC).toString())
                + (outcome.failures() == 0 ? "" : "; " + outcome.failures() + " left out"));
    return outcome.failures() == 0 ? DONE : FAILED;
  }
}
