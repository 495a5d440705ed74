/** Benchmarks of Relievo beside other tools, run by {@code bench/run}. */
@NullMarked
package org.relievo.bench;

import org.jspecify.annotations.NullMarked;
