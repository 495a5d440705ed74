"""The peer of `relievo convert --normals`: Open3D adds normals to a PLY cloud, on all cores.

Usage: /usr/bin/python3 open3d_normals.py CLOUD.ply OUT.ply
Open3D counts a point among its own neighbours and leaves normals unoriented, so it does a
little less than Relievo. It writes its normals as doubles.
"""

import sys

from open3d import geometry, io

NEIGHBOURS = 16


def main(source, target):
    points = io.read_point_cloud(source)
    if points.is_empty():
        sys.exit(f"{source}: Open3D read no points")
    points.estimate_normals(search_param=geometry.KDTreeSearchParamKNN(knn=NEIGHBOURS))
    if not io.write_point_cloud(target, points):
        sys.exit(f"{target}: Open3D could not write it")


if __name__ == "__main__":
    if len(sys.argv) != 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])
