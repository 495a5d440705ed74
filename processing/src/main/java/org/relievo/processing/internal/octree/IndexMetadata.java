package org.relievo.processing.internal.octree;

import java.util.List;
import java.util.SortedMap;

/**
 * All of an index but its rows.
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
