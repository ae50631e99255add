package dev.foamline.services.floor;

import dev.foamline.schemas.AgeingResult;
import dev.foamline.schemas.ChartResult;
import dev.foamline.schemas.Lot;
import dev.foamline.schemas.Verdict;
import dev.foamline.services.index.Index;
import dev.foamline.services.index.View;
import java.util.List;

/** What has an id like some text. */
public record Search(List<Verdict> panels, List<Lot> lots, List<ChartResult> charts, List<AgeingResult> studies) {
    private static final int MOST_OF_A_KIND = 25;

    public static Search of(Index index, String text) {
        return new Search(
                index.search(View.VERDICTS, text, MOST_OF_A_KIND),
                index.search(View.LOTS, text, MOST_OF_A_KIND),
                index.search(View.CHARTS, text, MOST_OF_A_KIND),
                index.search(View.AGEING, text, MOST_OF_A_KIND));
    }

    public boolean isEmpty() {
        return panels.isEmpty() && lots.isEmpty() && charts.isEmpty() && studies.isEmpty();
    }
}
