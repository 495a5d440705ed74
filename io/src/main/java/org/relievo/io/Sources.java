package org.relievo.io;

import java.nio.file.Path;
import java.util.List;
import org.relievo.io.internal.Format;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.las.LasFormat;
import org.relievo.io.internal.obj.ObjFormat;
import org.relievo.io.internal.ply.PlyFormat;

/** Opens files, whose format is told from their content where it can be. */
public final class Sources {
  /** In the order they are asked: formats with a signature come before those told by guessing. */
  private static final List<Format> FORMATS =
      List.of(new LasFormat(), new PlyFormat(), new ObjFormat());

  private Sources() {}

  /**
   * Opens a cloud or a mesh. The caller closes it.
   *
   * @throws RelievoException if the file is missing, unreadable or in no format that Relievo reads
   */
  public static PointSource open(Path path) {
    InputFile file = InputFile.open(path);
    try {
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
      throw file.error("not a format that Relievo reads; convert it to LAS, LAZ, PLY or OBJ");
    } catch (OutOfMemoryError e) {
      file.close();
      throw file.error("the file does not fit in memory; give Java more (-Xmx), or split the file");
    } catch (RuntimeException | Error e) {
      file.close();
      throw e;
    }
  }
}
