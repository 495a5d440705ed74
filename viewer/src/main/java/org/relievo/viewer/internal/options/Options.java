package org.relievo.viewer.internal.options;

import static org.relievo.viewer.internal.options.OptionTypes.choice;
import static org.relievo.viewer.internal.options.OptionTypes.number;
import static org.relievo.viewer.internal.options.OptionTypes.onOff;
import static org.relievo.viewer.internal.options.OptionTypes.or;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.joml.Vector3dc;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.format.table.ColumnSpec;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.LayerStyle;
import org.relievo.processing.internal.scene.LayerStyle.ColorMapName;
import org.relievo.processing.internal.scene.PointFilter.ReturnFilter;
import org.relievo.viewer.internal.options.Choices.PaperSize;
import org.relievo.viewer.internal.options.Choices.PointShape;
import org.relievo.viewer.internal.options.Choices.Projection;
import org.relievo.viewer.internal.options.Choices.RasterizerChoice;
import org.relievo.viewer.internal.options.Choices.UpAxis;
import org.relievo.viewer.internal.options.Choices.Viewpoint;
import org.relievo.viewer.internal.options.Option.OptionGroup;

/**
 * Declares every setting, together with {@link LightOptions} and {@link EffectOptions}. To add one:
 *
 * <ol>
 *   <li>Declare it in one of these three classes. That gives it its flag, its help and its key in
 *       view files. Once released, its name must keep its meaning.
 *   <li>Read it into the typed record that the drawing code takes: {@link LayerSettings} for a
 *       per-layer setting, {@code EffectFactory} for an effect, and otherwise {@link
 *       CameraSettings}, {@link LightSettings}, {@link OverlaySettings} or the like.
 *   <li>Run {@code ./check --fix}, which updates docs/settings.md and the list of supported flags.
 * </ol>
 */
public final class Options {
  private static final List<Option<?>> ALL = new ArrayList<>();

  // spotless:off
  /** Declared first, because flags are applied in this order and the others must override a look. */
  public static final Option<Look> LOOK = add(OptionGroup.PICTURE, "look", choice(Look.values()), "edl",
      "A preset of effects, which other flags then adjust. plain turns off every effect and overlay.");

  public static final Option<Optional<Crs>> CRS = add(OptionGroup.INPUT, "crs", or("auto", StructuredOptionTypes.crs()), "auto",
      "The coordinate system of inputs that state none. If every input states one, this replaces them.");
  public static final Option<Optional<ColumnSpec>> COLUMNS = add(OptionGroup.INPUT, "columns", or("auto", StructuredOptionTypes.columns()), "auto",
      "The meaning of each column of a text file, in order. auto reads the header, or otherwise guesses.");

  public static final Option<PictureSize> SIZE = add(OptionGroup.PICTURE, "size", StructuredOptionTypes.size(), "1920x1080",
      "The picture's size in logical pixels.");
  public static final Option<Double> SCALE = add(OptionGroup.PICTURE, "scale", number("K", 0.25, 16), "1",
      "Device pixels per logical pixel: the same picture at K times the resolution.");
  public static final Option<Integer> BACKGROUND = add(OptionGroup.PICTURE, "background", StructuredOptionTypes.color(true), "#171a21",
      "The colour behind the scene.");
  public static final Option<Optional<Double>> POINT_SIZE = add(OptionGroup.PICTURE, "point.size", or("auto", number("PIXELS", 1, 64)), "auto",
      "The diameter of points. A number draws plain discs of that size; auto follows the local point spacing.");
  public static final Option<PointShape> POINT_SHAPE = add(OptionGroup.PICTURE, "point.shape", choice(PointShape.values()), "auto",
      "auto joins points into surfaces, and draws wires and foliage as fine dots. disc draws every point as a disc.");
  public static final Option<Optional<Boolean>> CUTAWAY = add(OptionGroup.PICTURE, "cutaway", or("auto", onOff()), "auto",
      "Hides surfaces that are seen from behind, so that a room is seen from inside. auto does so for a scan of an interior.");
  public static final Option<Boolean> XRAY = add(OptionGroup.PICTURE, "xray", onOff(), "off",
      "Shows the density of points along the line of sight, and not the nearest surface. --look xray turns it on.");
  public static final Option<Optional<Boolean>> ANTIALIAS = add(OptionGroup.PICTURE, "antialias", or("auto", onOff()), "auto",
      "Smooths edges by drawing at twice the resolution. auto does so for meshes at a scale under 2.");

