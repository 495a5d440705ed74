/**
 * Surface reconstruction: builds a triangle mesh through points, either as a tiled 2.5D Delaunay
 * triangulation or by ball pivoting in 3D.
 */
@NullMarked
package org.relievo.processing.internal.surface;

import org.jspecify.annotations.NullMarked;
