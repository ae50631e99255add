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

    private static final String MARK = " data-live>";

    /** Outer parts come before those in them. The templates escape every {@code <} that is not a tag's. */
    static List<PagePart> of(String page) {
        List<PagePart> parts = new ArrayList<>();
        withoutParts(page, 0, page.length(), parts);
        return parts;
    }

    private static String withoutParts(String page, int from, int until, List<PagePart> parts) {
        StringBuilder rest = new StringBuilder();
        int at = from;
        Matcher start = START.matcher(page);
        while (findStart(start, page, at, until)) {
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

    /** Tries the pattern only where the mark stands, because a search with it takes as long as drawing the page. */
    private static boolean findStart(Matcher start, String page, int from, int until) {
        for (int mark = page.indexOf(MARK, from); mark >= 0 && mark < until; mark = page.indexOf(MARK, mark + 1)) {
            int tag = page.lastIndexOf('<', mark);
            if (tag >= from && start.region(tag, mark + MARK.length()).matches()) {
                return true;
            }
        }
        return false;
    }

    private static int closingTag(String page, String tag, int from) {
        int depth = 1;
        for (int at = page.indexOf('<', from); at >= 0; at = page.indexOf('<', at + 1)) {
            boolean closes = page.startsWith("/", at + 1);
            int name = at + (closes ? 2 : 1);
            int after = name + tag.length();
            if (page.startsWith(tag, name) && (page.startsWith(" ", after) || page.startsWith(">", after))) {
                depth += closes ? -1 : 1;
                if (depth == 0) {
                    return at;
                }
            }
        }
        throw new IllegalStateException("a live " + tag + " is never closed");
    }
}
