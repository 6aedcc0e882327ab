// The live lattice, its controls and its two charts.
const SITE_COLOURS = [[255, 255, 255], [0, 114, 178], [230, 159, 0]];
const NOW = "#d55e00";
const MOST_POINTS = 400;  // of S against time; a longer history is thinned

let lattice, survey;
let segregations;  // S at each step of this run
let isFromMix;  // whether this run began with a random mix, like those of the curves
let isPlaying = false;
let lastStepAt = 0;
let endings = [];  // the (T, S) at which earlier runs with these settings came to rest

function reset() {
  lattice = Lattice.mixed(valueOf("size"), valueOf("density"), valueOf("mix"));
  begin(true);
}

// Start a new history from the lattice as it stands.
function begin(fromMix) {
  isFromMix = fromMix;
  segregations = [];
  look();
}

function step() {
  if (survey.unsatisfied.length === 0) return;
  lattice.move(survey.unsatisfied);
  look();
}

function look() {
  survey = lattice.survey(valueOf("tolerance"), valueOf("radius"));
  segregations.push(survey.segregation);
  const movers = survey.unsatisfied.length;
  if (movers === 0 && isFromMix) endings.push([valueOf("tolerance"), survey.segregation]);
  const state = movers === 0 ? "everyone is satisfied" : `${movers.toLocaleString("en")} unsatisfied`;
  const segregation = printed(survey.segregation.toFixed(2).replace("-0.00", "0.00"));
  // A screen reader is spared the steps in between.
  byId("status").setAttribute("aria-live", isPlaying && movers > 0 ? "off" : "polite");
  byId("status").textContent = `Step ${segregations.length - 1}: S = ${segregation}, ${state}.`;
  drawLattice();
  drawHistory();
  drawCurves();
}

function drawLattice() {
  const canvas = byId("lattice");
  if (canvas.width !== lattice.size) canvas.width = canvas.height = lattice.size;
  const image = new ImageData(lattice.size, lattice.size);
  image.data.fill(255);
  lattice.cells.forEach((group, site) => image.data.set(SITE_COLOURS[group], 4 * site));
  canvas.getContext("2d").putImageData(image, 0, 0);
}

function drawHistory() {
  const last = segregations.length - 1;
  const stride = Math.ceil(segregations.length / MOST_POINTS);
  const steps = Array.from({ length: Math.ceil(last / stride) }, (_, i) => i * stride).concat(last);
  drawChart(byId("history"), {
    xLabel: "Step",
    yLabel: "Segregation S",
    xRange: [0, Math.max(10, last)],
    yRange: [-0.05, 1],
    lines: [
      { x: steps, y: steps.map(step => segregations[step]), colour: "#1c2128" },
      { x: [last], y: [segregations[last]], colour: NOW, dots: 5 },
    ],
  });
}

function drawCurves() {
  const tolerance = valueOf("tolerance");
  const curves = CURVES.by_radius[valueOf("radius")] ?? [];
  const xRange = rangeOf([tolerance, ...Object.values(CURVES.by_radius)[0][0].x]);
  const ended = endings.filter(([x]) => xRange[0] <= x && x <= xRange[1]);
  drawChart(byId("curves"), {
    xLabel: "Tolerance T",
    yLabel: "Segregation S",
    xRange,
    yRange: [-0.05, 1],
    lines: [
      { x: [tolerance, tolerance], y: [-0.05, 1], colour: "#dde1e6" },
      ...coloured(curves, byId("curves-key")),
      { x: ended.map(([x]) => x), y: ended.map(([, y]) => y), colour: "#1c2128", dots: 2.5 },
      { x: [tolerance], y: [survey.segregation], colour: NOW, dots: 6 },
    ],
  });
  const isAlike = valueOf("density") / 100 === CURVES.density && valueOf("mix") / 100 === CURVES.fraction_a;
  byId("other-town").hidden = isAlike;
}

function onFrame(now) {
  // The 4 ms keep a frame that comes a little early from being passed over.
  if (isPlaying && now - lastStepAt >= 1000 / valueOf("speed") - 4) {
    lastStepAt = now;
    step();
  }
  requestAnimationFrame(onFrame);
}

function setPlaying(playing) {
  isPlaying = playing;
  byId("play").textContent = playing ? "Pause" : "Play";
}

byId("play").addEventListener("click", () => setPlaying(!isPlaying));
byId("step").addEventListener("click", () => { setPlaying(false); step(); });
byId("reset").addEventListener("click", reset);
for (const id of ["tolerance", "radius", "density", "mix", "size"]) {
  byId(id).addEventListener("input", () => {
    if (id !== "tolerance") endings = [];
    const keepsLattice = byId("keep").checked && ["tolerance", "radius"].includes(id);
    if (keepsLattice) begin(false); else reset();
  });
}
reset();
requestAnimationFrame(onFrame);
