package org.relievo.bench;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import org.relievo.io.PointSource;
import org.relievo.io.Sources;
import org.relievo.io.internal.image.TextureDecoder;
import org.relievo.io.internal.source.InputFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** Counts what the first picture of a COPC file fetches from a server on loopback, and times it. */
@Command(
    name = "remote",
    description =
        "The first 640 x 480 picture of a COPC file on a server, beside the local file's.")
final class RemoteCase implements Callable<Integer> {
  @Option(
      names = "--copc",
      paramLabel = "FILE",
      required = true,
      description = "A COPC file of about 10 M points.")
  Path copc = Path.of("");

  @Option(
      names = "--latency",
      paramLabel = "MS",
      description = "The server's wait before each answer (default: ${DEFAULT-VALUE}).")
  int latency = 50;

  @Mixin BenchmarkRunner runner = new BenchmarkRunner();

  private final AtomicLong bytes = new AtomicLong();
  private final AtomicLong requests = new AtomicLong();

  @Override
  public Integer call() throws IOException, InterruptedException {
    runner.prepare();
    Prerequisite.require(ProcessTiming.GNU_TIME);
    ExecutorService threads = Executors.newCachedThreadPool();
    HttpServer server =
        HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
    server.setExecutor(threads);
    try (InputFile file = InputFile.open(copc);
        PointSource source = Sources.open(copc)) {
      server.createContext("/", exchange -> answer(exchange, file));
      server.start();
      report(
          "http://127.0.0.1:" + server.getAddress().getPort() + "/scan.copc.laz",
          source.estimatedPoints());
    } finally {
      server.stop(0);
      threads.shutdownNow();
    }
    return 0;
  }

  private void answer(HttpExchange exchange, InputFile file) throws IOException {
    try (exchange) {
      String[] range = exchange.getRequestHeaders().getFirst("Range").split("[=-]", -1);
      long start = Long.parseLong(range[1]);
      long last = Math.min(Long.parseLong(range[2]), file.size() - 1);
      byte[] body = file.read(start, (int) (last + 1 - start)).array();
      bytes.addAndGet(body.length);
      requests.incrementAndGet();
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(latency));
      exchange.getResponseHeaders().set("ETag", "\"1\"");
      exchange
          .getResponseHeaders()
          .set("Content-Range", "bytes " + start + "-" + last + "/" + file.size());
      exchange.sendResponseHeaders(206, body.length);
      exchange.getResponseBody().write(body);
    }
  }

  private void report(String address, long points) throws IOException, InterruptedException {
    Path remotePicture = runner.scratch.resolve("relievo-remote.png");
    Path localPicture = runner.scratch.resolve("relievo-local.png");
    List<ProcessTiming> remote = new ArrayList<>();
    List<ProcessTiming> local = new ArrayList<>();
    // The launcher may build on its first run.
    render(copc.toString(), localPicture);
    for (int run = 0; run < runner.runs; run++) {
      remote.add(render(address, remotePicture));
      local.add(render(copc.toString(), localPicture));
    }

    System.out.println(MarkdownReport.heading("The first picture of a remote file"));
    System.out.printf(
        "With an empty cache, and %d ms before each answer. The difference is the mean, in levels of 255.%n%n",
        latency);
    System.out.println(
        MarkdownReport.header(
            "Points", "File", "Fetched", "Requests", "Remote", "Local", "Difference"));
    System.out.println(
        MarkdownReport.row(
            MarkdownReport.millions(points),
            MarkdownReport.megabytes(Files.size(copc)),
            MarkdownReport.number(
                    100.0 * (double) bytes.get() / runner.runs / (double) Files.size(copc), 1)
                + "%",
            String.valueOf(requests.get() / runner.runs),
            MarkdownReport.seconds(ProcessTiming.summarize(remote).seconds()),
            MarkdownReport.seconds(ProcessTiming.summarize(local).seconds()),
            MarkdownReport.number(difference(remotePicture, localPicture), 1)));
    System.out.println();
  }

  private ProcessTiming render(String input, Path picture)
      throws IOException, InterruptedException {
    ProcessBuilder command =
        BenchmarkRunner.relievo("render", input, "--size", "640x480", "-o", picture.toString());
    command.environment().put("no_proxy", "*");
    return runner.timeWithEmptyCache(command);
  }

  private static double difference(Path one, Path other) {
    byte[] a = TextureDecoder.decode(one).rgba();
    byte[] b = TextureDecoder.decode(other).rgba();
    return IntStream.range(0, a.length)
        .filter(i -> i % 4 < 3)
        .map(i -> Math.abs((a[i] & 0xff) - (b[i] & 0xff)))
        .average()
        .orElse(0);
  }
}
