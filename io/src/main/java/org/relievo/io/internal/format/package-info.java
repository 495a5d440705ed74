/** The registries of the formats that Relievo reads and writes. Each has a subpackage. */
@NullMarked
package org.relievo.io.internal.format;

import org.jspecify.annotations.NullMarked;
