/** The ground truth of each dataset, for tests and the demo. Not a supported API. */
@NullMarked
package org.relievo.datasets.internal;

import org.jspecify.annotations.NullMarked;
