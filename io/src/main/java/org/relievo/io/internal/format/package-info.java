/**
 * The registries of the file formats that Relievo reads and writes. Each format has a subpackage.
 */
@NullMarked
package org.relievo.io.internal.format;

import org.jspecify.annotations.NullMarked;
