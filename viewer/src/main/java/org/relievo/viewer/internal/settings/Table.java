package org.relievo.viewer.internal.settings;

import static org.relievo.viewer.internal.settings.Types.choice;
import static org.relievo.viewer.internal.settings.Types.number;
import static org.relievo.viewer.internal.settings.Types.onOff;
import static org.relievo.viewer.internal.settings.Types.or;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.internal.ColumnSpec;
import org.relievo.processing.internal.filter.PointFilter.Returns;
import org.relievo.viewer.internal.annotation.Annotation;
import org.relievo.viewer.internal.settings.Choices.MapName;
import org.relievo.viewer.internal.settings.Choices.PaperSize;
import org.relievo.viewer.internal.settings.Choices.Projection;
import org.relievo.viewer.internal.settings.Choices.Rasterizer;
import org.relievo.viewer.internal.settings.Choices.Up;
import org.relievo.viewer.internal.settings.Choices.Viewpoint;
import org.relievo.viewer.internal.settings.Setting.Group;

/**
 * Every setting, declared once, here or in {@link LightTable} or {@link EffectTable}. A name, once
 * released, keeps its meaning.
 */
public final class Table {
  private static final List<Setting<?>> ALL = new ArrayList<>();

  // spotless:off
  /** First, since flags are applied in the table's order and the others must win over a look. */
  public static final Setting<Look> LOOK = add(Group.PICTURE, "look", choice(Look.values()), "edl",
      "A named set of effects, which other flags then adjust. plain turns off every effect and overlay.");

  public static final Setting<Optional<Crs>> CRS = add(Group.INPUT, "crs", or("auto", Forms.crs()), "auto",
      "The coordinate system of inputs that name none. If all name one, it replaces theirs.");
  public static final Setting<Optional<ColumnSpec>> COLUMNS = add(Group.INPUT, "columns", or("auto", Forms.columns()), "auto",
      "What the columns of a text file are, in order. auto takes its header, or else guesses.");

  public static final Setting<Size> SIZE = add(Group.PICTURE, "size", Forms.size(), "1920x1080",
      "The picture's size in logical pixels.");
  public static final Setting<Double> SCALE = add(Group.PICTURE, "scale", number("K", 0.25, 16), "1",
      "Device pixels for each logical pixel: the same picture, K times as fine.");
  public static final Setting<Integer> BACKGROUND = add(Group.PICTURE, "background", Forms.background(), "#171a21",
      "The colour behind the scene.");
  public static final Setting<Optional<Double>> POINT_SIZE = add(Group.PICTURE, "point.size", or("auto", number("PIXELS", 1, 64)), "auto",
      "The diameter of points. auto follows the local spacing, so that surfaces close.");
  public static final Setting<Optional<Boolean>> ANTIALIAS = add(Group.PICTURE, "antialias", or("auto", onOff()), "auto",
      "Smooths edges by drawing twice as fine. auto does so for meshes at a scale under 2.");

  public static final Setting<Optional<Double>> RESOLUTION = add(Group.PAPER, "resolution", or("none", number("R", 1e-6, 1e6)), "none",
      "Makes a north-up map with pixels of this size; with a side or plane camera, a true-scale elevation.");
  public static final Setting<Optional<Double>> PRINT_SCALE = add(Group.PAPER, "print-scale", or("none", Forms.ratio()), "none",
      "Makes a plan or an elevation that is true to this scale on paper.");
  public static final Setting<PaperSize> PAPER = add(Group.PAPER, "paper", choice(PaperSize.values()), "none",
      "Sizes the picture to a sheet, which lies on its side unless it says portrait.");
  public static final Setting<Optional<Double>> DPI = add(Group.PAPER, "dpi", or("auto", number("N", 25, 1600)), "auto",
      "The pixels in an inch of paper, which the file records. auto is 300 for a print.");

  public static final Setting<Viewpoint> CAMERA = add(Group.CAMERA, "camera", choice(Viewpoint.values()), "iso",
      "Where to look from, fitted to the data. front looks north; plane faces the fitted or the best-fit plane.");
  public static final Setting<Optional<double[]>> EYE = add(Group.CAMERA, "camera.eye", or("auto", Types.point()), "auto",
      "Where the camera stands.");
  public static final Setting<Optional<double[]>> TARGET = add(Group.CAMERA, "camera.target", or("auto", Types.point()), "auto",
      "What is in the middle of the picture.");
  public static final Setting<Optional<Projection>> PROJECTION = add(Group.CAMERA, "camera.projection", or("auto", choice(Projection.values())), "auto",
      "auto is perspective for iso and for a given eye, unless camera.height is given.");
  public static final Setting<Double> FOV = add(Group.CAMERA, "camera.fov", number("DEGREES", 1, 150), "30",
      "The vertical angle of a perspective view.");
  public static final Setting<Optional<Double>> HEIGHT = add(Group.CAMERA, "camera.height", or("auto", number("LENGTH", 1e-6, 1e9)), "auto",
      "How much of the world an orthographic view spans, from bottom to top.");
  public static final Setting<Up> UP = add(Group.CAMERA, "up", choice(Up.values()), "z",
      "The axis that points up in the file.");
  public static final Setting<Double> EXAGGERATION = add(Group.CAMERA, "exaggeration", number("K", 0.001, 1000), "1",
      "Stretches heights, for display only.");

