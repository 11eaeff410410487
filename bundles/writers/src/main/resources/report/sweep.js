// The page of a sweep: each result against the setting that has the most numbers, with a line for each choice of the others.
heading();
const keys = data.columns.slice(0, data.varied).map((_, c) => c);
const numeric = c => data.rows.every(row => typeof row[c] === "number");
const distinct = c => [...new Set(data.rows.map(row => row[c]))];
const along = keys.filter(c => numeric(c) && distinct(c).length > 1).sort((a, b) => distinct(a).length - distinct(b).length).at(-1) ?? keys.at(-1);
const names = numeric(along) ? undefined : distinct(along).map(String);
const groups = new Map();
for (const row of data.rows) {
  const label = keys.filter(c => c !== along).map(c => `${data.columns[c].split(".").at(-1)} ${show(row[c])}`).join(", ");
  groups.set(label, (groups.get(label) ?? []).concat([row]));
}
const isWide = values => values.every(v => v > 0) && Math.max(...values) >= 30 * Math.min(...values);
// Where two settings are numbers, each case is a dot in their plane.
const stable = data.columns.indexOf("stable");
const plane = keys.filter(c => numeric(c) && distinct(c).length > 1);
if (stable >= 0 && plane.length === 2) {
  const [logX, logY] = plane.map(c => isWide(distinct(c)));
  const [rangeX, rangeY] = plane.map((c, a) => padded(distinct(c).reduce((p, q) => Math.min(p, q)), distinct(c).reduce((p, q) => Math.max(p, q)), [logX, logY][a]));
  const kinds = [["yes", "stable", LINES[0]], ["no", "unstable", LINES[1]], ["", "failed", "#aab"]];
  const draw = u => kinds.forEach(([cell, , fill]) => scatter(u, data.rows.filter(row => row[stable] === cell).map(row => ({x: row[plane[0]], y: row[plane[1]]})), fill, data.rows.length));
  const plot = chart(section("Stability map"), "Where the steady state is stable", ...plane.map(c => data.columns[c]), [{width: 0}], [rangeX, rangeY], {logX, logY, rangeX, rangeY, hooks: {draw: [draw]}});
  const note = add(plot.root.parentNode, "p", "", "note");
  for (const [cell, words, fill] of kinds) if (distinct(stable).includes(cell)) add(note, "b", ` ● ${words} `).style.color = fill;
}
const plots = section("Results");
if (groups.size > 14) add(main, "p", `The plots show the first 14 of ${groups.size} series.`);
data.columns.forEach((name, c) => {
  const values = data.rows.map(row => row[c]).filter(v => typeof v === "number");
  if (c < data.varied || !values.length || plots.children.length >= 24) return;
  const all = [...groups].slice(0, 14).map(([label, rows], k) => ({
    label: label || name, dash: k < LINES.length ? [] : [6, 4], points: {show: rows.length < 60, size: 7}, width: names ? 0 : 1.8,
    x: rows.map(row => names ? names.indexOf(String(row[along])) : row[along]), y: rows.map(row => row[c])}));
  const logY = isWide(values);
  curves(plots, name, data.columns[along], name, all, {names, logX: !names && (isWide(distinct(along)) || (logY && distinct(along).every(v => v > 0))), logY, legend: groups.size > 1});
});
add(main, "h2", "Cases");
if (data.cases > data.rows.length) add(main, "p", `These are ${data.rows.length} of ${data.cases} cases, with the extremes of each result; sweep.csv has them all.`);
table([data.columns, ...data.words]);
document.body.dataset.drawn = document.querySelectorAll("canvas").length;
