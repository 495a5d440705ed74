/**
 * Per-point attributes that are computed from nearest neighbours, for clouds of any size: normals,
 * geometric features, height above ground, and outliers.
 */
@NullMarked
package org.relievo.processing.internal.features;

import org.jspecify.annotations.NullMarked;
