package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import org.relievo.processing.internal.scene.Layer;
import org.relievo.processing.internal.terrain.TerrainProduct;
import org.relievo.viewer.internal.options.LightOptions;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.tiles.GeoTiffFile;
import org.relievo.viewer.internal.viewfile.View;

/** The {@code relievo relief} command, which writes a terrain raster. */
final class ReliefCommand extends Command {
  ReliefCommand() {
    super("relief", "Writes a terrain raster as GeoTIFF: heights, hillshade, slope and more.");
  }

  @Override
  CommandSyntax syntax() {
    Flag product = MapFlags.PRODUCT.withHelp(MapFlags.PRODUCT.help() + " Required.");
    return new CommandSyntax("INPUT... --product P --resolution R -o OUT.tif")
        .addOutput("The GeoTIFF to write.")
        .addFlags(product, MapFlags.MAX_EDGE, Flag.VIEW)
        .addReadingSettings(
            Options.RESOLUTION,
            Options.UP,
            Options.EXAGGERATION,
            LightOptions.AZIMUTH,
            LightOptions.ELEVATION)
        .addNotes(
            "Ground points are class 2, or those of --class. Without any, a ground filter finds them.")
        .addExamples(
            "relievo relief tiles/ --product dem --resolution 0.5 -o dem.tif",
            "relievo relief scan.laz --product blend --resolution 0.25 -o earthworks.tif");
  }

  @Override
  int run(Invocation invocation) {

    TerrainProduct product = MapFlags.product(invocation);
    if (product == null) {
      throw usageError("give a --product: " + MapFlags.PRODUCTS);
    }
    double maxEdge = invocation.length(MapFlags.MAX_EDGE);
    View view = MapFlags.view(invocation);
    Path output = invocation.output();

    try (GeoTiffFile file = new GeoTiffFile(output);
        OpenSources sources = new OpenSources(view)) {
      List<Layer> layers = Layer.ofFiles(sources.get());
      invocation.warn(
          file.writeRelief(layers, product, maxEdge, view.settings(), invocation.console()));
      file.commit();
    }
    return SUCCESS;
  }
}
