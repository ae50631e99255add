package dev.foamline.physics.voxels;

/** x runs along a slice's rows, y down them, and z across the slices. */
public enum Axis {
    X,
    Y,
    Z
}
