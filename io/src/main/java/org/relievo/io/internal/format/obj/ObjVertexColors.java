package org.relievo.io.internal.format.obj;

import java.util.ArrayList;
import java.util.List;
import org.relievo.io.Attribute;
import org.relievo.io.Column;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.StandardAttributes;

/**
 * Reads the colours that follow positions on OBJ v lines. They keep the file's scale: floats from 0
 * to 1, or integers of 8 or 16 bits.
 */
final class ObjVertexColors {

  /** A light grey, as a fraction of the full scale, for vertices that have no colour. */
  private static final double UNCOLORED = 0.8;

  private boolean present;
  private boolean allIntegers = true;
  private double max;

  ObjVertexColors(List<ObjPart> parts) {
    for (ObjPart part : parts) {
      for (int channel = 0; channel < StandardAttributes.COLORS.size(); channel++) {
        scan(part.colors.column(channel));
      }
    }
  }

  private void scan(double[] values) {
    for (double value : values) {
      if (Double.isFinite(value)) {
        present = true;
        allIntegers &= value >= 0 && value <= 0xffff && value == (int) value;
        if (value > max) {
          max = value;
        }
      }
    }
  }

  private int fullScale() {
    return max < StandardAttributes.UNIT_COLOR_LIMIT ? 1 : max <= 0xff ? 0xff : 0xffff;
  }

  /** Red, green and blue, or nothing if no vertex has a colour. */
  List<Attribute> attributes() {
    Attribute.Type type = Attribute.Type.FLOAT32;
    if (allIntegers && fullScale() > 1) {
      type = fullScale() == 0xff ? Attribute.Type.UINT8 : Attribute.Type.UINT16;
    }
    List<Attribute> attributes = new ArrayList<>();
    for (int channel = 0; present && channel < StandardAttributes.COLORS.size(); channel++) {
      attributes.add(new Attribute(StandardAttributes.COLORS.get(channel), type));
    }
    return attributes;
  }

  void copy(ObjPart part, PointBatch vertices, int first) {
    double uncolored = UNCOLORED * fullScale();
    for (int channel = 0; present && channel < StandardAttributes.COLORS.size(); channel++) {
      double[] values = part.colors.column(channel);
      Column column = vertices.column(StandardAttributes.COLORS.get(channel));
      for (int i = 0; i < part.positions.size(); i++) {
        column.set(
            first + i, i < values.length && Double.isFinite(values[i]) ? values[i] : uncolored);
      }
    }
  }
}
