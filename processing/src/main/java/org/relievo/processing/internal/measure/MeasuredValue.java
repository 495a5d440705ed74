package org.relievo.processing.internal.measure;

/**
 * One measured value.
 *
 * @param key its name in exported files
 * @param value in the file's unit, or in degrees
 * @param text rounded, with its unit
 */
public record MeasuredValue(String key, String name, double value, String text) {}
