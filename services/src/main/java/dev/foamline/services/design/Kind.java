package dev.foamline.services.design;

import java.util.List;

/** One kind of design. */
public interface Kind {
    /** Names its command, route and page. */
    String id();

    String title();

    String description();

    /** The flags of an example. */
    String example();

    List<Parameter> parameters();

    void solve(Request request, Answer answer);
}
