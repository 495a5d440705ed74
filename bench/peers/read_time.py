"""Prints the seconds that a reader takes over an XYZ or OBJ file, and the points that it found.

Usage: read_time.py vtk|open3d FILE
"""

import sys
import time

library, path = sys.argv[1:]
is_mesh = path.endswith(".obj")
if library == "vtk":
    from vtkmodules.vtkIOGeometry import vtkOBJReader
    from vtkmodules.vtkIOLegacy import vtkSimplePointsReader

    reader = vtkOBJReader() if is_mesh else vtkSimplePointsReader()
    reader.SetFileName(path)
    start = time.perf_counter()
    reader.Update()
    points = reader.GetOutput().GetNumberOfPoints()
else:
    from open3d import io

    start = time.perf_counter()
    points = len(io.read_triangle_mesh(path).vertices if is_mesh else io.read_point_cloud(path).points)
print(time.perf_counter() - start, points)
