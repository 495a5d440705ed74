package org.relievo.io.internal;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.relievo.io.PointSource;
import org.relievo.io.internal.grid.GridFormat;
import org.relievo.io.internal.las.LasFormat;
import org.relievo.io.internal.obj.ObjFormat;
import org.relievo.io.internal.ply.PlyFormat;
import org.relievo.io.internal.stl.StlFormat;
import org.relievo.io.internal.table.TableFormat;

/** Chooses the reader for a file. */
public final class Formats {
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
    return formatOf(file, columns).open(file);
  }

  /** Signatures come first, then what can be guessed from the content, and the extension last. */
  private static Format formatOf(InputFile file, @Nullable ColumnSpec columns) {
    byte[] head = file.head();
    String extension = file.extension();
    // Its first 80 bytes are free, and may look like any signature.
    if (StlFormat.hasBinaryLength(head, file.size())) {
      return new StlFormat();
    }
    Format signed = firstThatRecognises(head, "", new LasFormat(), new PlyFormat());
    if (signed != null) {
      return signed;
    }
    refuse(file, ForeignFormats.byContent(head, extension));
    Format[] unsigned = {new StlFormat(), new GridFormat(), new ObjFormat()};
    Format guessed = firstThatRecognises(head, "", unsigned);
    guessed = guessed != null ? guessed : firstThatRecognises(head, extension, unsigned);
    if (guessed != null) {
      return guessed;
    }
    refuse(file, ForeignFormats.byExtension(extension));
    if (extension.equals("ply")) {
      throw file.error("the file does not start with the line \"ply\"; copy or export it again");
    }
    Format table = new TableFormat(columns);
    if (!table.recognises(head, extension)) {
      throw file.error(Format.UNKNOWN);
    }
    return table;
  }

  private static @Nullable Format firstThatRecognises(
      byte[] head, String extension, Format... formats) {
    for (Format format : formats) {
      if (format.recognises(head, extension)) {
        return format;
      }
    }
    return null;
  }

  private static void refuse(InputFile file, @Nullable String causeAndRemedy) {
    if (causeAndRemedy != null) {
      throw file.error(causeAndRemedy);
    }
  }
}
