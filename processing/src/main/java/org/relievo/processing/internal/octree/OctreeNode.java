package org.relievo.processing.internal.octree;

import java.util.List;

/**
 * Some of a cloud's points. Every point is in one node, and a node with its ancestors is an even
 * sample of all that lies in its box.
 *
 * @param number its part in {@link PointOctree#reader}
 * @param box around its points and its descendants', in file coordinates: the least x, y and z and
 *     then the greatest. A COPC file's is a cube, which grows if reading finds a point outside it.
 * @param spacing the side of the cubes of which that sample has a point each, in the unit of y; 0
 *     where all points in the box coincide
 * @param pointCount how many are in this node itself, which may be none
 */
public record OctreeNode(
    int number, double[] box, double spacing, int pointCount, List<OctreeNode> children) {}
