package dev.foamline.agent.folders;

/**
 * How far one file has been sent. Its components are a stored format.
 *
 * @param firstSeen in milliseconds since 1970; it dates a log that has no dates
 * @param settings as they were then, so that a change meant for new tests never rewrites an old one
 * @param sent how many readings are in the spool
 * @param ended whether the end that follows them is too
 * @param size the file's size when that end was sent
 */
record Bookmark(
        String source,
        String name,
        long firstSeen,
        String settings,
        Fingerprint read,
        long sent,
        boolean ended,
        long size) {
    Bookmark renamed(String newName) {
        return new Bookmark(source, newName, firstSeen, settings, read, sent, ended, size);
    }

    Bookmark advanced(Fingerprint nowRead, long nowSent) {
        return new Bookmark(source, name, firstSeen, settings, nowRead, nowSent, ended && nowSent == sent, size);
    }

    Bookmark endedAt(long finalSize) {
        return new Bookmark(source, name, firstSeen, settings, read, sent, true, finalSize);
    }
}
