"""The peer of `relievo view --benchmark`: VTK orbits a PLY cloud at 1920x1080 with eye-dome lighting.

Usage: /usr/bin/python3 vtk_orbit.py CLOUD.ply FRAMES, with an X display.
It prints the median time of a frame, in seconds, as {"orbit_frame": s}.
"""

import json
import statistics
import sys
import time

import vtk_picture

DEGREES_A_FRAME = 2


def time_frame(scene, canvas):
    start = time.perf_counter()
    scene.GetActiveCamera().Azimuth(DEGREES_A_FRAME)
    scene.ResetCameraClippingRange()
    canvas.Render()
    canvas.WaitForCompletion()
    return time.perf_counter() - start


def orbit(path, frames):
    scene = vtk_picture.eye_dome_scene(vtk_picture.cloud_actor(path))
    canvas = vtk_picture.canvas_for(scene)
    # The first frame uploads the points and compiles the shaders, so it does not count.
    time_frame(scene, canvas)
    return statistics.median(time_frame(scene, canvas) for _ in range(frames))


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    print(json.dumps({"orbit_frame": orbit(sys.argv[1], int(sys.argv[2]))}))
