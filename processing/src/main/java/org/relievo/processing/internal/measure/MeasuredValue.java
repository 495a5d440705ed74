package org.relievo.processing.internal.measure;

/**
 * One result of a measurement, such as a length or a dip.
 *
 * @param key its name in exported files
 * @param value in the file's unit, or in degrees
 * @param text the value for display: rounded, and with its unit
 */
public record MeasuredValue(String key, String name, double value, String text) {}
