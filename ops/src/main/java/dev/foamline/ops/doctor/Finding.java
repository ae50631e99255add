package dev.foamline.ops.doctor;

import org.jspecify.annotations.Nullable;

/** The outcome of one check. The components are the fields of its JSON. */
public record Finding(
        String check, Status status, String found, @Nullable String advice) {
    /** With a WARNING the plant can still run. */
    public enum Status {
        OK,
        WARNING,
        PROBLEM
    }

    static Finding ok(String check, String found) {
        return new Finding(check, Status.OK, found, null);
    }

    static Finding warning(String check, String found, String advice) {
        return new Finding(check, Status.WARNING, found, advice);
    }

    static Finding problem(String check, String found, String advice) {
        return new Finding(check, Status.PROBLEM, found, advice);
    }
}
