package org.relievo.io.internal.format.export;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relievo.io.PointSource;
import org.relievo.io.internal.format.export.ExportJob.ExportInput;
import org.relievo.io.internal.format.export.Exporter.InputEncoder;
import org.relievo.io.internal.util.ByteArrayBuilder;
import org.relievo.io.internal.util.MemoryBudget;
import org.relievo.io.internal.util.OutputFile;
import org.relievo.io.internal.util.Progress;
import org.relievo.io.internal.util.Workers;

/** Runs an export on one thread, with every point. */
public final class TestExports {
  private TestExports() {}

  /** Exports the sources, and returns the warnings. */
  public static List<String> write(
      Path path, Function<ExportJob, Exporter> format, PointSource... sources) {
    List<ExportInput> inputs = Stream.of(sources).map(ExportInput::of).toList();

    try (OutputFile file = OutputFile.create(path);
        Exporter export =
            format.apply(
                new ExportJob(file, inputs, new Workers(1), MemoryBudget.NONE, Progress.NONE))) {
      ByteArrayBuilder bytes = new ByteArrayBuilder();
      for (int input = 0; input < sources.length; input++) {
        InputEncoder encoder = export.newEncoder(input);
        for (int part = 0; part < sources[input].partCount(); part++) {
          encoder.read(part, batch -> encoder.encode(batch, bytes));
          export.append(bytes, file);
        }
      }
      List<String> warnings = export.finish();
      file.commit();
      return warnings;
    }
  }
}
