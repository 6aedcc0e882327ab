// Line charts in SVG. A line is { x, y, colour }, and may have `error` bars or `dots` of a radius.
const FRAME = { left: 54, right: 408, top: 10 };
const SIZE_COLOURS = ["#440154", "#31688e", "#1f9e89", "#8fb400"];

function drawChart(svg, { xLabel, yLabel, xRange, yRange, lines }) {
  const { left, right, top } = FRAME;
  const bottom = svg.viewBox.baseVal.height - 42;
  const across = x => (left + (right - left) * (x - xRange[0]) / (xRange[1] - xRange[0])).toFixed(1);
  const up = y => (bottom - (bottom - top) * (y - yRange[0]) / (yRange[1] - yRange[0])).toFixed(1);
  const shapes = [`<path class="axis" d="M${left} ${top}V${bottom}H${right}"/>`];
  for (const tick of ticks(...xRange)) {
    shapes.push(`<path class="axis" d="M${across(tick)} ${bottom}v4"/>`);
    shapes.push(`<text x="${across(tick)}" y="${bottom + 18}">${printed(tick)}</text>`);
  }
  for (const tick of ticks(...yRange)) {
    shapes.push(`<path class="axis" d="M${left} ${up(tick)}h-4"/>`);
    shapes.push(`<text class="left" x="${left - 7}" y="${up(tick)}" dy="4">${printed(tick)}</text>`);
  }
  shapes.push(`<text x="${(left + right) / 2}" y="${bottom + 37}">${xLabel}</text>`);
  shapes.push(`<text transform="translate(13 ${(top + bottom) / 2}) rotate(-90)">${yLabel}</text>`);
  for (const { x, y, colour, error, dots } of lines) {
    const points = x.map((_, i) => `${across(x[i])} ${up(y[i])}`);
    // A stroke of no length with round ends is a dot.
    const path = dots ? points.map(point => `M${point}h0`).join("") : `M${points.join("L")}`;
    shapes.push(`<path d="${path}" stroke="${colour}" stroke-width="${dots ? 2 * dots : 1.8}"/>`);
    if (error) {
      const bars = x.map((_, i) => `M${across(x[i])} ${up(y[i] - error[i])}V${up(y[i] + error[i])}`);
      shapes.push(`<path d="${bars.join("")}" stroke="${colour}" stroke-width="0.8"/>`);
    }
  }
  svg.innerHTML = shapes.join("");
}

// Round numbers in a range, at most six.
function ticks(low, high) {
  const power = 10 ** Math.floor(Math.log10((high - low) / 5));
  const step = [1, 2, 5, 10].map(factor => factor * power).find(step => (high - low) / step < 5.9);
  const first = Math.ceil(low / step - 1e-9);
  const count = Math.floor(high / step + 1e-9) - first + 1;
  return Array.from({ length: count }, (_, i) => Number(((first + i) * step).toPrecision(10)));
}

function printed(number) {
  return String(number).replace("-", "−");
}

function rangeOf(numbers) {
  return [Math.min(...numbers), Math.max(...numbers)];
}

// The curves, each with the colour of its size. Their key is written into an element.
function coloured(curves, key) {
  const lines = curves.map((curve, i) => ({ ...curve, colour: SIZE_COLOURS[i % SIZE_COLOURS.length] }));
  key.innerHTML = lines.map(line => `<span style="--colour: ${line.colour}">L = ${line.size}</span>`).join("");
  return lines;
}
