package dev.foamline.topologies.rules.store;

/** Takes work that is too long for one transaction. The same work, asked for twice, is done once. */
public interface DeferredWork {
    /** Asks for the work that has this name. */
    void add(String name);

    /** Asks for work on a range of keys. Both ends are inclusive. */
    void addRange(String from, String until);

    /** Whether input is coming much faster than a plant makes it. Work that is deferred then waits for the rest. */
    default boolean isInBurst() {
        return false;
    }
}
