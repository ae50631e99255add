package dev.foamline.services.access;

import org.jspecify.annotations.Nullable;

/** Who makes a request. With no accounts there is no name, and people say who they are. */
public record Caller(@Nullable String name, Role role) {
    public boolean may(Role needed) {
        return role.compareTo(needed) >= 0;
    }
}
