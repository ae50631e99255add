package dev.foamline.agent.uplink;

import dev.foamline.agent.spool.Spool;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.Heartbeat;
import dev.foamline.schemas.topics.Topics;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Heartbeats. The broker stamps each one, which measures this machine's clock against its own. */
public final class Pulse {
    private static final Duration EVERY = Duration.ofSeconds(5);

    /** A slower round trip says too little about the clocks. */
    private static final Duration QUICK = Duration.ofMillis(500);

    private final String agent;
    private final Spool spool;
    private final Supplier<List<AgentPart>> parts;
    private final Uplink uplink;
    private volatile @Nullable Double clockOffset;

    public Pulse(String agent, Spool spool, Supplier<List<AgentPart>> parts, Uplink uplink) {
        this.agent = agent;
        this.spool = spool;
        this.parts = parts;
        this.uplink = uplink;
    }

    public Heartbeat now() {
        Spool.Depth depth = spool.depth();
        return Heartbeat.newBuilder()
                .setAgent(agent)
                .setClockOffset(clockOffset)
                .setSpoolRecords(depth.records())
                .setSpoolBytes(depth.bytes())
                .setSpoolCapacity(depth.capacity())
                .setNotStored(depth.notStored())
                .setSpoolAlarm(depth.alarm())
                .setParts(parts.get())
                .setSentAt(Instant.now())
                .build();
    }

    public void step() throws InterruptedException {
        Heartbeat beat = now();
        Instant stored = uplink.publish(Topics.HEARTBEATS, agent, beat);
        Duration trip = Duration.between(beat.getSentAt(), Instant.now());
        if (trip.abs().compareTo(QUICK) < 0) {
            clockOffset = Duration.between(stored, beat.getSentAt().plus(trip.dividedBy(2)))
                            .toMillis()
                    / 1000.0;
        }
        Thread.sleep(beat.getClockOffset() == null ? QUICK.toMillis() : EVERY.toMillis());
    }
}
