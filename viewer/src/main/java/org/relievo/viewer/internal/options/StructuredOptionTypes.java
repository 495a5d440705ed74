package org.relievo.viewer.internal.options;

import static org.relievo.viewer.internal.options.OptionTypes.integer;
import static org.relievo.viewer.internal.options.OptionTypes.normalize;
import static org.relievo.viewer.internal.options.OptionTypes.number;
import static org.relievo.viewer.internal.options.OptionTypes.parseNumbers;
import static org.relievo.viewer.internal.options.OptionTypes.repeated;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.joml.Vector3d;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Crs;
import org.relievo.io.RelievoException;
import org.relievo.io.internal.crs.CrsResolver;
import org.relievo.io.internal.crs.PrjFile;
import org.relievo.io.internal.format.table.ColumnSpec;
import org.relievo.io.internal.json.JsonTree;
import org.relievo.io.internal.source.InputPaths;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.io.internal.util.StringUtils;
import org.relievo.io.internal.util.UsageException;
import org.relievo.processing.internal.measure.Annotation;
import org.relievo.processing.internal.measure.AnnotationJson;
import org.relievo.processing.internal.scene.ColorSource;
import org.relievo.processing.internal.scene.ColorSource.ColorMode;
import org.relievo.processing.internal.scene.LayerStyle.ValueRange;
import org.relievo.viewer.internal.options.OptionKind.CommaList;
import org.relievo.viewer.internal.options.OptionKind.HexColor;
import org.relievo.viewer.internal.options.OptionKind.PositionAndText;

/** The setting types that have a syntax of their own, such as colours, sizes and boxes. */
public final class StructuredOptionTypes {
  private static final int MAX_SIDE = 1_000_000;

  private StructuredOptionTypes() {}

  /** An opaque colour as 0xFFRRGGBB from {@code #rrggbb}, or null if the text is not one. */
  public static @Nullable Integer parseColor(String text) {
    String hex = text.strip();
    if (hex.length() != 7 || hex.charAt(0) != '#') {
      return null;
    }
    for (int i = 1; i < hex.length(); i++) {
      if (!HexFormat.isHexDigit(hex.charAt(i))) {
        return null;
      }
    }
    return 0xff000000 | HexFormat.fromHexDigits(hex, 1, 7);
  }

  /** A colour as 0xAARRGGBB, where 0 is transparent. */
  static OptionType<Integer> color(boolean mayBeTransparent) {
    String allowed = "a colour as '#rrggbb'" + (mayBeTransparent ? ", or transparent" : "");
    return new OptionType<>("#rrggbb", allowed, new HexColor(mayBeTransparent)) {
      @Override
      public @Nullable Integer parse(String text) {
        boolean transparent = mayBeTransparent && normalize(text).equals("transparent");
        return transparent ? Integer.valueOf(0) : parseColor(text);
      }
    };
  }

  static OptionType<ColorSource> colorSource() {
    String allowed =
        "auto, rgb, elevation, intensity, classification, return, flatness, an attribute, a feature such as roughness, or '#rrggbb'";
    return new OptionType<>("SOURCE", allowed) {
      @Override
      public @Nullable ColorSource parse(String text) {
        Integer flat = parseColor(text);
        if (flat != null || text.isBlank() || text.startsWith("#")) {
          return flat == null ? null : ColorSource.flat(flat);
        }
        return switch (text.toLowerCase(Locale.ROOT)) {
          case "auto" -> ColorSource.AUTO;
          case "elevation" -> ColorSource.of(ColorMode.ELEVATION);
          case "flatness" -> ColorSource.of(ColorMode.FLATNESS);
          default -> ColorSource.ofAttribute(text);
        };
      }
    };
  }

  static OptionType<Crs> crs() {
    String allowed =
        "a known code such as EPSG:25832 or EPSG:2991+6360, WKT, a .prj file, or a unit: m, cm, mm, ft, us-ft, degree";
    return new OptionType<>("NAME", allowed) {
      @Override
      public boolean namesFile(String text) {
        return normalize(text).endsWith(".prj") || normalize(text).endsWith(".wkt");
      }

      @Override
      public @Nullable Crs parse(String text) {
        String definition = namesFile(text) ? PrjFile.read(InputPaths.pathOf(text)) : text;
        try {
          return CrsResolver.parse(definition);
        } catch (RelievoException e) {
          return null;
        }
      }
    };
  }

  static OptionType<ColumnSpec> columns() {
    return new OptionType<>(
        "x,y,z,...", "names with x, y and z once each and _ to skip, such as id,y,x,z,_") {
      @Override
      public @Nullable ColumnSpec parse(String text) {
        return ColumnSpec.parse(text);
      }
    };
  }

