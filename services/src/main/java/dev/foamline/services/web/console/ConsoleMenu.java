package dev.foamline.services.web.console;

import dev.foamline.services.web.access.UserRole;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The console's pages, grouped by the task that they serve. */
public final class ConsoleMenu {
    /**
     * One page in the menu.
     *
     * @param manual the page of the manual that explains it, perhaps with a heading
     * @param count the field of {@link PlantCounts} that stands beside it, if any
     * @param below the paths of pages that belong to it, besides those under its own
     */
    public record Item(
            String path,
            String label,
            UserRole role,
            String manual,
            @Nullable String count,
            List<String> below) {
        public boolean covers(String page) {
            return Stream.concat(Stream.of(path), below.stream())
                    .anyMatch(own -> page.equals(own) || page.startsWith(own + "/"));
        }

        private Item counting(String field) {
            return new Item(path, label, role, manual, field, below);
        }

        private Item only(UserRole needed) {
            return new Item(path, label, needed, manual, count, below);
        }
    }

    /** Pages for one kind of work. */
    public record Group(String title, List<Item> items) {}

    public static final List<Group> GROUPS = List.of(
            new Group(
                    "Production",
                    List.of(
                            item("/", "Overview", "console"),
                            item("/alerts", "Alerts", "alerts").counting("openAlerts"),
                            item("/panels", "Panels", "verdicts").counting("held"),
                            item("/lots", "Lots", "supervising#deciding-on-a-whole-lot"),
                            item("/doubts", "In doubt", "doubts").counting("doubts"),
                            item("/shift", "Shift report", "supervising#the-shift-report"),
                            item("/wall", "Wall displays", "supervising#wall-displays"))),
            new Group(
                    "Laboratory",
                    List.of(
                            item("/due", "Tests due", "testing#tests-that-are-due"),
                            item("/upload", "Upload files", "testing#uploading-files")
                                    .only(UserRole.OPERATOR),
                            item("/enter", "Type a value", "testing#typing-a-value")
                                    .only(UserRole.OPERATOR),
                            item("/tests", "Conductivity tests", "verdicts#naming-the-next-test"),
                            item("/instruments", "Instruments", "plant#instruments"))),
            new Group(
                    "Process",
                    List.of(
                            item("/predictions", "Predictions", "predictions", "/changes"),
                            item("/signals", "Line signals", "signals"),
                            item("/genealogy", "Material lots", "signals#tracing-a-lot"))),
            new Group(
                    "Analysis",
                    List.of(
                            item("/explore", "Explore history", "exploring"),
                            item("/charts", "Control charts", "process-control"),
                            item("/month", "Monthly report", "exploring#the-monthly-report"),
                            item("/studies", "Studies", "ageing", "/ageing", "/curves"),
                            item("/designs", "Designs", "design", "/design"),
                            item("/replays", "Replay history", "replay"))),
            new Group(
                    "Settings",
                    List.of(
                            item("/setup", "Checklist", "setting-up"),
                            item("/settings/plant", "Lines and shifts", "setting-up#lines-shifts-and-codes")
                                    .only(UserRole.ADMIN),
                            item(
                                    "/limits",
                                    "Products and limits",
                                    "setting-up#products-and-limits",
                                    "/settings/product"),
                            item(
                                            "/settings/instruments",
                                            "Instrument setup",
                                            "setting-up#instruments-and-calibrations",
                                            "/settings/instrument",
                                            "/settings/calibration")
                                    .only(UserRole.ADMIN),
                            item("/settings/users", "Users", "access").only(UserRole.ADMIN),
                            item("/settings/receivers", "Alert receivers", "alerts#receivers"))),
            new Group(
                    "Records",
                    List.of(
                            item("/audit", "Audit trail", "verdicts#the-audit-trail"),
                            item("/dead-letters", "Rejected data", "runbook").counting("deadLetters"))));

    private ConsoleMenu() {}

    /** The address of the manual's help for a page. */
    public static String manualFor(String page) {
        return "/manual/"
                + GROUPS.stream()
                        .flatMap(group -> group.items.stream())
                        .filter(item -> item.covers(page))
                        .findFirst()
                        .map(Item::manual)
                        .orElse(page.startsWith("/manual") ? "README" : "console");
    }

    private static Item item(String path, String label, String manual, String... below) {
        return new Item(path, label, UserRole.VIEWER, manual, null, List.of(below));
    }
}
