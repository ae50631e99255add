package dev.foamline.connectors.formats;

import dev.foamline.physics.units.Dimension;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * What a column can mean to a format, for a person to choose from.
 *
 * @param id as {@code --column} takes it
 * @param dimension null if the column needs no unit
 */
public record ColumnRole(String id, String label, @Nullable Dimension dimension) {
    public static final ColumnRole DATE = text("date", "Date, if it has a column of its own");

    public static ColumnRole text(String id, String label) {
        return new ColumnRole(id, label, null);
    }

    /** Labelled by its id. */
    public static ColumnRole of(String id, @Nullable Dimension dimension) {
        String words = id.replace('-', ' ').replace('_', ' ');
        return new ColumnRole(
                id,
                words.substring(0, 1).toUpperCase(Locale.ROOT) + words.substring(1),
                dimension == Dimension.COUNT ? null : dimension);
    }

    public static List<String> ids(List<ColumnRole> roles) {
        return roles.stream().map(ColumnRole::id).toList();
    }
}
