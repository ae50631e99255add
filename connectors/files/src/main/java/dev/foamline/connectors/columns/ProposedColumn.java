package dev.foamline.connectors.columns;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One column of a file, with what it seems to mean.
 *
 * @param values its first few cells
 * @param role null if it seems to be of no use
 * @param unit null if the role needs none
 * @param unitInFile the unit that the file states for it, even if Foamline does not know it
 * @param roleGuessed true if neither its header nor a setting names the role
 * @param unitGuessed true if neither the file nor a setting gives the unit
 * @param negative true if its numbers end up below zero, which for a heat signal means that its sign is reversed
 */
public record ProposedColumn(
        String header,
        List<String> values,
        @Nullable String role,
        @Nullable String unit,
        @Nullable String unitInFile,
        boolean roleGuessed,
        boolean unitGuessed,
        boolean negative) {}
