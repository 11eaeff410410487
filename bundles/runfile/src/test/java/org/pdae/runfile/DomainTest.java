package org.pdae.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.pdae.api.InputException;
import org.pdae.api.model.Condition;
import org.pdae.api.model.Problem;
import org.pdae.api.model.Side;

class DomainTest {
    private static Problem box(String sample) {
        return Typed.model("unknowns: [u] / " + sample).box().orElseThrow();
    }

    @ParameterizedTest
    @CsvSource({"r z, rz", "z r, zr", "y x, xy", "z θ x, xθz", "S, S"})
    void axesAreInTheOrderWrittenApartFromTheUsualOnes(String written, String letters) {
        String domain = Stream.of(written.split(" ", -1))
                .map(letter -> letter + ": [0, 1]")
                .collect(Collectors.joining(", "));
        assertThat(Typed.model("unknowns: [u] / equations: [u_t = u] / domain: {" + domain + "}")
                        .wording()
                        .letters())
                .isEqualTo(letters);
    }

    @Test
    void otherLettersAndPlacesGiveTheSameModel() {
        String usual =
                "unknowns: [u] / domain: {x: [0, 2], y: [1, 3]} / equations: [u_t = dx(y*u_x) + u_yy] / boundary: {right: [u_x = y], bottom: [u = x]}";
        String own =
                "parameters: {R: 2} / unknowns: [u] / domain: {z: [0, R], r: [1, 3]} / equations: [u_t = dz(r*u_z) + u_rr] / boundary: {z = R: [u_z = r], r=1: [u = z]}";
        assertThat(Typed.residuals(Typed.model(own))).isEqualTo(Typed.residuals(Typed.model(usual)));
        assertThat(Typed.model(own).box().orElseThrow().conditions())
                .map(Condition::side)
                .containsExactly(Side.RIGHT, Side.BOTTOM);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            domain: {t: [0, 1]} / equations: [u_t = u] | t cannot name a coordinate
            domain: {rho: [0, 1]} / equations: [u_t = u] | rho cannot name a coordinate
            domain: {x: [0, inf]} / equations: [u_t = u] | a domain cannot be infinite
            domain: {x: [0, 1], y: [0, x]} / equations: [u_t = u] | an end cannot depend on a coordinate
            domain: {x: [0, 1]} / equations: [u_t = -u(t - 1)] | delays are not offered
            domain: {u: [0, 1]} / equations: [u_t = u] | u is already the name of a coordinate
            domain: {r: [0, 1]} / equations: [u_t = u_xx] | unknown name u_xx
            domain: {r: [0, 1]} / equations: [u_t = u_rr] / boundary: {r = 2: [u = 0]} | The sides are r = 0, r = 1.
            domain: {r: [0, 1]} / equations: [u_t = u_rr] / boundary: {r = 1: [u = 0], right: [u = 1]} | is given twice
            domain: {r: [0, 1]} / equations: [u_t = u_rrrrr] | u_rrrrr is a derivative of order 5
            time: [1, 1] / equations: [u_t = u] | the end must differ from the start
            """)
    void aFaultIsRefusedInTheUsersLetters(String sample, String cause) {
        assertThatThrownBy(() -> box(sample)).isInstanceOf(InputException.class).hasMessageContaining(cause);
    }
}