  public static final Option<Optional<Double>> RESOLUTION = add(OptionGroup.PAPER, "resolution", or("none", number("R", 1e-6, 1e6)), "none",
      "Makes a north-up map with pixels of this size; with a side or plane camera, a true-scale elevation.");
  public static final Option<Optional<Double>> PRINT_SCALE = add(OptionGroup.PAPER, "print-scale", or("none", StructuredOptionTypes.ratio()), "none",
      "Makes a plan or an elevation that prints at this scale.");
  public static final Option<PaperSize> PAPER = add(OptionGroup.PAPER, "paper", choice(PaperSize.values()), "none",
      "Sizes the picture to a sheet of paper, in landscape unless the name ends in -portrait.");
  public static final Option<Optional<Double>> DPI = add(OptionGroup.PAPER, "dpi", or("auto", number("N", 25, 1600)), "auto",
      "The DPI (pixels per inch of paper), which is recorded in the file. auto is 300 for a print.");

  public static final Option<Viewpoint> CAMERA = add(OptionGroup.CAMERA, "camera", choice(Viewpoint.values()), "iso",
      "The direction to look from, with the camera fitted to the data. front looks north; plane faces the reference plane, or else the best-fit plane.");
  public static final Option<Optional<Vector3dc>> EYE = add(OptionGroup.CAMERA, "camera.eye", or("auto", OptionTypes.point()), "auto",
      "The position of the camera.");
  public static final Option<Optional<Vector3dc>> TARGET = add(OptionGroup.CAMERA, "camera.target", or("auto", OptionTypes.point()), "auto",
      "The position that appears at the centre of the picture.");
  public static final Option<Optional<Projection>> PROJECTION = add(OptionGroup.CAMERA, "camera.projection", or("auto", choice(Projection.values())), "auto",
      "The projection. auto is perspective for iso or a given camera.eye, unless camera.height is given.");
  public static final Option<Double> FOV = add(OptionGroup.CAMERA, "camera.fov", number("DEGREES", 1, 150), "30",
      "The vertical field of view of a perspective camera.");
  public static final Option<Optional<Double>> HEIGHT = add(OptionGroup.CAMERA, "camera.height", or("auto", number("LENGTH", 1e-6, 1e9)), "auto",
      "The distance that an orthographic view spans from bottom to top.");
  public static final Option<UpAxis> UP = add(OptionGroup.CAMERA, "up", choice(UpAxis.values()), "auto",
      "The axis that points up in the file. auto is y for glTF, and in a picture of a mesh with no CRS that is not terrain, unless a camera or coordinates are given; otherwise z.");
  public static final Option<Double> EXAGGERATION = add(OptionGroup.CAMERA, "exaggeration", number("K", 0.001, 1000), "1",
      "Stretches heights in pictures and in shaded relief. Measurements and DEMs keep true heights.");

  public static final Option<ColorSource> COLOR = add(OptionGroup.COLOR, "color", StructuredOptionTypes.colorSource(), "auto",
      "What to colour by. auto uses a file's own colours; without them, elevation, or a stone colour for a mesh.");
  public static final Option<Optional<ColorMapName>> COLOR_MAP = add(OptionGroup.COLOR, "color.map", or("auto", choice(ColorMapName.values())), "auto",
      "The colour map. auto is gray for intensity, and otherwise relief.");
  public static final Option<Optional<LayerStyle.ValueRange>> COLOR_RANGE = add(OptionGroup.COLOR, "color.range", or("auto", StructuredOptionTypes.range()), "auto",
      "The values at the two ends of the colour map. auto ignores extreme values.");
  public static final Option<Optional<Double>> COLOR_LIFT = add(OptionGroup.COLOR, "color.lift", or("auto", number("K", 0.1, 10)), "auto",
      "Brightens a file's own dark colours by a factor of K. auto exposes them so that the median is legible; the plain look sets 1.");
  public static final Option<Optional<Double>> TOLERANCE = add(OptionGroup.COLOR, "tolerance", or("none", number("LENGTH", 1e-9, 1e6)), "none",
      "The allowed distance from a fitted plane. With --color flatness, points beyond it are highlighted.");
  public static final Option<Integer> NEIGHBORS = add(OptionGroup.COLOR, "neighbors", OptionTypes.integer("K", 3, 256), "16",
      "The number of nearest neighbours that normals and features are computed from.");

