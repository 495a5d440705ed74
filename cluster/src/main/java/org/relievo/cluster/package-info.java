/** Runs the tile job on Apache Spark. */
@NullMarked
package org.relievo.cluster;

import org.jspecify.annotations.NullMarked;
