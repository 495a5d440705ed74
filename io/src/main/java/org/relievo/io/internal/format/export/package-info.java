/** The {@code Exporter} interface, and what the exporters of all formats share. */
@NullMarked
package org.relievo.io.internal.format.export;

import org.jspecify.annotations.NullMarked;
