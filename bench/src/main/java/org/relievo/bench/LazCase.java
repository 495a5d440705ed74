package org.relievo.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.relievo.bench.laz.LazBenchmark;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(name = "laz", description = "LAZ decoding, beside laszip4j's own reader.")
final class LazCase implements Callable<Integer> {
  @Parameters(arity = "1..*", paramLabel = "FILE", description = "LAZ files to decode.")
  List<Path> files = new ArrayList<>();

  @Override
  public Integer call() throws IOException {
    System.out.println(MarkdownReport.heading("LAZ decoding"));
    LazBenchmark.run(files);
    System.out.println();
    return 0;
  }
}
