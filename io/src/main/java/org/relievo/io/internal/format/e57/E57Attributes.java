package org.relievo.io.internal.format.e57;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.internal.format.e57.E57Field.E57Encoding;
import org.relievo.io.internal.format.e57.E57Field.E57Limits;
import org.relievo.io.internal.format.scan.MissingValues;
import org.relievo.io.internal.format.scan.ScanFileSource;
import org.relievo.io.internal.source.Scan;
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/** The attributes of all the scans in a file, with colours and intensities on one scale. */
final class E57Attributes {
  private static final E57Limits UNIT = new E57Limits(0, 1);
  private static final E57Limits BITS_8 = new E57Limits(0, 0xff);
  private static final E57Limits BITS_16 = new E57Limits(0, 0xffff);

  /** Intensity limits that differ by less than this fraction are those of one kind of sensor. */
  private static final double SIMILAR = 0.25;

  private final List<E57Scan> scans;
  private final List<Map<String, E57Column>> columns = new ArrayList<>();
  private final List<Attribute> attributes = new ArrayList<>();

  /** The scans that decide the attributes: those with points, or all if none has any. */
  private final List<Integer> deciding = new ArrayList<>();

  private double white = BITS_8.max();
  private boolean mapsColors;

  E57Attributes(List<E57Scan> scans, List<String> warnings) {
    this.scans = scans;
    boolean allEmpty = scans.stream().allMatch(scan -> scan.records() == 0);
    Set<String> names = new LinkedHashSet<>();
    for (E57Scan scan : scans) {
      Map<String, E57Column> own = E57Column.allOf(scan);
      if (allEmpty || scan.records() > 0) {
        deciding.add(columns.size());
        names.addAll(own.keySet());
      }
      columns.add(own);
    }
    unifyColors();
    unifyIntensities();
    List<String> omitted = new ArrayList<>();
    for (String name : names) {
      if (attributes.size() < ScanFileSource.MAX_ATTRIBUTES) {
        attributes.add(new Attribute(name, typeOf(name)));
      } else {
        omitted.add(name);
      }
    }
    if (!omitted.isEmpty()) {
      warnings.add("has too many fields; left out " + StringUtils.joinLimited(omitted, 3));
    }
    if (scans.size() > 1) {
      attributes.add(ScanFileSource.numberAttribute(scans.size()));
    }
  }

  /** Colours of 8 or 16 bits throughout stay as they are. Any others are mapped to 16 bits. */
  private void unifyColors() {
    Set<E57Limits> all = new HashSet<>();
    for (String name : StandardAttributes.COLORS) {
      forEach(name, (scan, column) -> all.add(column.limits()));
    }
    if (all.equals(Set.of(E57Limits.UNKNOWN))) {
      forEach(Attributes.RED, (scan, column) -> white = guessLimits(scan, column).max());
    } else if (!all.equals(Set.of(BITS_8))) {
      white = BITS_16.max();
      mapsColors = !all.equals(Set.of(BITS_16));
    }
    for (String name : mapsColors ? StandardAttributes.COLORS : List.<String>of()) {
      forEach(
          name,
          (scan, column) ->
              columns.get(scan).put(name, column.mapping(guessLimits(scan, column), BITS_16)));
    }
  }

  private E57Limits guessLimits(int scan, E57Column color) {
    E57Field field = scans.get(scan).fields().get(color.field());
    E57Limits own = field.limits();
    if (color.limits().isKnown()) {
      return color.limits();
    } else if (!own.isKnown() || own.max() <= 1) {
      return field.isWhole() ? BITS_8 : UNIT;
    }
    return own.max() <= BITS_8.max() ? BITS_8 : BITS_16;
  }

  /** Intensities stay as they are, unless their limits are far from the widest in the file. */
  private void unifyIntensities() {
    List<E57Limits> known = new ArrayList<>();
    forEach(Attributes.INTENSITY, (scan, column) -> known.add(column.limits()));
    known.removeIf(limits -> !limits.isKnown());
    // Some writers state each scan's least and greatest value, and not the sensor's range.
    if (known.stream().allMatch(limits -> limits.min() >= 0 && limits.max() <= 1)) {
      return;
    }
    E57Limits widest = Collections.max(known, Comparator.comparingDouble(E57Limits::span));
    forEach(
        Attributes.INTENSITY,
        (scan, column) -> {
          E57Limits own = column.limits();
          double gap =
              Math.max(Math.abs(own.min() - widest.min()), Math.abs(own.max() - widest.max()));
          if (own.isKnown() && gap > SIMILAR * widest.span()) {
            columns.get(scan).put(Attributes.INTENSITY, column.mapping(own, widest));
          }
        });
  }

  private void forEach(String name, BiConsumer<Integer, E57Column> action) {
    for (int scan : deciding) {
      E57Column column = columns.get(scan).get(name);
      if (column != null) {
        action.accept(scan, column);
      }
    }
  }

  private Attribute.Type typeOf(String name) {
    if (mapsColors && StandardAttributes.COLORS.contains(name)) {
      return Attribute.Type.UINT16;
    }
    double min = 0;
    double max = 0;
    boolean whole = !StandardAttributes.NORMALS.contains(name);
    boolean single = true;
    boolean hasGaps = false;
    for (int scan : deciding) {
      E57Column column = columns.get(scan).get(name);
      hasGaps |= column == null || column.invalid() >= 0;
      if (column != null) {
        E57Field field = scans.get(scan).fields().get(column.field());
        whole &= field.isWhole() && column.scale() == 1;
        single &= column.isAsStored() && fitsSingle(field);
        min = Math.min(min, field.limits().min() + column.offset());
        max = Math.max(max, field.limits().max() + column.offset());
      }
    }
    Attribute.Type integer = ScanFileSource.narrowestInteger(min, max);
    if (StandardAttributes.CODES.contains(name)) {
      return whole && integer.fitsInt() ? integer : Attribute.Type.INT32;
    } else if (whole && !(hasGaps && Double.isNaN(missing(name)))) {
      return integer;
    }
    return single ? Attribute.Type.FLOAT32 : Attribute.Type.FLOAT64;
  }

  private static boolean fitsSingle(E57Field field) {
    return field.isWhole()
        ? Math.max(-field.limits().min(), field.limits().max()) <= 0x1p24
        : field.encoding() == E57Encoding.FLOAT && field.bits() == Float.SIZE;
  }

  List<Attribute> all() {
    return List.copyOf(attributes);
  }

  /** The attributes that a scan has values of. */
  List<Attribute> of(int scan) {
    return attributes.stream()
        .filter(a -> column(scan, a.name()) != null || a.name().equals(Scan.NUMBER_ATTRIBUTE))
        .toList();
  }

  @Nullable E57Column column(int scan, String name) {
    return columns.get(scan).get(name);
  }

  /** The value of an attribute where a point has none. */
  double missing(String name) {
    return MissingValues.of(name, white);
  }
}
