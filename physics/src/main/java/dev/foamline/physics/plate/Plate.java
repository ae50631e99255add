package dev.foamline.physics.plate;

/** A plate that cannot deflect along its rim, nor along {@code n1} lines that divide its length evenly and {@code n2} its width. */
public record Plate(double length, double width, int n1, int n2, double poisson, Edges edges) {}
