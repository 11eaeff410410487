// The page of a fit: for each series the data with the fitted curve, and what is left between them.
heading();

// The data may repeat a time, which the lines of a chart cannot, so they are drawn over it.
function plotDots(parent, title, yLabel, line, times, values, sigmas) {
  const reach = values.flatMap((y, k) => [y - (sigmas[k] ?? 0), y + (sigmas[k] ?? 0)]).concat(line.y).filter(Number.isFinite);
  const rangeY = padded(reach.reduce((a, b) => Math.min(a, b)), reach.reduce((a, b) => Math.max(a, b)));
  const ends = [data.times[0], data.times.at(-1)].sort((a, b) => a - b);
  const over = u => scatter(u, times.map((t, k) => ({x: t, y: values[k], error: sigmas[k]})), LINES[1]);
  curves(parent, title, "t", yLabel, [line], {rangeX: padded(...ends), rangeY, hooks: {draw: [over]}});
}

for (const {label, curve, times, values, residuals, sigmas} of data.series) {
  const parent = section(label);
  // The curve passes through the fitted values too, where the data lie closer than its own times.
  const fitted = new Map([...data.times.map((t, k) => [t, curve[k]]), ...times.map((t, k) => [t, values[k] - residuals[k]])]);
  plotDots(parent, "The data and the fitted curve", label, {x: [...fitted.keys()], y: [...fitted.values()]}, times, values, sigmas);
  plotDots(parent, "The residuals", "measured − fitted", {x: [data.times[0], data.times.at(-1)], y: [0, 0]}, times, residuals, sigmas);
}
if (data.period > 1) add(main, "p", `The plots show one in ${data.period} of the data; residuals.csv has them all.`, "note");
document.body.dataset.drawn = document.querySelectorAll("canvas").length;
