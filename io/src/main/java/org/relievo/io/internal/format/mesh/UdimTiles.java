package org.relievo.io.internal.format.mesh;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * UDIM textures, which have an image for each unit square of texture coordinates. The square from
 * (0, 0) is tile 1001, and numbers rise by 1 along u and by 10 along v.
 */
public final class UdimTiles {
  public static final int FIRST = 1001;

  private static final int COLUMNS = 10;
  private static final int ROWS = 100;
  private static final Pattern TOKEN =
      Pattern.compile(
          "<udim>|%\\(udim\\)d|(<uvtile>)|(?<=[._-])1001(?=\\.\\w+\"?$)", Pattern.CASE_INSENSITIVE);

  private UdimTiles() {}

  /** Whether a texture's name has a place for a tile's number, or is that of a first tile. */
  public static boolean mayBeTiled(String name) {
    return (name.contains("<") || name.contains("%") || name.contains("1001"))
        && TOKEN.matcher(name).find();
  }

  /** Whether the name has a token such as {@code <UDIM>}, and so is not itself a file's. */
  public static boolean isTemplate(String name) {
    return mayBeTiled(name) && !nameOf(name, FIRST).equals(name);
  }

  /** The name of one tile's image. */
  public static String nameOf(String name, int tile) {
    Matcher token = TOKEN.matcher(name);
    int index = tile - FIRST;
    String uv = "u" + (index % COLUMNS + 1) + "_v" + (index / COLUMNS + 1);
    return token.replaceAll(match -> match.group(1) == null ? String.valueOf(tile) : uv);
  }

  /** The tile of a face's centre, since its corners may lie on the tile's edges. */
  public static int tileOf(PolygonList faces, int face, TextureCoordinates coordinates) {
    int first = faces.firstCorner(face);
    int corners = faces.firstCorner(face + 1) - first;
    double u = 0;
    double v = 0;
    for (int corner = first; corner < first + corners; corner++) {
      int index = faces.textureIndex(corner);
      if (!coordinates.isUsable(index)) {
        return FIRST;
      }
      u += coordinates.u(index) / corners;
      v += coordinates.v(index) / corners;
    }
    int column = Math.max(0, Math.min(COLUMNS - 1, (int) u));
    return FIRST + column + COLUMNS * Math.max(0, Math.min(ROWS - 1, (int) v));
  }
}
