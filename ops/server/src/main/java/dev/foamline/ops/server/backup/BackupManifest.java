package dev.foamline.ops.server.backup;

import dev.foamline.connectors.disk.DurableFile;
import dev.foamline.connectors.settings.Setting;
import dev.foamline.connectors.settings.SettingsReader;
import dev.foamline.connectors.text.BadInputException;
import dev.foamline.schemas.topics.Topic;
import dev.foamline.schemas.topics.Topics;
import dev.foamline.services.alerting.AlertTopology;
import dev.foamline.services.json.RecordJson;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/**
 * What a backup holds. It is written last, so a folder without one is no backup.
 *
 * @param partitions of its topics
 * @param files by name
 */
public record BackupManifest(int format, String createdAt, int partitions, Map<String, Entry> files) {
    static final int FORMAT_VERSION = 2;
    static final String SCHEMAS = "schemas.avro";

    /** What alerting remembers of each alert. Without it, every failure of the past would alert again. */
    static final String ALERT_MEMORY = AlertTopology.MEMORY_TOPIC;

    /** The raw events, and the record of what was said and done when. */
    static final List<String> TOPICS = Stream.concat(
                    Stream.concat(
                                    Topics.RAW_EVENTS.stream(),
                                    Stream.of(Topics.HISTORY, Topics.ALERTS, Topics.CONDITIONS, Topics.DESIGNS))
                            .map(Topic::name),
                    Stream.of(ALERT_MEMORY))
            .toList();

    private static final List<String> ADDED_IN_FORMAT_2 =
            List.of(Topics.PROCESS_EVENTS.name(), Topics.PROCESS_MODELS.name());

    private static final String NAME = "manifest.json";

    /** One file. */
    public record Entry(long records, String sha256) {}

    /** Reads it, and every file to check it. Throws {@link BadInputException} naming what is missing or damaged. */
    public static BackupManifest verified(Path folder) {
        if (!Files.isRegularFile(folder.resolve(NAME))) {
            throw new BadInputException(folder + ": this is no backup, or one that did not finish; it has no " + NAME);
        }
        Setting read = SettingsReader.read(folder.resolve(NAME));
        int format = read.require("format").wholeNumber(1, 9999);
        if (format > FORMAT_VERSION) {
            throw read.require("format").problem("this backup was written by a newer version of Foamline");
        }
        Map<String, Entry> files = new TreeMap<>();
        for (String name : Stream.concat(
                        Stream.of(SCHEMAS), topicsOf(format).stream().map(BackupManifest::fileOf))
                .toList()) {
            Setting entry = read.require("files").require(name);
            files.put(
                    name,
                    new Entry(
                            entry.require("records").as(Long::valueOf),
                            entry.require("sha256").text()));
            if (!Files.isRegularFile(folder.resolve(name))) {
                throw new BadInputException(folder.resolve(name) + ": this file of the backup is missing");
            }
            if (!hash(folder.resolve(name)).equals(entry.require("sha256").text())) {
                throw new BadInputException(
                        folder.resolve(name) + ": this file has been damaged or cut short since the backup was made");
            }
        }
        return new BackupManifest(
                format,
                read.require("createdAt").text(),
                read.require("partitions").wholeNumber(1, 100_000),
                files);
    }

    public long records() {
        return files.entrySet().stream()
                .filter(file -> !file.getKey().equals(SCHEMAS))
                .mapToLong(file -> file.getValue().records)
                .sum();
    }

    /** Those that a backup of this format has. */
    static List<String> topicsOf(int format) {
        return TOPICS.stream()
                .filter(topic -> format >= 2 || !ADDED_IN_FORMAT_2.contains(topic))
                .toList();
    }

    static String fileOf(String topic) {
        return topic + ".avro";
    }

    static String hash(Path file) {
        try (DigestInputStream in =
                new DigestInputStream(Files.newInputStream(file), MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return HexFormat.of().formatHex(in.getMessageDigest().digest());
        } catch (IOException | NoSuchAlgorithmException e) {
            throw new BadInputException(file + ": cannot be read (" + e + ")");
        }
    }

    void write(Path folder) {
        DurableFile.write(folder.resolve(NAME), RecordJson.value(this).toPrettyString() + "\n");
    }
}
