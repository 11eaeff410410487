package org.pdae.api.space;

/** Where the flow comes from along an axis. */
public enum Wind {
    FROM_LOW,
    FROM_HIGH
}
