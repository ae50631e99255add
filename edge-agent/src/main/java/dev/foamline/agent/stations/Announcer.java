package dev.foamline.agent.stations;

import dev.foamline.agent.spool.Spool;
import dev.foamline.connectors.drivers.Device;
import dev.foamline.connectors.drivers.Value;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInput;
import dev.foamline.connectors.text.Hashes;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Ids;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says that a line has made a panel whenever its PLC shows a new id, with the thickness that it measured. */
final class Announcer implements Station {
    private static final Logger LOG = LoggerFactory.getLogger(Announcer.class);

    /** {@code instrument} is the inline gauge, whose calibrations then count. */
    record Line(
            String id, @Nullable String product, @Nullable String instrument, Tags tags, boolean simulated)
            implements Plan {
        static Line from(Setting line, List<Device> devices) {
            line.allowOnly("id", "product", "instrument", "tags", "simulated");
            Tags tags = Tags.from(line, devices, "panel", "product", "lot", "thickness");
            line.require("tags").require("panel");
            if (tags.get("product").isPresent() == line.get("product").isPresent()) {
                throw line.problem("give the product either here or under tags");
            }
            return new Line(
                    line.require("id").id(),
                    line.get("product").map(Setting::id).orElse(null),
                    line.get("instrument").map(Setting::id).orElse(null),
                    tags,
                    line.get("simulated").map(Setting::truth).orElse(false));
        }

        @Override
        public AgentPartKind kind() {
            return AgentPartKind.LINE;
        }

        @Override
        public Station open(Spool spool, Orders orders) {
            return new Announcer(this, spool);
        }
    }

    private final Line line;
    private final Spool spool;
    private final String writer;
    private @Nullable String last;
    private @Nullable String problem;
    private @Nullable Instant lastAt;
    private @Nullable String complainedOf;

    private Announcer(Line line, Spool spool) {
        this.line = line;
        this.spool = spool;
        this.writer = "line/" + line.id;
        this.last = spool.latest(writer)
                .map(SpoolEntry::getPanel)
                .map(PanelEvent::getPanel)
                .orElse(null);
    }

    @Override
    public Tag leader() {
        return line.tags.get("panel").orElseThrow();
    }

    @Override
    public synchronized void advance(Board board, boolean fresh) {
        Map<String, String> tags = line.tags.read(board);
        String panel = tags.get("panel");
        problem = Stream.of("panel", "product", "lot", "thickness")
                .flatMap(key -> line.tags.fault(key, board).stream())
                .findFirst()
                .orElse(null);
        if (panel == null || panel.equals(last)) {
            return;
        }
        try {
            String product = Optional.ofNullable(tags.getOrDefault("product", line.product))
                    .orElseThrow(() -> new IllegalArgumentException("its product is not known"));
            announce(
                    Ids.check("panel", panel),
                    new PanelProduced(
                            line.id,
                            Ids.check("product", product),
                            Instant.now(),
                            line.simulated,
                            Optional.ofNullable(tags.get("lot"))
                                    .map(lot -> Ids.check("lot", lot))
                                    .orElse(null)),
                    board);
        } catch (IllegalArgumentException e) {
            problem = "panel " + BadInput.quote(panel) + " cannot be announced: " + e.getMessage();
            if (!panel.equals(complainedOf)) {
                complain(problem);
            }
            complainedOf = panel;
        }
    }

    @Override
    public synchronized AgentPart health() {
        return new AgentPart(AgentPartKind.LINE, line.id, problem, lastAt, last);
    }

    /** The panel is stored last. After a crash between the two, its thickness replaces itself. */
    private void announce(String panel, PanelProduced made, Board board) {
        if (line.tags
                        .get("thickness")
                        .map(tag -> storeThickness(tag, panel, made, board))
                        .orElse(true)
                && spool.append(SpoolEntry.newBuilder()
                        .setWriter(writer)
                        .setPanel(new PanelEvent(panel, made))
                        .build())) {
            last = panel;
            lastAt = made.getMadeAt();
        }
    }

    private boolean storeThickness(Tag tag, String panel, PanelProduced made, Board board) {
        Value value = board.current(tag, leader());
        if (value instanceof Value.Missing missing) {
            complain("panel " + panel + " has no inline thickness: " + missing.reason());
            return true;
        }
        PropertyValue thickness = PropertyValue.newBuilder()
                .setProperty("thickness")
                .setValue(Dimension.LENGTH.parse(tag.text(value).orElseThrow()))
                .setPanel(panel)
                .setInstrument(line.instrument)
                .build();
        return spool.append(Gauge.entry(
                "inline-" + Hashes.of(Ids.join(line.id, panel)), thickness, new TestDetails(), made.getSimulated()));
    }

    private void complain(String cause) {
        LOG.warn("line {}: {}", line.id, cause);
        spool.note(writer, "line " + line.id + ": " + cause);
    }
}
