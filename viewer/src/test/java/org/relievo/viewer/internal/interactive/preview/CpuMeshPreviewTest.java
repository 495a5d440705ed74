package org.relievo.viewer.internal.interactive.preview;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.relievo.io.Image;
import org.relievo.io.Mesh;
import org.relievo.io.PointBatch;
import org.relievo.io.internal.source.MemorySource;
import org.relievo.io.internal.util.Workers;
import org.relievo.shaders.internal.geometry.Viewport;
import org.relievo.viewer.internal.Clouds;
import org.relievo.viewer.internal.Pictures;
import org.relievo.viewer.internal.interactive.preview.CpuMeshPreview.MeshLevels;
import org.relievo.viewer.internal.render.FrameState;
import org.relievo.viewer.internal.render.post.CpuEffects;
import org.relievo.viewer.internal.render.post.CpuGBuffer;
import org.relievo.viewer.internal.render.raster.FrameEffects;

/** Holds the levels of detail that previews draw on threads to the whole mesh. */
class CpuMeshPreviewTest {
  private static final int SIDE = 400;
  private static final Workers WORKERS = new Workers(2);
  private static final Mesh HILLS = hills();

  private static Mesh hills() {
    int row = SIDE + 1;
    PointBatch vertices =
        Clouds.of(
            row * row,
            i -> {
              double x = i % row + 0.3 * Math.sin(i * 1.7);
              double y = i / row + 0.3 * Math.sin(i * 2.9);
              return new double[] {x, y, 20 * Math.sin(x / 30) * Math.cos(y / 40)};
            });
    int[] corners = {0, 1, row, row, 1, row + 1};
    return new Mesh(
        vertices,
        IntStream.range(0, 6 * SIDE * SIDE)
            .map(i -> i / 6 / SIDE * row + i / 6 % SIDE + corners[i % 6])
            .toArray());
  }

  private static FrameState frame(Mesh mesh, String words) {
    return Pictures.prepare(MemorySource.ofMesh("hills", mesh), "up=z color=elevation " + words)
        .frame();
  }

  private static CpuMeshPreview preview(Mesh mesh, FrameState frame) {
    return new CpuMeshPreview(new MeshLevels(mesh, frame.scene().frame(), 1, WORKERS), frame, 0);
  }

  private static Image draw(CpuMeshPreview preview, int level, FrameState frame, Viewport view) {
    CpuGBuffer buffer = CpuGBuffer.empty(view, true, WORKERS);
    preview.draw(level, frame, buffer);
    return new CpuEffects(FrameEffects.of(frame)).apply(buffer, 0, false, WORKERS);
  }

  @ParameterizedTest
  @ValueSource(strings = {"camera=iso", "camera.eye=200,-300,-400 camera.target=200,200,0"})
  void aSmallPictureOfACoarseLevelLooksLikeTheWhole(String words) {
    FrameState frame = frame(HILLS, words);
    CpuMeshPreview preview = preview(HILLS, frame);
    Viewport view = frame.camera().viewport(200, 150, 1);
    int level = preview.levelFor(frame.camera(), view, 1e9);
    assertTrue(level > 0);
    Image whole = draw(preview, 0, frame, view);
    Image coarse = draw(preview, level, frame, view);
    int pixels = Pictures.drawn(whole).count();
    long unlike =
        IntStream.range(0, 200 * 150)
            .filter(
                i ->
                    Math.abs((whole.rgba()[4 * i + 1] & 0xff) - (coarse.rgba()[4 * i + 1] & 0xff))
                        > 16)
            .count();
    assertTrue(pixels > 5000 && unlike < pixels / 40, unlike + " of " + pixels);
    assertTrue(Pictures.difference(whole, coarse) < 1);
  }

  @Test
  void aCloseViewGetsTheWholeMeshUnlessThatPassesTheLimit() {
    FrameState frame = frame(HILLS, "camera.eye=200,200,40 camera.target=230,230,0");
    CpuMeshPreview preview = preview(HILLS, frame);
    Viewport view = frame.camera().viewport(200, 150, 1);
    assertEquals(0, preview.levelFor(frame.camera(), view, 1e9));
    assertEquals(1, preview.levelFor(frame.camera(), view, 200_000));
  }

  @Test
  void looseTrianglesAreWeldedAndLookTheSame() {
    PointBatch corners = new PointBatch(List.of(), 0);
    corners.gather(HILLS.vertices(), HILLS.triangles(), HILLS.triangles().length);
    Mesh loose = new Mesh(corners, IntStream.range(0, corners.size()).toArray());
    FrameState frame = frame(HILLS, "camera=iso");
    Viewport view = frame.camera().viewport(200, 150, 1);
    assertEquals(
        HILLS.vertices().size(),
        MeshLod.levels(loose, frame.scene().frame(), WORKERS).get(0).mesh().vertices().size());
    assertEquals(
        0,
        Pictures.difference(
            draw(preview(HILLS, frame), 0, frame, view),
            draw(preview(loose, frame), 0, frame, view)));
  }
}
