package org.relievo.cluster;

import java.util.List;
import java.util.function.IntConsumer;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.jspecify.annotations.Nullable;
import org.relievo.io.RelievoException;
import org.relievo.viewer.internal.tiles.TileJobSpec;
import org.relievo.viewer.internal.tiles.TileScheduler;
import org.relievo.viewer.internal.tiles.TileTask;
import org.relievo.viewer.internal.tiles.TileWorker;

/** Runs tile tasks on Spark, which schedules them and retries those of a lost executor. */
final class SparkScheduler implements TileScheduler, AutoCloseable {
  private @Nullable JavaSparkContext context;

  @Override
  public List<String> run(TileWorker local, List<TileTask> tasks, IntConsumer done) {
    TileJobSpec spec = local.spec();
    try {
      if (context == null) {
        context =
            new JavaSparkContext(new SparkConf().setIfMissing("spark.app.name", "Relievo tiles"));
      }
      List<String> results =
          context
              .parallelize(tasks, tasks.size())
              .map(task -> ExecutorWorker.attempt(spec, task))
              .collect();
      done.accept(tasks.size());
      return results;
    } catch (Exception e) {
      // Scala throws checked exceptions without declaring them.
      String cause = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new RelievoException(
          spec.folder() + ": the Spark job failed: " + cause + "; run the job again to resume", e);
    }
  }

  @Override
  public void close() {
    if (context != null) {
      context.close();
    }
  }
}
