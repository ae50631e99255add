package dev.foamline.services.web.console;

import dev.foamline.services.readmodel.index.ResultIndex;
import java.time.Duration;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The parts of the pages that browsers have open, as they were last drawn. A page is drawn again only when something that it read
 * has changed, and then once for all who look at it. Safe for several threads.
 */
final class DrawnPages {
    /** A page that nothing has changed is still drawn this often, for what it says of the time. */
    private static final Duration REDRAW_INTERVAL = Duration.ofSeconds(10);

    /** A page that keeps changing is left alone for this many times as long as it took to draw, up to the interval. */
    private static final int REST_PER_DRAWING = 50;

    private static final Duration MAX_REST = Duration.ofSeconds(3);
    private static final int MAX_PAGES = 150;

    /** {@code stamp} stands for all that it shows besides the index. Times are those of {@link System#nanoTime}. */
    private record Drawing(List<PagePart> parts, BooleanSupplier indexChanged, Object stamp, long at, long took) {
        boolean isCurrent(Object stampNow) {
            long age = System.nanoTime() - at;
            return stamp.equals(stampNow)
                    && age < REDRAW_INTERVAL.toNanos()
                    && (age < Math.min(MAX_REST.toNanos(), REST_PER_DRAWING * took) || !indexChanged.getAsBoolean());
        }
    }

    /** Its lock makes other viewers wait for one drawing. */
    private static final class Slot {
        private @Nullable Drawing latest;
    }

    /** A whole page, and its parts. */
    record Page(String html, List<PagePart> parts) {}

    private final ResultIndex index;
    private final Map<Object, Slot> slots = Collections.synchronizedMap(new LinkedHashMap<>(16, 0.75f, true) {
        @Override
        protected boolean removeEldestEntry(Map.Entry<Object, Slot> eldest) {
            return size() > MAX_PAGES;
        }
    });

    DrawnPages(ResultIndex index) {
        this.index = index;
    }

    /** Draws it now. Equal keys must give the same parts. */
    Page draw(Object key, Object stamp, Supplier<String> html) {
        Slot slot = slots.computeIfAbsent(key, first -> new Slot());
        synchronized (slot) {
            return draw(slot, stamp, html);
        }
    }

    List<PagePart> parts(Object key, Object stamp, Supplier<String> html) {
        Slot slot = slots.computeIfAbsent(key, first -> new Slot());
        synchronized (slot) {
            return slot.latest != null && slot.latest.isCurrent(stamp)
                    ? slot.latest.parts
                    : draw(slot, stamp, html).parts;
        }
    }

    private Page draw(Slot slot, Object stamp, Supplier<String> html) {
        long began = System.nanoTime();
        StringBuilder page = new StringBuilder();
        BooleanSupplier indexChanged = index.watch(() -> page.append(html.get()));
        String whole = page.toString();
        List<PagePart> parts = PagePart.of(whole);
        slot.latest = new Drawing(parts, indexChanged, stamp, began, System.nanoTime() - began);
        return new Page(whole, parts);
    }
}
