package org.relievo.io.internal.format.ply;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.relievo.io.Attribute;
import org.relievo.io.Attributes;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.InputFile;

/** Which vertex properties are the position, and what the others are called as attributes. */
record PlyVertexLayout(
    PlyElement element, PlyField x, PlyField y, PlyField z, List<PlyField> fields) {
  private static final List<String> COLORS =
      List.of(Attributes.RED, Attributes.GREEN, Attributes.BLUE);
  private static final List<String> CODES =
      List.of(
          Attributes.CLASSIFICATION,
          Attributes.RETURN_NUMBER,
          Attributes.NUMBER_OF_RETURNS,
          Attributes.WITHHELD);

  /** CloudCompare puts this before the name of each scalar field. */
  private static final String SCALAR_PREFIX = "scalar";

  static PlyVertexLayout of(PlyElement element, InputFile file) {
    int x = axis(element, "x", file);
    int y = axis(element, "y", file);
    int z = axis(element, "z", file);
    Set<String> declared = new HashSet<>();
    for (PlyProperty property : element.properties()) {
      declared.add(property.name());
    }
    boolean hasRgb =
        element.find(false, "r") >= 0
            && element.find(false, "g") >= 0
            && element.find(false, "b") >= 0;
    Set<String> taken = new HashSet<>(List.of("x", "y", "z"));
    List<PlyField> fields = new ArrayList<>();
    for (int i = 0; i < element.properties().size(); i++) {
      PlyProperty property = element.properties().get(i);
      if (!property.isList() && i != x && i != y && i != z) {
        String usual = standardName(property, hasRgb);
        String name = declared.contains(usual) || taken.contains(usual) ? property.name() : usual;
        fields.add(field(element, i, unique(name, taken), false));
      }
    }
    if (Collections.disjoint(taken, COLORS)) {
      addSplatColors(element, fields);
    }
    return new PlyVertexLayout(
        element,
        field(element, x, "x", false),
        field(element, y, "y", false),
        field(element, z, "z", false),
        fields);
  }

  List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>();
    for (PlyField field : fields) {
      attributes.add(field.attribute());
    }
    return attributes;
  }

  /** Fewer points where they have many attributes, so that a batch stays small. */
  int batchCapacity() {
    return PointBatch.PREFERRED_CAPACITY / (1 + fields.size() / 16);
  }

  /** The layout with only those of its attributes that have one of these names. */
  PlyVertexLayout select(Collection<String> names) {
    List<PlyField> selected = new ArrayList<>();
    for (PlyField field : fields) {
      if (names.contains(field.attribute().name())) {
        selected.add(field);
      }
    }
    return new PlyVertexLayout(element, x, y, z, selected);
  }

  private static int axis(PlyElement element, String axis, InputFile file) {
    for (int i = 0; i < element.properties().size(); i++) {
      PlyProperty property = element.properties().get(i);
      if (!property.isList() && property.name().equals(axis)) {
        return i;
      }
    }
    int place = element.find(false, axis, "pos" + axis, "position" + axis);
    if (place >= 0) {
      return place;
    }
    if (element.find(false, "packedposition") >= 0) {
      throw file.error("holds compressed Gaussian splats; export them as uncompressed PLY");
    }
    throw file.error("the vertices have no " + axis + " property; export the file with x, y and z");
  }

  private static String standardName(PlyProperty property, boolean hasRgb) {
    String key = property.key();
    String name = property.name();
    if (name.toLowerCase(Locale.ROOT).startsWith(SCALAR_PREFIX + "_")
        && key.length() > SCALAR_PREFIX.length()) {
      key = key.substring(SCALAR_PREFIX.length());
    }
    return switch (key) {
      case "r" -> hasRgb ? Attributes.RED : name;
      case "g" -> hasRgb ? Attributes.GREEN : name;
      case "b" -> hasRgb ? Attributes.BLUE : name;
      case "red", "diffusered" -> Attributes.RED;
      case "green", "diffusegreen" -> Attributes.GREEN;
      case "blue", "diffuseblue" -> Attributes.BLUE;
      case "nx", "normalx" -> Attributes.NORMAL_X;
      case "ny", "normaly" -> Attributes.NORMAL_Y;
      case "nz", "normalz" -> Attributes.NORMAL_Z;
      case "intensity" -> Attributes.INTENSITY;
      case "classification" -> Attributes.CLASSIFICATION;
      case "returnnumber" -> Attributes.RETURN_NUMBER;
      case "numberofreturns" -> Attributes.NUMBER_OF_RETURNS;
      case "withheld", "withheldflag" -> Attributes.WITHHELD;
      case "gpstime" -> Attributes.GPS_TIME;
      default -> name;
    };
  }

  /** The name, with a number after it if it is taken. It is taken afterwards. */
  static String unique(String name, Set<String> taken) {
    String unique = name;
    for (int i = 2; !taken.add(unique); i++) {
      unique = name + "_" + i;
    }
    return unique;
  }

  private static void addSplatColors(PlyElement element, List<PlyField> fields) {
    List<PlyField> colors = new ArrayList<>();
    for (int channel = 0; channel < COLORS.size(); channel++) {
      int place = element.find(false, "fdc" + channel);
      if (place < 0) {
        return;
      }
      colors.add(field(element, place, COLORS.get(channel), true));
    }
    fields.addAll(colors);
  }

  private static PlyField field(PlyElement element, int place, String name, boolean splatColor) {
    int offset = 0;
    for (PlyProperty before : element.properties().subList(0, place)) {
      offset += before.isList() ? 0 : before.type().bytes;
    }
    PlyType type = element.properties().get(place).type();
    // No colour is negative: a writer that says char means a byte.
    if (type == PlyType.CHAR && COLORS.contains(name)) {
      type = PlyType.UCHAR;
    }
    Attribute.Type held = type.attributeType;
    if (splatColor) {
      held = Attribute.Type.UINT8;
    } else if (!held.fitsInt() && CODES.contains(name)) {
      held = Attribute.Type.INT32;
    }
    return new PlyField(new Attribute(name, held), type, place, offset, splatColor);
  }
}
