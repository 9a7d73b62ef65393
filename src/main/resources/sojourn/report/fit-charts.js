// The charts of a fit. A share failed arrives as its cumulative hazard H = -ln(1 - F).

/** The share failed, with more digits where it nears 100%. */
const failedBy = hazard => hazard == null ? "" : number(-100 * Math.expm1(-hazard), 3 + Math.min(6, Math.max(0, Math.floor(hazard / Math.LN10) - 1))) + "%";

/** The shares that a paper may mark, the most wanted first. */
const MARKED_SHARES = [0.1, 0.5, 0.9, 0.01, 0.99, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 0.9999, 0.999, 0.05, 0.02, 0.2, 0.3, 0.7, 0.005, 0.002];

/** The height of H on Weibull paper, or on lognormal paper by a table of normal scores at even steps of ln H. */
function paperHeight(hazard, normal) {
  if (!normal) return Math.log(hazard);
  const place = (Math.log(hazard) - normal.first) / normal.step, i = Math.max(0, Math.min(normal.scores.length - 2, Math.floor(place)));
  return Number.isFinite(place) ? normal.scores[i] + (place - i) * (normal.scores[i + 1] - normal.scores[i]) : place;
}

/** An axis from low to high. Its marks, each a place and a label, are uneven, so `ruling` draws them. */
const ruled = (low, high, marks) => ({
  low, high, marks: marks.filter(([place]) => place >= low && place <= high),
  axis: {type: "value", min: low, max: high, axisLine: {onZero: false}, axisTick: {show: false}, splitLine: {show: false}, axisLabel: {show: false}},
});

function ageAxis(low, high) {
  const decades = high - low, marks = [];
  const factors = decades > 3.5 ? [1] : decades > 1.2 ? [1, 2, 5] : decades > 0.2 ? [1, 1.5, 2, 3, 4, 5, 7] : Array.from({length: 90}, (_, i) => 1 + i / 10);
  for (let power = Math.floor(low); power <= high; power += Math.ceil(decades / 10)) {
    marks.push(...factors.map(factor => [power + Math.log10(factor), number(factor * 10 ** power, 3)]));
  }
  return ruled(low, high, marks);
}

function shareAxis(low, high, height) {
  const marks = [];
  for (const share of MARKED_SHARES) {
    const place = height(-Math.log1p(-share));
    if (marks.every(([other]) => Math.abs(other - place) > (high - low) / 16)) marks.push([place, number(100 * share, 4) + "%"]);
  }
  return ruled(low, high, marks);
}

/** A series that draws one shape, from a function that turns values into pixels. */
const drawn = (z, shape) => ({type: "custom", silent: true, clip: true, tooltip: {show: false}, z, data: [[0, 0]], renderItem: (_, api) => shape(api.coord)});

/** The band between two bounds, each row giving its place and its ends. */
const boundsBand = rows => ({...drawn(1, at => ({
  type: "polygon", style: {fill: SKY, opacity: 0.28},
  shape: {points: [...rows.map(([x, low]) => [x, low]), ...rows.map(([x, , high]) => [x, high]).reverse()].map(point => at(point))},
})), id: "bounds"});

const ruling = (x, y) => ({...drawn(0, at => {
  const rule = (...ends) => ({type: "polyline", shape: {points: ends.map(end => at(end))}, style: {stroke: "#e8ebee", fill: "none"}});
  const label = (text, [left, top], align, verticalAlign) => ({type: "text", x: left, y: top, style: {text, align, verticalAlign, padding: 5, fill: INK, font: "12px " + FONT}});
  let free = -Infinity;
  const fitting = x.marks.filter(([place, text]) => {
    const middle = at([place, y.low])[0], half = 4 * text.length + 3, fits = middle - half >= free;
    if (fits) free = middle + half;
    return fits;
  });
  return {type: "group", children: [
    ...fitting.flatMap(([place, text]) => [rule([place, y.low], [place, y.high]), label(text, at([place, y.low]), "center", "top")]),
    ...y.marks.flatMap(([place, text]) => [rule([x.low, place], [x.high, place]), label(text, at([x.low, place]), "right", "middle")]),
  ]};
}), clip: false});

const dotsAndLine = (dots, line) => ({left: 0, selectedMode: false, data: [dots, {name: line, itemStyle: {opacity: 0}}]});

function withValues(chart, headings, rows) {
  chart.append(element("details", "", element("summary", "", "Its values"), table(headings, rows)));
  return chart;
}