  static OptionType<PictureSize> size() {
    return new OptionType<>("WxH", "a width and a height in pixels, such as 1920x1080") {
      @Override
      public @Nullable PictureSize parse(String text) {
        String[] sides = normalize(text).split("x", -1);
        OptionType<Integer> side = integer("", 1, MAX_SIDE);
        Integer width = side.parse(sides[0]);
        Integer height = sides.length == 2 ? side.parse(sides[1]) : null;
        return width == null || height == null ? null : new PictureSize(width, height);
      }
    };
  }

  /** A scale of 1:N, parsed as N. The "1:" is optional. */
  static OptionType<Double> ratio() {
    return new OptionType<>("1:N", "a ratio such as 1:50") {
      @Override
      public @Nullable Double parse(String text) {
        return number("", 0.001, 1e8).parse(normalize(text).replaceFirst("^1:", ""));
      }
    };
  }

  static OptionType<ValueRange> range() {
    return new OptionType<>("lo,hi", "two different numbers, as lo,hi", new CommaList()) {
      @Override
      public @Nullable ValueRange parse(String text) {
        double[] ends = parseNumbers(text, 2);
        return ends != null && ends[0] != ends[1] ? new ValueRange(ends[0], ends[1]) : null;
      }
    };
  }

  /** A box, given by any two opposite corners. */
  static OptionType<BoundingBox> box() {
    return new OptionType<>("BOX", "two corners, as x0,y0,z0,x1,y1,z1", new CommaList()) {
      @Override
      public @Nullable BoundingBox parse(String text) {
        double[] corners = parseNumbers(text, 6);
        return corners == null
            ? null
            : BoundingBox.of(
                axis -> Math.min(corners[axis], corners[axis + 3]),
                axis -> Math.max(corners[axis], corners[axis + 3]));
      }
    };
  }

  static OptionType<double[]> weights() {
    return new OptionType<>("a,b,c", "three numbers from 0 to 100, not all 0", new CommaList()) {
      @Override
      public double @Nullable [] parse(String text) {
        double[] weights = parseNumbers(text, 3);
        if (weights == null) {
          return null;
        }
        double[] sorted = weights.clone();
        Arrays.sort(sorted);
        return sorted[0] >= 0 && sorted[2] >= 1e-6 && sorted[2] <= 100 ? weights : null;
      }
    };
  }

  static OptionType<BitSet> classes() {
    return new OptionType<>(
        "2,6", "class codes from 0 to 255, such as 2,6, or none", new CommaList()) {
      @Override
      public @Nullable BitSet parse(String text) {
        BitSet codes = new BitSet();
        if (normalize(text).equals("none")) {
          return codes;
        }
        for (String field : text.split(",", -1)) {
          Integer code = integer("", 0, 255).parse(field);
          if (code == null) {
            return null;
          }
          codes.set(code);
        }
        return codes;
      }
    };
  }

  static OptionType<Long> bytes() {
    return new OptionType<>("SIZE", "a size such as 512M or 4G") {
      @Override
      public @Nullable Long parse(String text) {
        String size = normalize(text);
        int end = size.length() - (size.endsWith("ib") ? 2 : size.endsWith("b") ? 1 : 0);
        int power = end == 0 ? 0 : "kmgt".indexOf(size.charAt(end - 1)) + 1;
        Double count = number("", 0, 1e6).parse(size.substring(0, Math.max(0, end - 1)));
        return power == 0 || count == null ? null : (long) Math.scalb(count, 10 * power);
      }
    };
  }

  static OptionType<List<PinnedLabel>> labels() {
    return repeated(
        new OptionType<>(
            "x,y,z,TEXT", "a position and a text, as x,y,z,TEXT", new PositionAndText()) {
          @Override
          public @Nullable PinnedLabel parse(String text) {
            String[] fields = text.split(",", 4);
            if (fields.length < 4 || fields[3].isBlank()) {
              return null;
            }
            double[] position = parseNumbers(String.join(",", Arrays.copyOf(fields, 3)), 3);
            return position == null ? null : new PinnedLabel(new Vector3d(position), fields[3]);
          }
        },
        Integer.MAX_VALUE);
  }

  static OptionType<RegionFile> region() {
    return new OptionType<>("FILE", "a GeoJSON file") {
      @Override
      public @Nullable RegionFile parse(String text) {
        return text.isEmpty() ? null : new RegionFile(text);
      }

      @Override
      public boolean namesFile(String text) {
        return !text.isEmpty();
      }
    };
  }

  static OptionType<List<Annotation>> annotations() {
    return repeated(
        new OptionType<>("JSON", "an annotation as a JSON object") {
          @Override
          public Annotation parse(String text) {
            try {
              return AnnotationJson.read(JsonTree.parseLine(text));
            } catch (RelievoException e) {
              throw new UsageException(
                  "--annotation " + StringUtils.quote(text) + ": " + e.getMessage());
            }
          }
        },
        Integer.MAX_VALUE);
  }
}
