package org.relievo.processing.internal.octree;

import java.util.List;

/**
 * A node of a {@link PointOctree}. Every point is in exactly one node, and a node together with its
 * ancestors is an even sample of all points in its bounding box.
 *
 * @param number its part number for {@link PointOctree#reader}
 * @param box around its points and its descendants', in file coordinates: the least x, y and z and
 *     then the greatest. A COPC file's is a cube, which grows if reading finds a point outside it.
 * @param spacing the cell size of that sample, which has one point in each cell, in the unit of y;
 *     0 if all points in the box coincide
 * @param pointCount the number of points in this node itself, which may be 0
 */
public record OctreeNode(
    int number, double[] box, double spacing, int pointCount, List<OctreeNode> children) {}
