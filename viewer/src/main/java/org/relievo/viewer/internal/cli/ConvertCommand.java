package org.relievo.viewer.internal.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.PointSource;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.PrjFile;
import org.relievo.io.internal.format.ExportFormat;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.processing.internal.export.Conversion;
import org.relievo.processing.internal.export.Conversion.ConversionResult;
import org.relievo.processing.internal.features.FeatureRequest;
import org.relievo.processing.internal.features.NormalOrientation;
import org.relievo.processing.internal.features.NormalOrientation.OrientationMode;
import org.relievo.processing.internal.features.NormalOrientation.TowardViewpoint;
import org.relievo.processing.internal.features.PointFeature;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Options;
import org.relievo.viewer.internal.options.Settings;

/** The {@code relievo convert} command, which merges, filters and thins files. */
final class ConvertCommand extends Command {
  private static final String FEATURE_NAMES = String.join(", ", PointFeature.names());

  private static final Flag EVERY =
      new Flag(
          "--every N", "Keeps every Nth point that passes the filters, starting with the first.");
  private static final Flag SPACING =
      new Flag(
          "--spacing D",
          "Keeps the first point in each cube of side D, in the file's units (metres for degrees). Needs up to 86 bytes of memory for each point kept.");
  private static final Flag NORMALS = new Flag("--normals", "Adds unit normals as nx, ny and nz.");
  private static final Flag ORIENT =
      new Flag(
          "--orient auto|up|outward|x,y,z",
          "Which way point normals face. x,y,z turns them toward a position, such as the scanner's. auto is toward each scan's station if the file has it, up for a scan taken from above, and otherwise outward.");
  private static final Flag FEATURES =
      new Flag("--features a,b", "Adds any of " + FEATURE_NAMES + ".");
  private static final Flag OUTLIERS =
      new Flag(
          "--outliers SIGMAS",
          "Removes points whose mean distance to their neighbours is more than SIGMAS standard deviations above the average; try 3.");

  private static final Flag TO_CRS =
      new Flag(
          "--to-crs CRS",
          "Reprojects to a code such as EPSG:25832 or EPSG:6339+5703, WKT, or a .prj file. --crop, --region and --orient stay in the inputs' coordinates.");

  ConvertCommand() {
    super(
        "convert",
        "Merges, filters and thins files into one LAS, LAZ, COPC, PLY, OBJ or CSV file.");
  }

  @Override
  CommandSyntax syntax() {

    return new CommandSyntax("INPUT... -o OUT")
        .addOutput("The file to write: .las, .laz, .copc.laz, .ply, .obj, .csv, .xyz or .txt.")
        .addFlags(TO_CRS, EVERY, SPACING, NORMALS, ORIENT, FEATURES, OUTLIERS)
        .addReadingSettings(Options.NEIGHBORS, Options.UP)
        .addExamples(
            "relievo convert scan.las -o scan.laz",
            "relievo convert tiles/ -o survey.copc.laz",
            "relievo convert tiles/ --class 2 --spacing 0.5 -o ground.csv",
            "relievo convert scan.laz --outliers 3 --normals --features slope -o scan.ply",
            "relievo convert scan.laz --to-crs EPSG:25832 -o utm.las",
            "relievo convert statue.obj -o statue.ply");
  }

  @Override
  int run(Invocation invocation) {
    Settings settings = invocation.settings(Settings.defaults()).withDefault(Options.NOISE, "on");
    long every = every(invocation);
    double spacing = invocation.positive(SPACING, "a length above 0, such as 0.05");
    Conversion conversion =
        new Conversion(
            every,
            spacing,
            invocation.positive(OUTLIERS, "a number above 0, such as 3"),
            featureRequest(invocation, settings.get(Options.NEIGHBORS)),
            invocation.job(settings));
    Path output = invocation.output();
    // Rejects an unknown extension before any input is read.
    boolean las = ExportFormat.of(output).isLas();
    Crs target = targetCrs(invocation, settings);
    List<Path> paths = invocation.inputs();
    try (OutputFile file = OutputFile.create(output);
        OpenSources sources = new OpenSources(paths, settings)) {
      List<PointSource> reprojected = target == null ? null : sources.reprojectedTo(target, las);
      ConversionResult result =
          conversion.write(sources.sceneOfFiles(), reprojected, file, invocation::warn);
      String counts = StringUtils.pluralize(result.points(), "point", "points");
      if (result.triangles() > 0) {
        counts += " and " + StringUtils.pluralize(result.triangles(), "triangle", "triangles");
      }
      invocation.print(Console.printable("Wrote " + counts + " to " + output));
    }
    return SUCCESS;
  }

  private static @Nullable Crs targetCrs(Invocation invocation, Settings settings) {
    String text = invocation.value(TO_CRS);
    if (text == null) {
      return null;
    }
    if (settings.get(Options.UP) == UpAxis.Y) {
      throw invocation.usageError("--to-crs needs z up; leave out --up y");
    }
    boolean isFile = text.toLowerCase(Locale.ROOT).matches(".*\\.(prj|wkt)");
    String definition = isFile ? PrjFile.read(InputPaths.pathOf(text)) : text;
    try {
      Crs crs = CrsResolver.parse(definition);
      if (CrsResolver.identifiesSystem(crs)) {
        return crs;
      }
    } catch (RelievoException e) {
      throw invocation.usageError("--to-crs: " + e.getMessage());
    }
    throw invocation.invalidValue(TO_CRS, "a code such as EPSG:25832, WKT, or a .prj file", text);
  }

  private static long every(Invocation invocation) {
    String text = Objects.requireNonNullElse(invocation.value(EVERY), "1");
    if (!text.matches("0*[1-9]\\d{0,17}")) {
      throw invocation.invalidValue(EVERY, "a whole number from 1 up", text);
    }
    return Long.parseLong(text);
  }

  private static FeatureRequest featureRequest(Invocation invocation, int neighbors) {
    List<PointFeature> features = new ArrayList<>();
    for (String list : invocation.values(FEATURES)) {
      for (String name : list.split(",", -1)) {
        PointFeature feature = PointFeature.named(name.strip());
        if (feature == null) {
          throw invocation.invalidValue(FEATURES, "any of " + FEATURE_NAMES, name);
        }
        features.add(feature);
      }
    }
    NormalOrientation orientation = orientation(invocation);
    if (invocation.has(ORIENT) && !invocation.has(NORMALS)) {
      throw invocation.usageError("--orient needs --normals");
    }
    return new FeatureRequest(invocation.has(NORMALS), features, neighbors, orientation);
  }

  private static NormalOrientation orientation(Invocation invocation) {
    for (OrientationMode mode : OrientationMode.values()) {
      if (mode.name().equalsIgnoreCase(invocation.value(ORIENT))) {
        return mode;
      }
    }
    double[] xyz = invocation.numbers(ORIENT, "auto, up, outward or x,y,z", n -> n.length == 3);
    return xyz == null ? OrientationMode.AUTO : new TowardViewpoint(xyz[0], xyz[1], xyz[2]);
  }
}
