/** A carved stone tablet and its mesh. */
@NullMarked
package org.relievo.datasets.internal.relief;

import org.jspecify.annotations.NullMarked;
