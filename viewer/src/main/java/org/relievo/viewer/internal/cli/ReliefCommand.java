package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import org.relievo.processing.internal.relief.Product;
import org.relievo.viewer.internal.atlas.MapFile;
import org.relievo.viewer.internal.settings.LightTable;
import org.relievo.viewer.internal.settings.Setting;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.view.Overwrites;
import org.relievo.viewer.internal.view.View;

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
  public Syntax syntax() {
    return new Syntax(
        Syntax.INPUTS + " --product P --resolution R -o OUT.tif",
        List.of(
            Syntax.output("The GeoTIFF to write."),
            MapFlags.product("Required."),
            MapFlags.LONGEST,
            Syntax.VIEW),
        Syntax.settings(
            Set.of(Setting.Group.INPUT, Setting.Group.FILTERS),
            Table.RESOLUTION,
            Table.UP,
            Table.EXAGGERATION,
            LightTable.AZIMUTH,
            LightTable.ELEVATION,
            Table.THREADS,
            Table.MEMORY),
        List.of(
            "The ground is class 2, or the classes of --class. Where there is none, it is found.",
            "",
            "Examples:",
            "  relievo relief tiles/ --product dem --resolution 0.5 -o dem.tif",
            "  relievo relief scan.laz --product blend --resolution 0.25 -o earthworks.tif"));
  }

  @Override
  public int run(Call call) {
    MapFlags flags = new MapFlags(call);
    Product product = flags.product();
    if (product == null) {
      throw Arguments.wrong("give a --product: " + MapFlags.PRODUCTS, this);
    }
    double longest = flags.longest();
    View view = flags.view();
    Path output = call.output();
    Overwrites.refuse(view.files(), output);
    try (MapFile file = new MapFile(output);
        OpenSources sources = new OpenSources(view)) {
      call.warn(file.writeRelief(sources.get(), product, longest, view.settings(), call.console()));
      file.commit();
    }
    return DONE;
  }
}
