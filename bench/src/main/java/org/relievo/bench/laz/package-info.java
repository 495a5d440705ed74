/** Relievo's LAZ reader beside laszip4j's. */
@NullMarked
package org.relievo.bench.laz;

import org.jspecify.annotations.NullMarked;
