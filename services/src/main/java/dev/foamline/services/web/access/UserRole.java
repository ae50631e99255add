package dev.foamline.services.web.access;

/** Each may do all that those before it may. */
public enum UserRole {
    /** Reads everything. */
    VIEWER,
    /** Runs tests, enters results, answers alerts, and releases or scraps panels. */
    OPERATOR,
    /** Also retracts measurements, starts a chart afresh, runs replays and saves designs. */
    ENGINEER,
    /** Also changes the plant's settings and the accounts. */
    ADMIN
}
