/** What the simulators share: noise, profiles, colour and streaming. */
@NullMarked
package org.relievo.datasets.internal.synthesis;

import org.jspecify.annotations.NullMarked;
