package dev.foamline.services.readmodel.views;

import dev.foamline.schemas.Site;
import dev.foamline.services.plant.PlantHistory;
import dev.foamline.services.readmodel.index.IndexQuery;
import dev.foamline.services.readmodel.index.IndexedTopic;
import dev.foamline.services.readmodel.index.ResultIndex;
import java.util.List;

/**
 * One item of a new plant's checklist.
 *
 * @param needed false if Foamline can judge panels without it
 * @param page where in the console it is done
 */
public record SetupStep(String id, String title, String why, boolean needed, boolean done, String page) {
    public static List<SetupStep> all(
            ResultIndex index, PlantHistory plant, boolean hasAccounts, boolean hasReceivers) {
        Site site = plant.site();
        return List.of(
                new SetupStep(
                        "line",
                        "Add a line",
                        "A good sample releases the panels around it on its own line. Check the time zone too.",
                        true,
                        !site.getLines().isEmpty(),
                        "/settings/plant"),
                new SetupStep(
                        "product",
                        "Add a product with its limits",
                        "Foamline judges only the properties that have a limit.",
                        true,
                        !plant.limitedProperties().isEmpty(),
                        "/settings/product"),
                new SetupStep(
                        "result",
                        "Upload a first test",
                        "A meter's log or a spreadsheet will do. You see what Foamline reads before it is stored.",
                        true,
                        index.count(IndexedTopic.SAMPLES, IndexQuery.ALL) > 0,
                        "/upload"),
                new SetupStep(
                        "shifts",
                        "Enter your shifts",
                        "Lists can then be filtered by shift, and each shift has its own report.",
                        false,
                        !site.getShifts().isEmpty(),
                        "/settings/plant#shifts"),
                new SetupStep(
                        "instrument",
                        "Add your instruments",
                        "Foamline then remembers how their logs are laid out, and watches their calibrations.",
                        false,
                        !site.getInstruments().isEmpty(),
                        "/settings/instrument"),
                new SetupStep(
                        "users",
                        "Add users",
                        "Until there is one, only this machine can open the console, and nobody logs in.",
                        false,
                        hasAccounts,
                        "/settings/users"),
                new SetupStep(
                        "receivers",
                        "Send alerts to people",
                        "By e-mail, webhook, MQTT or Alertmanager. Otherwise alerts show only in the console.",
                        false,
                        hasReceivers,
                        "/settings/receivers"));
    }

    public static boolean areNeededOnesDone(List<SetupStep> steps) {
        return steps.stream().allMatch(step -> step.done || !step.needed);
    }
}
