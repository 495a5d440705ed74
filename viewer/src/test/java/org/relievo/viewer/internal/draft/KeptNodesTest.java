package org.relievo.viewer.internal.draft;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.Semaphore;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.relievo.io.PointSource;
import org.relievo.io.internal.Workers;
import org.relievo.processing.internal.lod.Hierarchy;
import org.relievo.processing.internal.lod.IndexCache;
import org.relievo.processing.internal.lod.Indexer;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.camera.Camera;
import org.relievo.viewer.internal.camera.CameraFit;
import org.relievo.viewer.internal.color.Coloring;
import org.relievo.viewer.internal.render.Summary;
import org.relievo.viewer.internal.render.Survey;
import org.relievo.viewer.internal.scene.Progress;
import org.relievo.viewer.internal.settings.Settings;
import org.relievo.viewer.internal.settings.Table;
import org.relievo.viewer.internal.task.Lane;
import org.relievo.viewer.internal.task.Mailbox;

class KeptNodesTest {
  @Test
  void aTourOfALargeCloudStaysWithinTheBudgetAndReusesWhatIsKept(@TempDir Path cache) {
    long budget = 4 << 20;
    PointSource source =
        Clouds.source(Clouds.of(1_000_000, i -> new double[] {i % 1000, i / 1000, i % 7 * 0.01}));
    Settings settings = Pictures.settings("camera=top camera.height=90");
    Workers workers = new Workers(2);
    Summary summary = Survey.summarise(List.of(source), settings, Progress.NONE);
    Dress dress =
        new Dress(
            summary.scene(),
            new Coloring(summary.colors(), summary.scene(), summary.tally(), settings, null),
            summary.spacing());
    Semaphore woken = new Semaphore(0);
    Mailbox mailbox = new Mailbox(woken::release);
    KeptNodes nodes = new KeptNodes(new Lane("test", mailbox), workers, budget, Assertions::fail);
    IndexCache unused = new IndexCache(cache, 0);
    try (Hierarchy tree =
        Indexer.open(
            new Indexer.Job(
                source,
                null,
                "",
                List.of(),
                1 << 28,
                true,
                unused,
                workers,
                (s, d, t) -> {},
                b -> {}))) {
      long most = 0;
      for (int stop = 0; stop < 25; stop++) {
        String target = (100 + stop % 5 * 200) + "," + (100 + stop / 5 * 200) + ",0";
        Camera camera =
            CameraFit.fit(
                summary.subject(settings),
                settings.with(Table.TARGET, target),
                summary.scene().frame());
        List<Cut.Piece> pieces =
            new Cut(summary.scene(), List.of(tree), camera, camera.lens(100, 100, 1))
                .choose(nodes.capacity(), 0, nodes::weight);
        while (nodes.want(pieces, dress, List.of(tree))) {
          woken.acquireUninterruptibly();
          mailbox.deliver();
        }
        long changes = nodes.changes();
        assertFalse(nodes.want(pieces, dress, List.of(tree)));
        assertEquals(changes, nodes.changes());
        most = Math.max(most, nodes.bytes());
      }
      assertTrue(most > budget / 2 && most <= budget, most + " bytes");
      nodes.clear();
      assertEquals(0, nodes.bytes());
    }
  }
}
