package org.pdae.runfile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.pdae.api.Setting;

/**
 * The names of the unknowns.
 *
 * @param scalars those under their own key
 */
record Declarations(List<String> fields, List<String> scalars) {
    private static final int MAX_UNKNOWNS = 200;

    /** Refuses a name that means something else already. */
    static Declarations read(Setting settings, Definitions definitions) {
        Setting fields = settings.get("unknowns");
        Setting scalars = settings.get("scalars");
        int count = fields.items().size() + scalars.items().size();
        if (count == 0 || count > MAX_UNKNOWNS) {
            throw (scalars.isPresent() ? scalars : fields.required("unknowns: [u, v]"))
                    .refuse("there must be at least one unknown, and the limit is " + MAX_UNKNOWNS, "");
        }
        String letters = "t" + settings.scope().letters();
        Map<String, String> taken = new HashMap<>();
        letters.chars()
                .forEach(letter -> taken.put(Character.toString(letter), letter == 't' ? "time" : "a coordinate"));
        Map<String, Setting> places = new LinkedHashMap<>();
        Map.of("parameter", Names.entries(settings.get("parameters")), "definition", definitions.written())
                .forEach((kind, named) -> named.forEach((name, value) -> {
                    if (taken.put(name, "a " + kind) != null) {
                        throw value.refuse(
                                name + " is a coordinate, and cannot be a " + kind + " too",
                                "Rename the " + kind + ".");
                    }
                    places.put(name, value);
                }));
        Declarations names = new Declarations(names(fields, taken, places), names(scalars, taken, places));
        places.forEach((name, place) -> {
            String stem = Names.stem(name);
            if ((names.fields.contains(stem) && name.substring(stem.length()).matches("_[" + letters + "]+"))
                    || (names.scalars.contains(stem)
                            && name.substring(stem.length()).matches("_t+"))) {
                throw place.refuse(name + " would hide that derivative of " + stem, "Rename it.");
            }
        });
        return names;
    }

    private static List<String> names(Setting list, Map<String, String> taken, Map<String, Setting> places) {
        List<String> names = new ArrayList<>();
        for (Setting item : list.items()) {
            for (String word : item.text().split(",", -1)) {
                String name = Names.checked(word, item.origin());
                String other = taken.put(name, "another unknown");
                if (other != null) {
                    throw item.refuse(name + " is already the name of " + other, "Rename one of them.");
                }
                names.add(name);
                places.put(name, list);
            }
        }
        return names;
    }

    /** The fields, and then the scalars. */
    List<String> all() {
        return Stream.concat(fields.stream(), scalars.stream()).toList();
    }
}
