package org.relievo.io;

import org.jspecify.annotations.Nullable;

/**
 * The coordinate reference system (CRS) that a source states. Each component is null if unknown.
 *
 * @param epsg the EPSG code of the horizontal system
 * @param name the name of the horizontal system
 * @param horizontalUnit the unit of x and y; one that the file states overrides that of its code
 * @param verticalUnit the unit of z
 * @param wkt the definition in well-known text: as the file gave it, or written to hold a vertical
 *     system or a projection that the file gave in another way
 */
public record Crs(
    @Nullable Integer epsg,
    @Nullable String name,
    @Nullable Unit horizontalUnit,
    @Nullable Unit verticalUnit,
    @Nullable String wkt) {}
