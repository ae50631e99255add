package dev.foamline.topologies.flow;

import org.jspecify.annotations.Nullable;

/** A value before and after an update. Null means that there was, or is, none. */
public record Change<T>(@Nullable T before, @Nullable T after) {}