  public static final Setting<String> COLOR = add(Group.COLOR, "color", Forms.colorSource(), "auto",
      "What to colour by. auto takes a file's own colours, and else elevation, or stone for a mesh.");
  public static final Setting<Optional<MapName>> COLOR_MAP = add(Group.COLOR, "color.map", or("auto", choice(MapName.values())), "auto",
      "The colour map. auto is gray for intensity, and else relief.");
  public static final Setting<Optional<double[]>> COLOR_RANGE = add(Group.COLOR, "color.range", or("auto", Forms.range()), "auto",
      "The values at the two ends of the map. auto leaves out the extremes.");
  public static final Setting<Optional<Double>> COLOR_LIFT = add(Group.COLOR, "color.lift", or("auto", number("K", 0.1, 10)), "auto",
      "Brightens a file's own dark colours K times. auto leaves room for shading; the plain look sets 1.");
  public static final Setting<Optional<Double>> TOLERANCE = add(Group.COLOR, "tolerance", or("none", number("LENGTH", 1e-9, 1e6)), "none",
      "How far from a fitted plane a point may be. With --color flatness, those beyond it stand out.");
  public static final Setting<Integer> NEIGHBORS = add(Group.COLOR, "neighbors", Types.whole("K", 3, 256), "16",
      "How many of a point's nearest others a feature is worked out from.");

  public static final Setting<Optional<BitSet>> CLASS = add(Group.FILTERS, "class", or("all", Forms.classes()), "all",
      "Keeps only these classes.");
  public static final Setting<Returns> RETURNS = add(Group.FILTERS, "returns", choice(Returns.values()), "all",
      "Keeps only the first or the last return of each pulse.");
  public static final Setting<Optional<double[]>> CROP = add(Group.FILTERS, "crop", or("none", Forms.box()), "none",
      "Keeps only what is in this box.");
  public static final Setting<Optional<String>> REGION = add(Group.FILTERS, "region", or("none", Types.file("a GeoJSON file")), "none",
      "Keeps only what is inside the file's polygons.");
  public static final Setting<Optional<Boolean>> NOISE = add(Group.FILTERS, "noise", or("auto", onOff()), "auto",
      "Keeps withheld points and the noise classes, 7 and 18. auto leaves them out, except in info and convert.");

  public static final Setting<String> TITLE = add(Group.OVERLAYS, "title", Types.text("TEXT", "any text"), "",
      "A title at the top left.");
  public static final Setting<List<Label>> LABEL = add(Group.OVERLAYS, "label", Forms.labels(), "",
      "Pins a text to a place. May be given many times; an empty value clears those before it.");
  public static final Setting<List<Annotation>> ANNOTATION = add(Group.OVERLAYS, "annotation", new AnnotationList(), "",
      "A note or a measurement, as a view file has it. May be given many times; an empty value clears those before it.");
  public static final Setting<Optional<Double>> CONTOURS = add(Group.OVERLAYS, "contours", or("none", number("INTERVAL", 1e-6, 1e6)), "none",
      "Draws contour lines this far apart, in the file's unit of height. Every fifth is heavy.");
  public static final Setting<Optional<Double>> STRETCH = add(Group.OVERLAYS, "profile-stretch", or("auto", number("K", 0.01, 1000)), "auto",
      "How many times larger a profile draws heights than stations. auto fills the plot.");
  public static final Setting<Optional<Boolean>> LEGEND = add(Group.OVERLAYS, "legend", or("auto", onOff()), "auto",
      "The key to the colours, where they stand for values.");
  public static final Setting<Optional<Boolean>> SCALE_BAR = add(Group.OVERLAYS, "scale-bar", or("auto", onOff()), "auto",
      "A scale bar; in perspective it is true at the camera's target.");
  public static final Setting<Optional<Boolean>> COMPASS = add(Group.OVERLAYS, "compass", or("auto", onOff()), "auto",
      "A north arrow. auto shows it for georeferenced data and for terrain.");

  public static final Setting<Rasterizer> RASTERIZER = add(Group.MACHINE, "rasterizer", choice(Rasterizer.values()), "auto",
      "What draws the points. auto takes OpenGL on a GPU, and Java threads on software OpenGL.");
  public static final Setting<Optional<Integer>> THREADS = add(Group.MACHINE, "threads", or("auto", Types.whole("N", 1, 1024)), "auto",
      "Threads for reading and drawing. auto is one for each core.");
  public static final Setting<Long> MEMORY = add(Group.MACHINE, "memory", Forms.bytes(), "512M",
      "The budget for points and for a picture's tiles. Points that do not fit are read again, or kept in a temporary file.");
  public static final Setting<Optional<Integer>> TILE_SIZE = add(Group.MACHINE, "tile-size", or("auto", Types.whole("PX", 32, 16_000)), "auto",
      "The side of the pieces that a picture is drawn in; in tiles, of each file. auto suits --memory, or is 2048.");
  // spotless:on

  private Table() {}

  public static List<Setting<?>> all() {
    List<Setting<?>> all = new ArrayList<>(ALL);
    all.addAll(LightTable.ALL);
    all.addAll(EffectTable.ALL);
    return all;
  }

  /** The setting with this dotted name, or null. */
  public static @Nullable Setting<?> named(String name) {
    for (Setting<?> setting : all()) {
      if (setting.name().equals(name)) {
        return setting;
      }
    }
    return null;
  }

  private static <T> Setting<T> add(
      Group group, String name, Type<T> type, String fallback, String help) {
    Setting<T> setting = new Setting<>(group, name, type, fallback, help);
    ALL.add(setting);
    return setting;
  }
}
