package dev.foamline.connectors.formats;

import dev.foamline.connectors.settings.SettingSpec;
import java.util.List;

/**
 * A kind of file that can be imported. Its import command, its route, its entry in the upload form and its settings all
 * follow from this and from its line in {@code FileFormats}.
 */
public interface FileFormat {
    /** Names its commands and its routes. */
    String id();

    /** What such a file holds, for the upload form. */
    String title();

    /** The paragraphs of its import's help. */
    List<String> help();

    /** What follows {@code --server} in an example of its import. */
    default String exampleFlags() {
        return "";
    }

    /** What the items of such a file are called, in the plural. */
    default String itemName() {
        return "readings";
    }

    /** What its columns can mean. */
    List<ColumnRole> columnRoles();

    /** The settings that bear on how the file is read and analysed. */
    List<SettingSpec<?>> analysisSettings();

    /** Those, after the settings that say where its results are filed. */
    default List<SettingSpec<?>> importSettings() {
        return analysisSettings();
    }

    /** The keys that a request may have. */
    default List<String> keys() {
        return SettingSpec.names(importSettings());
    }
}
