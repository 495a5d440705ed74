package org.relievo.io.internal.write;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.relievo.io.PointSource;
import org.relievo.io.internal.OutputFile;
import org.relievo.io.internal.Workers;

/** Runs an export on one thread, with every point. */
public final class Exports {
  private Exports() {}

  /** Returns the warnings. */
  public static List<String> write(
      Path path, Function<ExportJob, Export> format, PointSource... sources) {
    List<ExportJob.Input> inputs = Stream.of(sources).map(ExportJob.Input::of).toList();
    ExportJob.Selection all = new ExportJob.Selection(List.of(), batch -> i -> true);
    try (OutputFile file = OutputFile.create(path);
        Export export =
            format.apply(new ExportJob(file, inputs, all, new Workers(1), (done, total) -> {}))) {
      Bytes bytes = new Bytes();
      for (int input = 0; input < sources.length; input++) {
        Export.Lane lane = export.lane(input);
        for (int part = 0; part < sources[input].partCount(); part++) {
          lane.read(part, block -> lane.encode(block, bytes));
          bytes.drainTo(file);
        }
      }
      List<String> warnings = export.finish();
      file.commit();
      return warnings;
    }
  }
}
