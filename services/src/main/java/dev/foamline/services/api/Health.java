package dev.foamline.services.api;

import java.util.List;

/** The state of the parts that process events. */
public interface Health {
    /** Why events are not being processed. Empty if they are. */
    List<String> problems();

    boolean isIndexReady();
}
