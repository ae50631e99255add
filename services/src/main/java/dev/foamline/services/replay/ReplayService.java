package dev.foamline.services.replay;

import dev.foamline.schemas.Approval;
import dev.foamline.schemas.Replay;
import dev.foamline.schemas.ReplayScope;
import java.util.List;

/** History computed again beside the live results. A name that no replay has is a {@link NotFoundResponse}. */
public interface ReplayService {
    /** What a person asks for. */
    record Request(
            String name, String by, ReplayScope scope, boolean wholeHistory, int threads, ReplayOverrides overrides) {}

    /** Returns at once; replays run one after another. Throws {@link BadInput} for what cannot be replayed. */
    Replay start(Request request);

    /** Newest first. */
    List<Replay> list();

    Replay get(String name);

    /** Up to {@code most} of one kind whose numbers are above {@code after}. None until the replay is done. */
    List<ReplayDifference> differences(String name, ReplayDifference.Kind kind, long after, int most);

    Replay resume(String name);

    /** Unless {@code beyondScope}, it is refused if panels that the report does not list would change. */
    Replay apply(Approval approval, boolean beyondScope);

    /** Stops it if it runs. What it applied stays. */
    Replay delete(String name);

    /** Goes up whenever any replay changes. */
    long changes();
}
