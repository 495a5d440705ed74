package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.relievo.io.internal.util.OverwriteGuard;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.Option.OptionGroup;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.tiles.GeoTiffFile;
import org.relievo.viewer.internal.viewfile.View;

/** {@code relievo relief}. */
final class ReliefCommand implements Command {
  @Override
  public String name() {
    return "relief";
  }

  @Override
  public String summary() {
    return "Writes a terrain raster as GeoTIFF: heights, hillshade, slope and more.";
  }

  @Override
  public CommandSyntax syntax() {
    return new CommandSyntax(
        CommandSyntax.INPUTS + " --product P --resolution R -o OUT.tif",
        List.of(
            CommandSyntax.output("The GeoTIFF to write."),
            MapFlags.product("Required."),
            MapFlags.LONGEST,
            CommandSyntax.VIEW),
        CommandSyntax.settings(
            Set.of(OptionGroup.INPUT, OptionGroup.FILTERS),
            Options.RESOLUTION,
            Options.UP,
            Options.EXAGGERATION,
            LightOptions.AZIMUTH,
            LightOptions.ELEVATION,
            Options.THREADS,
            Options.MEMORY),
        List.of(
            "The ground is class 2, or the classes of --class. Where there is none, it is found.",
            "",
            "Examples:",
            "  relievo relief tiles/ --product dem --resolution 0.5 -o dem.tif",
            "  relievo relief scan.laz --product blend --resolution 0.25 -o earthworks.tif"));
  }

  @Override
  public int run(Invocation invocation) {
    MapFlags flags = new MapFlags(invocation);
    TerrainProduct product = flags.product();
    if (product == null) {
      throw Arguments.wrong("give a --product: " + MapFlags.PRODUCTS, this);
    }
    double longest = flags.longest();
    View view = flags.view();
    Path output = invocation.output();
    OverwriteGuard.requireNotAnInput(view.files(), output);
    try (GeoTiffFile file = new GeoTiffFile(output);
        OpenSources sources = new OpenSources(view)) {
      invocation.warn(
          file.writeRelief(
              Layer.allOf(sources.get()), product, longest, view.settings(), invocation.console()));
      file.commit();
    }
    return DONE;
  }
}
