package dev.foamline.physics.shrinkage;

/** One gauge reading: {@code y} across the width and {@code z} through the thickness, each from an edge. */
public record Gauged(double y, double z, double shrinkage) {}
