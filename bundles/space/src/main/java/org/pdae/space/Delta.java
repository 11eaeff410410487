package org.pdae.space;

import java.util.Set;
import org.osgi.service.component.annotations.Component;
import org.pdae.api.Setting;
import org.pdae.api.space.Differences;
import org.pdae.api.space.SpaceDiscretization;

/** The paper's family: δ times the forward difference plus 1 - δ times the backward one, whatever the flow. */
@Component(
        property = {"name=delta", "description=A blend of the backward (delta: 0) and forward (delta: 1) difference"})
public final class Delta implements SpaceDiscretization {
    @Override
    public Differences configure(Setting space) {
        Setting setting = space.get("delta").required("delta: 0.5");
        double delta = setting.number();
        if (delta < 0 || delta > 1) {
            throw setting.refuse(
                    "delta must lie between 0 and 1, and is " + setting.text(),
                    "0 is backward, 0.5 central, 1 forward.");
        }
        return new Blend(delta, delta);
    }

    @Override
    public Set<String> keys() {
        return Set.of("delta");
    }
}
