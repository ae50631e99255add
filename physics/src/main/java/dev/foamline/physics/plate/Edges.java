package dev.foamline.physics.plate;

/** How a plate is held at its rim. Over a web it runs on unbroken. */
public enum Edges {
    SIMPLE,
    CLAMPED
}
