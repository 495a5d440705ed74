/** A stockyard whose volumes and lengths are known exactly. */
@NullMarked
package org.relievo.datasets.internal.yard;

import org.jspecify.annotations.NullMarked;