  public static final Option<Optional<BitSet>> CLASS = add(OptionGroup.FILTERS, "class", or("all", StructuredOptionTypes.classes()), "all",
      "Keeps only these classes.");
  public static final Option<ReturnFilter> RETURNS = add(OptionGroup.FILTERS, "returns", choice(ReturnFilter.values()), "all",
      "Keeps only the first or the last return of each pulse.");
  public static final Option<Optional<BoundingBox>> CROP = add(OptionGroup.FILTERS, "crop", or("none", StructuredOptionTypes.box()), "none",
      "Keeps only what is in this box.");
  public static final Option<Optional<RegionFile>> REGION = add(OptionGroup.FILTERS, "region", or("none", StructuredOptionTypes.region()), "none",
      "Keeps only what is inside the file's polygons.");
  public static final Option<Optional<Boolean>> NOISE = add(OptionGroup.FILTERS, "noise", or("auto", onOff()), "auto",
      "Keeps withheld points and the noise classes, 7 and 18. auto leaves them out, except in info and convert.");

  public static final Option<String> TITLE = add(OptionGroup.OVERLAYS, "title", OptionTypes.text("TEXT", "any text"), "",
      "A title at the top left.");
  public static final Option<List<PinnedLabel>> LABEL = add(OptionGroup.OVERLAYS, "label", StructuredOptionTypes.labels(), "",
      "Pins a text to a position. May be repeated; an empty value clears the earlier ones.");
  public static final Option<List<Annotation>> ANNOTATION = add(OptionGroup.OVERLAYS, "annotation", StructuredOptionTypes.annotations(), "",
      "A note or a measurement, in the JSON of a view file. May be repeated; an empty value clears the earlier ones.");
  public static final Option<Optional<Double>> CONTOURS = add(OptionGroup.OVERLAYS, "contours", or("none", number("INTERVAL", 1e-6, 1e6)), "none",
      "Draws contour lines at this interval, in the file's unit of height. Every fifth line is heavier.");
  public static final Option<Optional<Double>> PROFILE_STRETCH = add(OptionGroup.OVERLAYS, "profile-stretch", or("auto", number("K", 0.01, 1000)), "auto",
      "The vertical exaggeration of a profile. auto fills the plot.");
  public static final Option<Optional<Boolean>> LEGEND = add(OptionGroup.OVERLAYS, "legend", or("auto", onOff()), "auto",
      "The colour legend, shown when colours represent values.");
  public static final Option<Optional<Boolean>> SCALE_BAR = add(OptionGroup.OVERLAYS, "scale-bar", or("auto", onOff()), "auto",
      "A scale bar. In perspective, it is correct at the camera's target.");
  public static final Option<Optional<Boolean>> COMPASS = add(OptionGroup.OVERLAYS, "compass", or("auto", onOff()), "auto",
      "A north arrow. auto shows it for georeferenced data and for terrain.");
  public static final Option<Optional<Boolean>> STATIONS = add(OptionGroup.OVERLAYS, "stations", or("auto", onOff()), "auto",
      "Marks where the scanner stood for each scan of an E57, PTX or PCD file. auto does so where there are several, except in small pictures, maps and square-on views.");

  public static final Option<RasterizerChoice> RASTERIZER = add(OptionGroup.MACHINE, "rasterizer", choice(RasterizerChoice.values()), "auto",
      "What draws the points. auto uses OpenGL on a GPU, and otherwise Java threads, on which the default look needs no OpenGL.");
  public static final Option<Optional<Integer>> THREADS = add(OptionGroup.MACHINE, "threads", or("auto", OptionTypes.integer("N", 1, 1024)), "auto",
      "The number of threads for reading and drawing. auto is one per core.");
  public static final Option<Long> MEMORY = add(OptionGroup.MACHINE, "memory", StructuredOptionTypes.bytes(), "512M",
      "The memory budget for points and for a picture's tiles. Points that do not fit are read again, or kept in a temporary file.");
  public static final Option<Optional<Integer>> TILE_SIZE = add(OptionGroup.MACHINE, "tile-size", or("auto", OptionTypes.integer("PX", 32, 16_000)), "auto",
      "The side of the tiles that a picture is drawn in; auto fits them to --memory. For relievo tiles, the side of each file; auto is 2048.");
  // spotless:on

  private Options() {}

  public static List<Option<?>> all() {
    List<Option<?>> all = new ArrayList<>(ALL);
    all.addAll(LightOptions.ALL);
    all.addAll(EffectOptions.ALL);
    return all;
  }

  /** The setting with this dotted name, or null. */
  public static @Nullable Option<?> named(String name) {
    for (Option<?> option : all()) {
      if (option.name().equals(name)) {
        return option;
      }
    }
    return null;
  }

  private static <T> Option<T> add(
      OptionGroup group, String name, OptionType<T> type, String defaultText, String help) {
    Option<T> option = new Option<>(group, name, type, defaultText, help);
    ALL.add(option);
    return option;
  }
}