/** The probability plot of one law, or null if no point has a place on the paper. */
function probabilityChart(id, caption, plot, data) {
  const height = hazard => paperHeight(Number(hazard ?? NaN), plot.lognormal && data.normal_paper);
  const dots = plot.dots.filter(dot => dot.age > 0 && Number.isFinite(height(dot.plotted)));
  if (dots.length === 0) return null;
  const bounds = dots.map(dot => [Math.log10(dot.age), height(dot.seen.low), height(dot.seen.high)]).filter(row => row.every(Number.isFinite));
  const heights = dots.map(dot => height(dot.plotted)), margin = plot.lognormal ? 0.5 : 0.8;
  const x = ageAxis(Math.log10(plot.line[0][0]), Math.log10(plot.line.at(-1)[0]));
  const y = shareAxis(Math.min(...heights) - margin, Math.max(...heights) + margin / 2, height);
  const across = plot.residuals ? "Cox\u2013Snell residual" : "Age" + (data.unit ? ", in " + data.unit : "");
  const cells = dot => [number(dot.age, 4), failedBy(dot.seen.value), failedBy(dot.seen.low), failedBy(dot.seen.high), failedBy(dot.fitted)];
  const seenName = plot.intervals ? "Records (Turnbull)" : "Records (Kaplan\u2013Meier)";
  const chart = figure(id, caption, 360, {
    grid: {left: 62, right: 28, top: 56, bottom: 46},
    legend: dotsAndLine(seenName, "Fitted"),
    xAxis: {...x.axis, ...titled(across + " (log scale)", 26)},
    yAxis: {...y.axis, name: "Share failed", nameGap: 12},
    tooltip: tooltip("item", hit => {
      const [age, seen, low, high, fitted] = cells(dots[hit.dataIndex]);
      return [`${across}: ${age}`, `Records: ${seen}` + (low && ` (${low} to ${high})`), `Fitted: ${fitted}`];
    }),
    series: [
      {id: "seen", name: seenName, type: "scatter", color: BLUE, z: 3, symbolSize: dots.length > 60 ? 5 : 7,
       data: dots.map((dot, i) => [Math.log10(dot.age), heights[i], dot.age, dot.plotted])},
      {id: "fitted", name: "Fitted", type: "line", color: VERMILION, symbol: "none", silent: true, lineStyle: {width: 2},
       data: plot.line.map(([age, hazard]) => [Math.log10(age), height(hazard)]).filter(point => Number.isFinite(point[1]))},
      bounds.length === 1 ? boundsBand([-1, 1].map(side => [bounds[0][0] + side * (x.high - x.low) / 80, ...bounds[0].slice(1)])) : boundsBand(bounds),
      ruling(x, y),
    ],
  });
  return withValues(chart, [across, "Failed", "Low", "High", "Fitted"], plot.dots.map(cells));
}

function meanCountChart(id, {levels, rate}, unit) {
  const end = levels.at(-1).time, bounded = levels.filter(level => level.mean.high != null);
  const x = scale([0, end || 1]), y = scale([0, ...levels.map(level => level.mean.high ?? level.mean.value), Number.isFinite(rate) ? rate * end : 0]);
  const across = "Running time on record" + (unit ? ", in " + unit : "");
  const cells = ({time, units, mean}) => [number(time, 4), count(units), ...[mean.value, mean.low, mean.high].map(value => value == null ? "" : number(value, 3))];
  const chart = figure(id, "Mean cumulative failures of a unit", 320, {
    grid: frame({top: 40}),
    legend: dotsAndLine("Records (Nelson)", "A constant rate"),
    xAxis: {...x.axis, ...titled(across, 26)},
    yAxis: y.axis,
    tooltip: tooltip("item", hit => {
      const [time, units, mean, low, high] = cells(levels[hit.dataIndex]);
      return [`${across}: ${time}`, `Failures: ${mean}` + (low && ` (${low} to ${high})`), `Units watched: ${units}`];
    }),
    series: [
      {id: "seen", name: "Records (Nelson)", type: "scatter", color: BLUE, z: 3, symbolSize: levels.length > 60 ? 5 : 7,
       data: levels.map(({time, mean}) => [x.at(time), y.at(mean.value), time, mean.value])},
      {id: "steady", name: "A constant rate", type: "line", color: INK, symbol: "none", silent: true, lineStyle: {width: 1, type: "dashed"},
       data: [0, end].map(time => [x.at(time), y.at(rate * time)])},
      boundsBand(bounded.map(({time, mean}) => [x.at(time), y.at(mean.low), y.at(mean.high)])),
    ],
  });
  return withValues(chart, [across, "Units", "Failures", "Low", "High"], levels.map(cells));
}

const moveName = move => `${isolated(move.from)} \u2192 ${isolated(move.to)}` + (move.stay ? `, ${move.stay}` : "");

function movesChart(id, caption, moves) {
  const show = value => number(value, 3), charted = moves.slice(0, 30);
  const bars = (key, name, color) => ({
    id: key, name, color, type: "bar", barGap: "10%", barMaxWidth: 14, data: charted.map((move, place) => [move[key], place]),
    label: {show: true, position: "right", color: INK, formatter: hit => show(hit.value[0])},
  });
  const chart = figure(id, caption, 50 + 42 * charted.length, {
    grid: frame({right: 60, bottom: 4}),
    legend: {left: 0, selectedMode: false},
    xAxis: {type: "value", show: false, min: 0, max: "dataMax"},
    yAxis: {type: "category", data: charted.map((_, place) => String(place)), inverse: true, axisTick: {show: false},
            axisLabel: {color: INK, fontFamily: FONT, width: Math.min(240, innerWidth / 3), overflow: "truncate", formatter: place => moveName(charted[Number(place)])}},
    tooltip: tooltip("item", hit => [moveName(charted[hit.dataIndex]), `${hit.seriesName}: ${show(hit.value[0])}`]),
    series: [bars("observed", "Observed", BLUE), bars("expected", "Expected", VERMILION)],
  });
  return withValues(chart, ["Move", "Observed", "Expected"], moves.map(move => [moveName(move), show(move.observed), show(move.expected)]));
}
