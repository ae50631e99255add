package dev.foamline.agent.stations;

import dev.foamline.agent.spool.Spool;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;

/** Stores something when its leading point has a new value. Safe for several threads. */
public interface Station {
    Tag leader();

    /** {@code fresh} is false for a value of unknown age. */
    void advance(Board board, boolean fresh);

    AgentPart health();

    /** Settings that have been checked. */
    interface Plan {
        AgentPartKind kind();

        String id();

        Station open(Spool spool, Orders orders);
    }
}
