/** Writing a scene to files: conversion, thinning, meshing, and annotation import and export. */
@NullMarked
package org.relievo.processing.internal.export;

import org.jspecify.annotations.NullMarked;
