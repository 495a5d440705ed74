package org.relievo.processing.internal.octree;

import java.util.List;
import java.util.SortedMap;

/**
 * Everything in an index except the rows: their layout, the tree, class counts and warnings.
 *
 * @param root empty if there are no points
 * @param classes empty unless the rows hold the classification
 */
record IndexMetadata(
    RowLayout layout,
    int pageWords,
    BuildNode root,
    SortedMap<Integer, Long> classes,
    List<String> warnings) {}
