package dev.foamline.services.web.console;

import dev.foamline.connectors.text.ContentHashes;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * An element of a page that the browser keeps up to date. A template marks one with {@code id} as its first attribute and
 * {@code data-live} as its last. Where it holds other parts, they are empty here, so that a change sends only the innermost.
 *
 * @param hash of its HTML
 */
record PagePart(String id, String html, String hash) {
    private static final Pattern START =
            Pattern.compile("<(\\w+) id=\"([\\w-]+)\"(?: [\\w-]+(?:=\"[^\"]*\")?)*? data-live>");

    /** Outer parts come before those in them. The templates escape every {@code <} that is not a tag's. */
    static List<PagePart> of(String page) {
        List<PagePart> parts = new ArrayList<>();
        withoutParts(page, 0, page.length(), parts);
        return parts;
    }

    private static String withoutParts(String page, int from, int until, List<PagePart> parts) {
        StringBuilder rest = new StringBuilder();
        int at = from;
        for (Matcher start = START.matcher(page); start.region(at, until).find(); ) {
            String tag = start.group(1);
            int end = closingTag(page, tag, start.end());
            int place = parts.size();
            String html = start.group() + withoutParts(page, start.end(), end, parts) + "</" + tag + ">";
            parts.add(place, new PagePart(start.group(2), html, ContentHashes.of(html)));
            rest.append(page, at, start.start()).append("<%s id=\"%s\" data-live>".formatted(tag, start.group(2)));
            at = end;
        }
        return rest.append(page, at, until).toString();
    }

    private static int closingTag(String page, String tag, int from) {
        Matcher tags = Pattern.compile("<(/?)" + tag + "[ >]").matcher(page).region(from, page.length());
        for (int depth = 1; tags.find(); ) {
            depth += tags.group(1).isEmpty() ? 1 : -1;
            if (depth == 0) {
                return tags.start();
            }
        }
        throw new IllegalStateException("a live " + tag + " is never closed");
    }
}
