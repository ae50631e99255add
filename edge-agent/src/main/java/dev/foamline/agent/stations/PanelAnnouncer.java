package dev.foamline.agent.stations;

import static java.util.Objects.requireNonNull;

import dev.foamline.agent.spool.SpoolWriter;
import dev.foamline.connectors.drivers.ConfiguredDevice;
import dev.foamline.connectors.drivers.PointValue;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.physics.units.Dimension;
import dev.foamline.schemas.AgentPart;
import dev.foamline.schemas.AgentPartKind;
import dev.foamline.schemas.PanelEvent;
import dev.foamline.schemas.PanelProduced;
import dev.foamline.schemas.PropertyValue;
import dev.foamline.schemas.SpoolEntry;
import dev.foamline.schemas.TestDetails;
import dev.foamline.schemas.topics.Ids;
import dev.foamline.schemas.trust.Doubts;
import dev.foamline.schemas.trust.PanelIds;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.UUID;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Says that a line has made a panel whenever its PLC shows a new id, with the thickness that it measured. */
final class PanelAnnouncer implements Station {
    private static final Logger LOG = LoggerFactory.getLogger(PanelAnnouncer.class);

    /** {@code instrument} is the inline gauge, whose calibrations then count. */
    record Line(
            String id,
            @Nullable String product,
            @Nullable String instrument,
            ContextPoints tags,
            PanelIdFormat ids,
            OptionalInt stuckAfter,
            boolean simulated)
            implements Settings {
        static Line from(Setting line, List<ConfiguredDevice> devices) {

            ContextPoints tags = ContextPoints.from(line, devices, "panel", "product", "lot", "thickness");
            line.require("tags").require("panel");
            if (tags.get("product").isPresent() == line.get("product").isPresent()) {
                throw line.problem("give the product either here or under tags");
            }
            return new Line(
                    line.require("id").id(),
                    line.get("product").map(Setting::id).orElse(null),
                    line.get("instrument").map(Setting::id).orElse(null),
                    tags,
                    PanelIdFormat.from(line),
                    GaugeValueWriter.stuckAfter(line),
                    line.get("simulated").map(Setting::yesOrNo).orElse(false));
        }

        @Override
        public AgentPartKind kind() {
            return AgentPartKind.LINE;
        }

        @Override
        public Station open(SpoolWriter spool, NamedTestStore orders) {
            return new PanelAnnouncer(this, spool);
        }
    }

    private final Line line;
    private final SpoolWriter spool;
    private final String writer;
    private final GaugeValueWriter thicknesses;
    private @Nullable PanelEvent last;
    private @Nullable String problem;
    private @Nullable Instant lastAt;
    private @Nullable String complainedOf;

    private PanelAnnouncer(Line line, SpoolWriter spool) {
        this.line = line;
        this.spool = spool;
        this.writer = "line/" + line.id;
        this.last = spool.latest(writer).map(SpoolEntry::getPanel).orElse(null);
        this.thicknesses = new GaugeValueWriter(spool, line.simulated, line.stuckAfter);
    }

    @Override
    public PointReference leader() {
        return line.tags.get("panel").orElseThrow();
    }

    @Override
    public synchronized void advance(LatestPointValues board, boolean fresh) {
        Map<String, String> tags = line.tags.read(board);
        String panel = tags.get("panel");
        problem = Stream.of("panel", "product", "lot", "thickness")
                .flatMap(key -> line.tags.fault(key, board).stream())
                .findFirst()
                .or(thicknesses::problem)
                .orElse(null);
        if (panel == null || isLast(panel)) {
            return;
        }
        try {
            String product = Optional.ofNullable(tags.getOrDefault("product", line.product))
                    .orElseThrow(() -> new IllegalArgumentException("its product is not known"));
            Instant now = Instant.now().truncatedTo(ChronoUnit.MILLIS);
            announce(
                    Ids.check("panel", line.ids.of(panel, line.id, now)),
                    new PanelProduced(
                            line.id,
                            Ids.check("product", product),
                            now,
                            line.simulated,
                            Optional.ofNullable(tags.get("lot"))
                                    .map(lot -> Ids.check("lot", lot))
                                    .orElse(null)),
                    board);
        } catch (IllegalArgumentException e) {
            problem = "panel " + BadInputException.quote(panel) + " cannot be announced: " + e.getMessage();
            if (!panel.equals(complainedOf)) {
                reportProblem(problem);
            }
            complainedOf = panel;
        }
    }

    @Override
    public synchronized AgentPart health() {
        return new AgentPart(AgentPartKind.LINE, line.id, problem, lastAt, last == null ? null : last.getPanel(), null);
    }

    /** Release 0.1.0 kept a scanner's prefix, and knew no format. */
    private boolean isLast(String shown) {
        PanelEvent known = last;
        return known != null
                && (shown.equals(PanelIds.withoutScannerPrefix(known.getPanel()))
                        || line.ids
                                .of(
                                        shown,
                                        line.id,
                                        requireNonNull(known.getProduced()).getMadeAt())
                                .equals(known.getPanel()));
    }

    /** The panel is stored last, so a crash between the two can repeat its thickness but not lose it. */
    private void announce(String panel, PanelProduced made, LatestPointValues board) {
        PanelEvent event = new PanelEvent(panel, made, false);
        if (line.tags
                        .get("thickness")
                        .map(tag -> storeThickness(tag, panel, made, board))
                        .orElse(true)
                && spool.append(SpoolEntry.newBuilder()
                        .setWriter(writer)
                        .setPanel(event)
                        .build())) {
            last = event;
            lastAt = made.getMadeAt();
        }
    }

    /** Each announcement has a source of its own, so that an id which comes again replaces no measurement. */
    private boolean storeThickness(PointReference tag, String panel, PanelProduced made, LatestPointValues board) {
        PointValue value = board.current(tag, leader());
        PropertyValue.Builder thickness = value instanceof PointValue.Missing missing
                ? Doubts.unreadable("thickness", tag + " gave no value: " + missing.reason())
                : PropertyValue.newBuilder()
                        .setProperty("thickness")
                        .setValue(Dimension.LENGTH.parse(tag.text(value).orElseThrow()));
        if (value instanceof PointValue.Missing missing) {
            reportProblem("panel " + panel + " has no inline thickness: " + missing.reason());
        }
        return thicknesses.store(
                "inline-" + UUID.randomUUID(),
                thickness
                        .setPanel(panel)
                        .setInstrument(line.instrument)
                        .setMeasuredAt(made.getMadeAt())
                        .build(),
                new TestDetails());
    }

    private void reportProblem(String cause) {
        LOG.warn("line {}: {}", line.id, cause);
        spool.appendDeadLetter(writer, "line " + line.id + ": " + cause);
    }
}
