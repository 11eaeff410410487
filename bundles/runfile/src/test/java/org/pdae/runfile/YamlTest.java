package org.pdae.runfile;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.pdae.api.InputException;
import org.pdae.api.Origin;
import org.pdae.api.Setting;
import org.pdae.expression.ExpressionException;
import org.pdae.expression.Scope;

/** In the samples a slash between spaces ends a line. */
class YamlTest {
    private static String read(String sample) {
        return new YamlReader(sample.replace(" / ", "\n"), new Origin("run.yaml", 1, "", ""))
                .read()
                .plain()
                .toString();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            a: 'Fick’s law'                          | {a=Fick’s law}
            a: ‘Fick’s law’                          | {a=Fick’s law}
            a: ‘Fick's law’ # it’s “so”              | {a=Fick's law}
            a: Fick’s law / b: Stokes’               | {a=Fick’s law, b=Stokes’}
            a: 'Stokes’, again'                      | {a=Stokes’, again}
            a: "the “fast” case, “slow”: not"        | {a=the “fast” case, “slow”: not}
            a: the “fast” / b: “x”                   | {a=the “fast”, b=x}
            a: [“u = 0”, „v = 0“, "w”, ‚z‘]          | {a=[u = 0, v = 0, w, z]}
            {“a”: “b: c”, ‘d’:‘e’}                   | {a=b: c, d=e}
            a: / - “u_t = /   u_xx” / - ‘v = 0’      | {a=[u_t = u_xx, v = 0]}
            a: ’90s data / b: ‘x’                    | {a=’90s data, b=x}
            a: &n “x” / b: *n                        | {a=x, b=x}
            """)
    void curlyQuotesCountAroundATextAndStayWithinIt(String sample, String settings) {
        assertThat(read(sample)).isEqualTo(settings);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            a: &a {p: 1, q: 2} / b: {<<: *a, q: 3}               | b={q=3, p=1}
            a: &a {p: 1, q: 2} / b: /   q: 3 /   <<: *a          | b={q=3, p=1}
            a: &a {p: 1} / c: &c {p: 2, q: 2} / b: {<<: [*a, *c]} | b={p=1, q=2}
            a: &a {p: 1} / c: &c {<<: *a, q: 2} / b: {<<: *c}    | b={q=2, p=1}
            b: {"<<": 1}                                         | b={<<=1}
            """)
    void theMergeKeyFillsInWhatAMapLeavesOut(String sample, String merged) {
        assertThat(read(sample)).endsWith(merged + "}");
    }

    @Test
    void aRuleMayCloseTheFile() {
        assertThat(read("--- / a: 1 / --- / ")).isEqualTo("{a=1}");
        assertThatThrownBy(() -> read("a: 1 / --- / b: 2")).hasMessageContaining("another document");
    }

    @Test
    void anAliasMayStandTwiceInAList() {
        assertThat(read("n: &n 15 / points: [*n, *n] / more: [0,1,*n]"))
                .isEqualTo("{n=15, points=[15, 15], more=[0, 1, 15]}");
    }

    @Test
    void aCommaBeforeThreeDigitsMayMarkThousands() {
        assertThatThrownBy(() -> read("{k: 1,200}")).hasMessageContainingAll("1.200", "for thousands, 1200");
        assertThatThrownBy(() -> Scope.EMPTY.parse("1,200"))
                .isInstanceOfSatisfying(
                        ExpressionException.class, e -> assertThat(e.advice()).contains("1.200", "thousands, 1200"));
    }

    private static Setting bound(String sample) {
        Setting settings = new YamlReader(sample.replace(" / ", "\n"), new Origin("run.yaml", 1, "", "")).read();
        return new YamlRunFiles().bind(settings, warning -> {});
    }

    @Test
    void parametersAndTablesUseEachOther() {
        String tables = "tables: {f: {values: [[0, k], [end, 3*k]]}, g: {values: [[0, 0], [1, 8]]}} / ";
        assertThat(bound(tables + "parameters: {mid: f(1), k: g(0.5), end: 2}")
                        .get("parameters")
                        .get("mid")
                        .number())
                .isEqualTo(8);
        assertThatThrownBy(() -> bound(tables + "parameters: {k: f(1), end: 2}"))
                .hasMessageContaining("f -> k -> f");
    }

    @ParameterizedTest
    @ValueSource(strings = {"a: {<<: 1}", "a: {<<: [[1]]}", "a: {<<: }", "a: &a {<<: *a}"})
    void aMergeOfAnythingButMapsIsRefused(String sample) {
        assertThatThrownBy(() -> read(sample))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("run.yaml:1");
    }
}
