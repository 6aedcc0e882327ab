// The collapse by hand: y L^b against (x − x_c) L^a, where a is 1/ν and b is β/ν.
const AGREEING = 3;  // a score below this is as good as noise and small lattices allow
const CLOSE = 10;

function rescaled(curves, xc, a, b) {
  return curves.map(({ size, x, y, error }) => ({
    size,
    x: x.map(value => (value - xc) * size ** a),
    y: y.map(value => value * size ** b),
    error: error.map(value => value * size ** b),
  }));
}

// The mean squared gap between each point and each other curve that passes it, in units of their errors.
function collapseScore(curves) {
  const gaps = [];
  for (const curve of curves) {
    for (const other of curves.filter(other => other !== curve)) {
      curve.x.forEach((x, i) => {
        const next = other.x.findIndex(value => value > x);
        if (next < 1) return;
        const weight = (x - other.x[next - 1]) / (other.x[next] - other.x[next - 1]);
        const there = values => (1 - weight) * values[next - 1] + weight * values[next];
        gaps.push((curve.y[i] - there(other.y)) ** 2 / (curve.error[i] ** 2 + there(other.error) ** 2));
      });
    }
  }
  return gaps.reduce((sum, gap) => sum + gap, 0) / gaps.length;
}

const SYSTEMS = {
  ising: { curves: CURVES.ising, x: "T", y: "|m|" },
  schelling: { curves: Object.values(CURVES.by_radius)[0], x: "T", y: "S" },
};
const bestScores = {};

function chooseSystem() {
  const [low, high] = rangeOf(SYSTEMS[byId("system").value].curves[0].x);
  Object.assign(byId("xc"), { min: low, max: high });
  byId("xc").value = (low + high) / 2;
  showCollapse();
}

function showCollapse() {
  const name = byId("system").value;
  const system = SYSTEMS[name];
  const curves = rescaled(system.curves, valueOf("xc"), valueOf("a"), valueOf("b"));
  const raised = text => `<tspan dy="-6" font-size="11">${text}</tspan>`;
  drawChart(byId("collapse"), {
    xLabel: `(${system.x} − x<tspan dy="3" font-size="11">c</tspan><tspan dy="-3">) L</tspan>${raised("1/ν")}`,
    yLabel: `${system.y} L${raised("β/ν")}`,
    xRange: rangeOf(curves.flatMap(curve => curve.x)),
    yRange: [0, 1.05 * Math.max(...curves.flatMap(curve => curve.y))],
    lines: coloured(curves, byId("collapse-key")),
  });
  const score = collapseScore(curves);
  bestScores[name] = Math.min(score, bestScores[name] ?? Infinity);
  const meaning = score < AGREEING ? "The curves collapse." : score < CLOSE ? "That is close." : "The curves do not collapse.";
  const rounded = value => value.toFixed(value < CLOSE ? 1 : 0);
  byId("score").textContent = Number.isNaN(score)
    ? "There is no score: it needs two sizes whose curves overlap."
    : `Score ${rounded(score)}. ${meaning} Your best is ${rounded(bestScores[name])}.`;
}

byId("system").addEventListener("change", chooseSystem);
for (const id of ["xc", "a", "b"]) byId(id).addEventListener("input", showCollapse);
chooseSystem();
