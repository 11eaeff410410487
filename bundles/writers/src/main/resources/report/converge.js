// The page of a convergence study.
heading();
const [fixed, spacing] = data.refine === "time" ? ["points", "step"] : ["step", "mesh width"];
const plots = section("Errors");
function study(title, of) {
  const all = data.rows.map(row => ({label: `${fixed} ${show(row[fixed])}`, x: row.spacings.slice(0, of(row).errors.length), y: of(row).errors, points: {show: true, size: 7}}));
  const {x, y} = all.at(-1);
  if (data.predicted) {
    all.push({label: `predicted slope ${data.predicted}`, x, y: x.map(h => 0.5 * y[0] * (h / x[0]) ** data.predicted), stroke: "#777", dash: [6, 5]});
  }
  curves(plots, title, spacing, "L2 error", all, {logX: true, logY: true, legend: true});
}
study("All unknowns", row => row);
const names = Object.keys(data.rows[0].unknowns);
if (names.length > 1) names.forEach(name => study(name, row => row.unknowns[name]));
add(main, "h2", "Observed orders");
table([[fixed, spacing, "error", "order", ""], ...data.rows.flatMap(row => row.errors.map((error, k) =>
  [k ? "" : show(row[fixed]), show(row.spacings[k]), show(error), k ? show(row.orders[k - 1]) : "", row.rounding[k] ? "lost in rounding" : ""]))]);
document.body.dataset.drawn = document.querySelectorAll("canvas").length;
