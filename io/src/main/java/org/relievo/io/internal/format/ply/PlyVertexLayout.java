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
import org.relievo.io.internal.source.StandardAttributes;
import org.relievo.io.internal.util.StringUtils;

/** Maps the vertex properties of a PLY file to the position and to named attributes. */
record PlyVertexLayout(
    PlyElement element, PlyField x, PlyField y, PlyField z, List<PlyField> fields) {

  /** CloudCompare puts this before the name of each scalar field. */
  private static final String SCALAR_PREFIX = "scalar";

  static PlyVertexLayout of(PlyElement element, InputFile file) {
    PlyField x = field(element, axis(element, "x", file), "x", false);
    PlyField y = field(element, axis(element, "y", file), "y", false);
    PlyField z = field(element, axis(element, "z", file), "z", false);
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
      if (!property.isList() && i != x.property() && i != y.property() && i != z.property()) {
        String standard = standardName(property, hasRgb);
        // Beside a property that is called classification, "class" is something else.
        boolean second =
            standard.equals(Attributes.CLASSIFICATION)
                && !property.key().endsWith(standard)
                && element.find(false, standard, SCALAR_PREFIX + standard) >= 0;
        String name =
            second || declared.contains(standard) || taken.contains(standard)
                ? property.name()
                : standard;
        fields.add(field(element, i, StringUtils.uniqueName(name, taken), false));
      }
    }
    if (Collections.disjoint(taken, StandardAttributes.COLORS)) {
      addSplatColors(element, fields);
    }
    return new PlyVertexLayout(element, x, y, z, fields);
  }

  List<Attribute> attributes() {
    List<Attribute> attributes = new ArrayList<>();
    for (PlyField field : fields) {
      attributes.add(field.attribute());
    }
    return attributes;
  }

  /** The points per batch: fewer if they have many attributes, so that a batch stays small. */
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
    int index = element.find(false, axis, "pos" + axis, "position" + axis);
    if (index >= 0) {
      return index;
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
      case "class", "classid" -> Attributes.CLASSIFICATION;
      case "diffusered" -> Attributes.RED;
      case "diffusegreen" -> Attributes.GREEN;
      case "diffuseblue" -> Attributes.BLUE;
      default -> StandardAttributes.nameFor(name, key, hasRgb);
    };
  }

  private static void addSplatColors(PlyElement element, List<PlyField> fields) {
    List<PlyField> colors = new ArrayList<>();
    for (int channel = 0; channel < StandardAttributes.COLORS.size(); channel++) {
      int index = element.find(false, "fdc" + channel);
      if (index < 0) {
        return;
      }
      colors.add(field(element, index, StandardAttributes.COLORS.get(channel), true));
    }
    fields.addAll(colors);
  }

  private static PlyField field(PlyElement element, int index, String name, boolean splatColor) {
    int offset = PlyProperty.scalarBytes(element.properties().subList(0, index));
    PlyType type = element.properties().get(index).type();
    // No colour is negative, so a writer that declares char means uchar.
    if (type == PlyType.CHAR && StandardAttributes.COLORS.contains(name)) {
      type = PlyType.UCHAR;
    }
    Attribute.Type attributeType = type.attributeType;
    if (splatColor) {
      attributeType = Attribute.Type.UINT8;
    } else if (!attributeType.fitsInt() && StandardAttributes.CODES.contains(name)) {
      attributeType = Attribute.Type.INT32;
    }
    return new PlyField(new Attribute(name, attributeType), type, index, offset, splatColor);
  }
}
