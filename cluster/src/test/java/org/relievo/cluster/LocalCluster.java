package org.relievo.cluster;

import static org.junit.jupiter.api.Assertions.fail;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.apache.spark.launcher.JavaModuleOptions;

/** A standalone Spark master and worker on loopback, started from the jars on the class path. */
final class LocalCluster implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private final String url;
  private final Process worker;

  LocalCluster(Path home) throws IOException {
    this.home = home;
    Files.createDirectories(home.resolve("jars"));
    Files.createFile(home.resolve("RELEASE"));
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator)) {
      Path jar = Path.of(entry);
      // Leave out Relievo's jars, which must reach the executors through spark-submit.
      if (entry.endsWith(".jar")
          && !jar.getFileName()
              .toString()
              .matches("(relievo|lwjgl|laszip|proj4j|Tinfour|joml|junit).*")) {
        Files.copy(jar, home.resolve("jars").resolve(jar.getFileName()));
      }
    }
    int port;
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    url = "spark://" + LOOPBACK + ":" + port;
    start(
        "master.Master",
        List.of("--host", LOOPBACK, "--port", String.valueOf(port), "--webui-port", "0"));
    await("the master", () -> log("master.Master").contains("ALIVE"));
    worker =
        start(
            "worker.Worker",
            List.of(
                "--host", LOOPBACK, "--webui-port", "0", "--cores", "2", "--memory", "2g", url));
  }

  private Process start(String name, List<String> arguments) throws IOException {
    List<String> command =
        new ArrayList<>(
            List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString()));
    command.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    command.addAll(
        List.of(
            "-XX:TieredStopAtLevel=1",
            "-Dspark.master.rest.enabled=false",
            "-cp",
            home.resolve("jars") + "/*",
            "org.apache.spark.deploy." + name));
    command.addAll(arguments);
    ProcessBuilder builder =
        new ProcessBuilder(command).directory(home.toFile()).redirectErrorStream(true);
    builder
        .environment()
        .putAll(
            Map.of(
                "SPARK_HOME",
                home.toString(),
                "SPARK_SCALA_VERSION",
                "2.13",
                "SPARK_LOCAL_IP",
                LOOPBACK,
                "SPARK_LOCAL_DIRS",
                home.toString()));
    processes.add(builder.redirectOutput(home.resolve(name + ".log").toFile()).start());
    return processes.get(processes.size() - 1);
  }

  /** Does what spark-submit does, with the packaged jars and two executors of one core. */
  Process submit(List<String> arguments) throws IOException {
    Path target = Path.of("target").toAbsolutePath();
    List<String> submitArguments =
        new ArrayList<>(
            List.of("--master", url, "--executor-cores", "1", "--executor-memory", "900m"));
    for (String setting :
        List.of(
            "spark.ui.enabled=false",
            "spark.driver.host=" + LOOPBACK,
            "spark.scheduler.minRegisteredResourcesRatio=1",
            "spark.cores.max=2")) {
      submitArguments.addAll(List.of("--conf", setting));
    }
    submitArguments.addAll(
        List.of(
            "--jars",
            target + "/lib/*.jar",
            "--class",
            Tiles.class.getName(),
            target + "/relievo-cluster.jar"));
    submitArguments.addAll(arguments);
    return start("SparkSubmit", submitArguments);
  }

  List<ProcessHandle> executors() {
    return worker.children().toList();
  }

  String log(String name) {
    try {
      return Files.readString(home.resolve(name + ".log"), StandardCharsets.ISO_8859_1);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  void await(String what, BooleanSupplier condition) {
    long deadline = System.nanoTime() + TimeUnit.MINUTES.toNanos(3);
    while (!condition.getAsBoolean()) {
      if ((System.nanoTime() > deadline || !processes.stream().allMatch(Process::isAlive))
          && !condition.getAsBoolean()) {
        fail(
            "gave up waiting for "
                + what
                + "\n"
                + log(processes.size() > 2 ? "SparkSubmit" : "master.Master"));
      }
      LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(20));
    }
  }

  @Override
  public void close() {
    List<ProcessHandle> all =
        processes.stream()
            .flatMap(process -> Stream.concat(Stream.of(process.toHandle()), process.descendants()))
            .toList();
    all.forEach(ProcessHandle::destroyForcibly);
    processes.forEach(process -> process.onExit().join());
  }
}
