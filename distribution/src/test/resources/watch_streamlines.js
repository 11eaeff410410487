// Works the controls of a report in three dimensions, and writes down the slopes of the lines that each change draws.
(async () => {
  const slopes = new Set();
  drawStreamlines = (u, lines) => lines.forEach(line => slopes.add(show((line[0].y - line.at(-1).y) / (line.at(-1).x - line[0].x), 2)));
  const [time, y, z, onOff] = document.querySelectorAll("input");
  const move = (input, position) => () => Object.assign(input, {value: position}).oninput();
  const changes = {slopes: move(y, 0), earlier: move(time, 1), higher: move(z, z.max), off: () => onOff.click()};
  const seen = [];
  for (const [name, change] of Object.entries(changes)) {
    slopes.clear();
    change();
    await new Promise(drawn => setTimeout(drawn));
    seen.push(`${name}: ${[...slopes].join() || "none"}`);
  }
  add(main, "p", seen.join("; "));
})();
