package org.pdae.api;

import java.util.List;
import java.util.Optional;
import org.osgi.annotation.versioning.ProviderType;

/** The installed services, found by their {@code name} property. */
@ProviderType
public interface Services {
    /** Returns the service that a setting names. An unknown name is refused with a list of the installed ones. */
    <T> T find(Class<T> kind, Setting name);

    /** Returns the service of a name, if one is installed. */
    <T> Optional<T> named(Class<T> kind, String name);

    /** Returns the names of the installed services of a kind, in alphabetical order. */
    List<String> names(Class<?> kind);
}
