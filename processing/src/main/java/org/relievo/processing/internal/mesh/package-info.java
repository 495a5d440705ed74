/** Algorithms on triangle meshes: normals, welding, adjacency, simplification and search. */
@NullMarked
package org.relievo.processing.internal.mesh;

import org.jspecify.annotations.NullMarked;
