package dev.foamline.services.api;

import java.util.List;
import java.util.Map;

/** The state of the parts that process events. */
public interface Health {
    /** Why events are not being processed. Empty if they are. */
    List<String> problems();

    boolean isIndexReady();

    /** For each application, about how many records it has yet to process. Empty if the broker does not say. */
    Map<String, Long> lag();
}
