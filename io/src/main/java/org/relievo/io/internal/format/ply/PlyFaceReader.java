package org.relievo.io.internal.format.ply;

import org.relievo.io.internal.format.mesh.IntList;
import org.relievo.io.internal.format.mesh.PolygonList;
import org.relievo.io.internal.format.mesh.TextureCoordinates;
import org.relievo.io.internal.format.ply.PlyRecordReader.RecordStatus;
import org.relievo.io.internal.source.InputFile;

/** Collects a PLY file's faces and triangle strips, with their colours and texture coordinates. */
final class PlyFaceReader {
  /** Limits the initial allocation by the file's size, since the header's count may be wrong. */
  private static final int TYPICAL_TRIANGLE_BYTES = 16;

  /** The faces, each with the number of its texture as its material. */
  final PolygonList faces = new PolygonList();

  /** The colour of each face as 0xRRGGBB. The list is empty if faces have no colours. */
  final IntList colors = new IntList();

  final TextureCoordinates coordinates = new TextureCoordinates();
  private final PlyHeader header;
  private final InputFile file;
  private final IntList strip = new IntList();

  PlyFaceReader(PlyHeader header) {
    this.header = header;
    file = header.file();
    faces.setDefaultMaterial(0);
  }

  /** Reads an element of faces or strips, and returns how many of its records were there. */
  long read(PlyElement element, PlyRecordReader records) {
    PlyFaceLayout layout = PlyFaceLayout.of(element);
    if (layout.corners < 0) {
      throw file.error("the faces have no list of vertex indices; export the file again");
    }
    if (faces.count() == 0
        && coordinates.size() == 0
        && records instanceof BinaryPlyRecordReader binary) {
      PlyTriangleReader triangles = PlyTriangleReader.read(header, element, layout, binary);
      if (triangles != null) {
        faces.adoptTriangles(
            triangles.corners, triangles.textures, triangles.coordinates.length > 0);
        coordinates.adopt(triangles.coordinates);
        colors.adopt(triangles.colors);
        return element.count();
      }
    }
    faces.reserveTriangles(Math.min(element.count(), file.size() / TYPICAL_TRIANGLE_BYTES));
    double[] scalars = new double[element.properties().size()];
    for (long i = 0; i < element.count(); i++) {
      RecordStatus status = readRecord(element, layout, records, scalars);
      if (status != RecordStatus.COMPLETE) {
        faces.abandonFace();
        if (status == RecordStatus.TRUNCATED) {
          return i;
        }
      } else if (layout.strips) {
        addStrips();
      } else {
        endFace(element, layout, scalars);
      }
    }
    return element.count();
  }

  private RecordStatus readRecord(
      PlyElement element, PlyFaceLayout layout, PlyRecordReader records, double[] scalars) {
    int firstCorner = faces.cornerCount();
    int firstCoordinate = coordinates.size();
    records.start();
    for (int i = 0; i < scalars.length; i++) {
      PlyProperty property = element.properties().get(i);
      PlyType type = property.type();
      PlyType lengthType = property.lengthType();
      if (lengthType == null) {
        scalars[i] = records.next(type);
        continue;
      }
      int length = records.listLength(lengthType, type);
      if (i == layout.corners) {
        readCorners(records, type, length, layout.strips);
      } else if (i == layout.coordinates
          && length % 2 == 0
          && length <= 2 * PolygonList.MAX_CORNERS) {
        for (int k = 0; k < length; k += 2) {
          coordinates.add(records.next(type), records.next(type));
        }
      } else {
        records.skip(type, length);
      }
    }
    int corners = faces.cornerCount() - firstCorner;
    if (coordinates.size() - firstCoordinate == corners) {
      for (int k = 0; k < corners; k++) {
        faces.setTextureIndex(firstCorner + k, firstCoordinate + k);
      }
    }
    return records.finish();
  }

  private void readCorners(PlyRecordReader records, PlyType type, int length, boolean strips) {
    if (strips) {
      strip.truncate(0);
      for (int k = 0; k < length; k++) {
        strip.add(index(records.next(type)));
      }
      return;
    }
    if (length > PolygonList.MAX_CORNERS) {
      throw file.error(PolygonList.TOO_MANY_CORNERS);
    }
    for (int k = 0; k < length; k++) {
      faces.addCorner(index(records.next(type)));
    }
  }

  private static int index(double value) {
    return value == (int) value ? (int) value : Integer.MIN_VALUE;
  }

  private void endFace(PlyElement element, PlyFaceLayout layout, double[] scalars) {
    if (layout.hasColors()) {
      int red = channel(element, layout.red, scalars[layout.red]);
      int green = channel(element, layout.green, scalars[layout.green]);
      colors.add(red << 16 | green << 8 | channel(element, layout.blue, scalars[layout.blue]));
    }
    if (layout.texture >= 0) {
      faces.setMaterial(faces.count(), (int) scalars[layout.texture]);
    }
    faces.endFace();
  }

  /** The level, from 0 to 255, of a value of a colour property. */
  static int channel(PlyElement element, int property, double value) {
    double scaled =
        switch (element.properties().get(property).type()) {
          case FLOAT, DOUBLE -> value > 1 ? value : 255 * value;
          case USHORT -> value / 257;
          case CHAR -> (int) value & 0xff;
          default -> value;
        };
    return (int) Math.max(0, Math.min(255, Math.round(scaled)));
  }

  /** An index of -1 starts a new strip. Every other triangle is flipped, to keep the winding. */
  private void addStrips() {
    int length = 0;
    for (int i = 0; i < strip.size(); i++) {
      length = strip.get(i) == -1 ? 0 : length + 1;
      if (length >= 3) {
        boolean flipped = length % 2 == 0;
        faces.addCorner(strip.get(flipped ? i - 1 : i - 2));
        faces.addCorner(strip.get(flipped ? i - 2 : i - 1));
        faces.addCorner(strip.get(i));
        faces.endFace();
      }
    }
  }

  /** The indices of the face properties that are used, each -1 if it is absent. */
  record PlyFaceLayout(
      boolean strips, int corners, int coordinates, int texture, int red, int green, int blue) {
    boolean hasColors() {
      return red >= 0 && green >= 0 && blue >= 0;
    }

    static PlyFaceLayout of(PlyElement element) {
      int coordinates = element.find(true, "texcoord", "texcoords");
      int corners = element.find(true, "vertexindices", "vertexindex");
      for (int i = 0; corners < 0 && i < element.properties().size(); i++) {
        if (element.properties().get(i).isList() && i != coordinates) {
          corners = i;
        }
      }
      return new PlyFaceLayout(
          element.isStrips(),
          corners,
          coordinates,
          element.find(false, "texnumber"),
          element.find(false, "red", "diffusered", "r"),
          element.find(false, "green", "diffusegreen", "g"),
          element.find(false, "blue", "diffuseblue", "b"));
    }
  }
}
