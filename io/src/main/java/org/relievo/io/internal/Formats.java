package org.relievo.io.internal;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.las.LasFormat;
import org.relievo.io.internal.obj.ObjFormat;
import org.relievo.io.internal.ply.PlyFormat;
import org.relievo.io.internal.table.TableFormat;

/** Chooses the reader for a file. */
public final class Formats {
  /** In the order they are asked: formats with a signature come before those told by guessing. */
  private static final List<Format> FORMATS =
      List.of(new LasFormat(), new PlyFormat(), new ObjFormat());

  private Formats() {}

  /**
   * Opens a cloud or a mesh. The caller closes it.
   *
   * @param columns what the columns are if the file is a text cloud; null to find out from the file
   */
  public static PointSource open(Path path, @Nullable ColumnSpec columns) {
    InputFile file = InputFile.open(path);
    try {
      return open(file, columns);
    } catch (OutOfMemoryError e) {
      file.close();
      throw file.error("the file does not fit in memory; give Java more (-Xmx), or split the file");
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }

  private static PointSource open(InputFile file, @Nullable ColumnSpec columns) {
    if (file.size() == 0) {
      throw file.error("the file is empty; copy or download it again");
    }
    byte[] head = file.head();
    for (Format format : FORMATS) {
      if (format.recognises(head, file.extension())) {
        return format.open(file);
      }
    }
    if (file.extension().equals("ply")) {
      throw file.error("the file does not start with the line \"ply\"; copy or export it again");
    }
    Format table = new TableFormat(columns);
    if (table.recognises(head, file.extension())) {
      return table.open(file);
    }
    throw file.error(Format.UNKNOWN);
  }
}
