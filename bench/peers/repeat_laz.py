"""Writes a LAZ file that repeats a real scan side by side, as the input of the LAZ benchmarks.

Usage: repeat_laz.py SCAN.laz COPIES_PER_SIDE POINT_FORMAT OUT.laz
"""
import sys

import laspy

scan, copies, point_format, output = sys.argv[1], int(sys.argv[2]), int(sys.argv[3]), sys.argv[4]
cloud = laspy.read(scan)
if cloud.point_format.id != point_format:
    version = "1.4" if point_format >= 6 else "1.2"
    cloud = laspy.convert(cloud, point_format_id=point_format, file_version=version)
x, y = cloud.X.copy(), cloud.Y.copy()
width, height = int(x.max()) - int(x.min()) + 1, int(y.max()) - int(y.min()) + 1
with laspy.open(output, "w", header=cloud.header, laz_backend=laspy.LazBackend.LazrsParallel) as out:
    for row in range(copies):
        for column in range(copies):
            cloud.X = x + column * width
            cloud.Y = y + row * height
            out.write_points(cloud.points)
