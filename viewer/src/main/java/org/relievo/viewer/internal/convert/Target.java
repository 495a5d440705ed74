package org.relievo.viewer.internal.convert;

import java.nio.file.Path;
import org.relievo.io.internal.InputFile;
import org.relievo.io.internal.las.LasExport;
import org.relievo.io.internal.ply.PlyExport;
import org.relievo.io.internal.write.CsvExport;
import org.relievo.io.internal.write.Export;
import org.relievo.io.internal.write.ExportJob;
import org.relievo.io.internal.write.ObjExport;
import org.relievo.viewer.internal.settings.UsageException;

/** The formats that points and meshes are written in. */
public enum Target {
  LAS,
  PLY,
  OBJ,
  CSV,
  TEXT;

  /** The format that a file's name asks for. */
  public static Target of(Path path) {
    return switch (InputFile.extensionOf(path)) {
      case "las" -> LAS;
      case "ply" -> PLY;
      case "obj" -> OBJ;
      case "csv" -> CSV;
      case "xyz", "txt" -> TEXT;
      case "laz" ->
          throw new UsageException(
              path
                  + ": Relievo reads LAZ but cannot write it; end the name in .las, and compress that with laszip or pdal translate");
      default ->
          throw new UsageException(
              path
                  + ": not a format that Relievo writes; end the name in .las, .ply, .obj, .csv, .xyz or .txt");
    };
  }

  Export start(ExportJob job) {
    return switch (this) {
      case LAS -> new LasExport(job);
      case PLY -> new PlyExport(job);
      case OBJ -> new ObjExport(job, LasExport::decimalsOf);
      case CSV -> new CsvExport(job, ',', LasExport::decimalsOf);
      case TEXT -> new CsvExport(job, ' ', LasExport::decimalsOf);
    };
  }
}
