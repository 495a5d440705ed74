package org.relievo.viewer.internal.render;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.EmbeddedOctree;
import org.relievo.io.internal.source.EmbeddedOctree.EmbeddedNode;
import org.relievo.io.internal.source.ForwardingSource;
import org.relievo.io.internal.source.QuantizedSource;
import org.relievo.io.internal.util.BoundingBox;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;

/**
 * A picture of a COPC file decodes only what its pixels can show, and looks as it does from all.
 */
class CopcDetailTest {
  private static final String VIEW = "size=160x120 legend=off scale-bar=off compass=off ";
  private static final String TOP = VIEW + "camera=top camera.target=64,64,0 color.range=-3,8 ";
  private static final int POINTS = 1_500_000;

  /** Hills with a flat-roofed block, 128 m square. */
  private static final PointBatch CLOUD = hills();

  private static final LeveledSource COPC = new LeveledSource();

  private static PointBatch hills() {
    Random random = new Random(14);
    return Clouds.of(
        POINTS,
        i -> {
          double x = random.nextDouble(128);
          double y = random.nextDouble(128);
          boolean roof = x > 50 && x < 66 && y > 60 && y < 70;
          return new double[] {x, y, roof ? 7 : 2 * Math.sin(x / 9) * Math.cos(y / 7)};
        });
  }

  /** The cloud as COPC stores it: each node keeps the first point in each of 32 cells a side. */
  private static final class LeveledSource extends ForwardingSource implements QuantizedSource {
    final AtomicLong decoded = new AtomicLong();
    private final List<EmbeddedNode> nodes = new ArrayList<>();
    private final List<PointBatch> parts = new ArrayList<>();

    LeveledSource() {
      super(Clouds.source(CLOUD));
      add(EmbeddedOctree.NONE, 0, 0, 128, IntStream.range(0, POINTS).toArray());
    }

    private void add(int parent, double west, double south, double side, int[] points) {
      Set<Integer> cells = new HashSet<>();
      IntStream.Builder own = IntStream.builder();
      List<IntStream.Builder> children =
          IntStream.range(0, 4).mapToObj(i -> IntStream.builder()).toList();
      for (int i : points) {
        int column = (int) ((CLOUD.x()[i] - west) / side * 32);
        int row = (int) ((CLOUD.y()[i] - south) / side * 32);
        int height = (int) ((CLOUD.z()[i] + 4) / side * 32);
        boolean kept = points.length < 3000 || cells.add((height * 32 + row) * 32 + column);
        (kept ? own : children.get(row / 16 * 2 + column / 16)).add(i);
      }
      int[] indices = own.build().toArray();
      PointBatch part = new PointBatch(List.of(), 0);
      part.gather(CLOUD, indices, indices.length);
      int number = nodes.size();
      BoundingBox box = new BoundingBox(west, south, -4, west + side, south + side, 8);
      nodes.add(new EmbeddedNode(parent, box, side / 32, number, part.size()));
      parts.add(part);
      for (int i = 0; i < 4 && part.size() < points.length; i++) {
        add(
            number,
            west + i % 2 * side / 2,
            south + i / 2 * side / 2,
            side / 2,
            children.get(i).build().toArray());
      }
    }

    @Override
    public int partCount() {
      return parts.size();
    }

    @Override
    public Reader reader(Collection<String> names) {
      return (part, sink) -> {
        decoded.addAndGet(parts.get(part).size());
        sink.accept(parts.get(part).copy());
      };
    }

    @Override
    public boolean isCheapToRead() {
      return false;
    }

    @Override
    public List<String> warnings() {
      return List.of();
    }

    @Override
    public AxisQuantization quantization(int axis) {
      return new AxisQuantization(0.001, 0);
    }

    @Override
    public EmbeddedOctree octree() {
      return new EmbeddedOctree(nodes, nodes.get(0).cube(), null);
    }
  }

  private static Image fromLevels(String words) {
    COPC.decoded.set(0);
    return Pictures.render(COPC, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"camera.height=140", "camera.height=12", "camera.height=140 tile-size=64"})
  void aWholeViewAndACloseUpDecodeAPartAndLookTheSame(String words) {
    Image image = fromLevels(TOP + words);
    assertTrue(COPC.decoded.get() < POINTS / 3, COPC.decoded + " points were decoded");
    assertEquals(0, Pictures.difference(Pictures.render(CLOUD, TOP + words), image), 1);
  }

  @Test
  void theAutomaticViewIsNearlyThatOfAllPoints() {
    assertEquals(0, Pictures.difference(Pictures.render(CLOUD, VIEW), fromLevels(VIEW)), 2);
  }

  @Test
  void aCropDecodesTheNodesThatReachItAndIsExact() {
    String words = VIEW + "crop=45,55,-9,70,75,9";
    assertArrayEquals(Pictures.render(CLOUD, words).rgba(), fromLevels(words).rgba());
    assertTrue(COPC.decoded.get() < POINTS / 3, COPC.decoded + " points were decoded");
  }

  @ParameterizedTest
  @ValueSource(strings = {"size=640x480", "look=xray", "shadows=on", "color=flatness"})
  void whatNeedsEveryPointDecodesEachOnce(String words) {
    fromLevels(VIEW + words);
    assertEquals(POINTS, COPC.decoded.get());
  }
}
