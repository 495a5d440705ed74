package org.relievo.io;

import org.jspecify.annotations.Nullable;

/**
 * What a source states about its coordinate reference system. Each member is null where unknown.
 *
 * @param epsg the code of the horizontal system
 * @param horizontalUnit the unit of x and y; one that the file states overrides that of its code
 * @param verticalUnit the unit of z
 * @param wkt the definition as the file gave it
 */
public record Crs(
    @Nullable Integer epsg,
    @Nullable String name,
    @Nullable Unit horizontalUnit,
    @Nullable Unit verticalUnit,
    @Nullable String wkt) {}
