package dev.foamline.services.reports.plot;

import dev.foamline.services.units.DisplayUnits;

/** One drawing, in a space of 900 by 520. */
public interface Figure {
    int WIDTH = 900;
    int HEIGHT = 520;

    String title();

    void draw(DrawingCanvas canvas);

    /** A figure that cannot be converted stays in the units on its axes. */
    default Figure inUnits(DisplayUnits units) {
        return this;
    }
}
