// The charts. Colours are Okabe and Ito's, and viridis, which colour-blind readers can tell apart.

const BLUE = "#0072b2", SKY = "#56b4e9", ORANGE = "#e69f00", VERMILION = "#d55e00", INK = "#1d2329";
const VIRIDIS = ["#440154", "#414487", "#2a788e", "#22a884", "#7ad151", "#fde725"];
const FONT = "system-ui, sans-serif";
const undrawn = [];
const resizing = new ResizeObserver(entries => entries.forEach(entry => echarts.getInstanceByDom(entry.target)?.resize()));

/** A captioned chart, drawn by drawCharts once it is in the page and has a width. */
function figure(id, caption, height, option, minWidth = 0) {
  const holder = element("div", "chart");
  Object.assign(holder.style, {height: height + "px", minWidth: minWidth + "px"});
  holder.dataset.chart = id;
  holder.setAttribute("role", "img");
  holder.setAttribute("aria-label", caption);
  const save = element("button", "", "Save image");
  save.onclick = () => {
    const image = echarts.getInstanceByDom(holder).getDataURL({pixelRatio: 2, backgroundColor: "#fff"});
    Object.assign(element("a"), {href: image, download: caption + ".png"}).click();
  };
  undrawn.push([holder, {animation: false, textStyle: {color: INK, fontFamily: FONT}, ...option}]);
  return element("figure", "", element("figcaption", "", element("span", "", caption), save), element("div", "scroll", holder));
}

function drawCharts() {
  for (const [holder, option] of undrawn.splice(0)) {
    echarts.init(holder, null, {devicePixelRatio: 2}).setOption(option);
    resizing.observe(holder);
  }
}

function discardCharts(parent) {
  parent.querySelectorAll(".chart").forEach(holder => {
    resizing.unobserve(holder);
    echarts.dispose(holder);
  });
}

const tooltip = (trigger, lines) => ({
  trigger, confine: true,
  formatter: hit => element("div", "", ...lines(hit).map(line => element("div", "", line))),
});
const titled = (name, gap) => ({name, nameLocation: "middle", nameGap: gap});
const frame = (extra = {}) => ({left: 12, right: 28, top: 32, bottom: 28, containLabel: true, ...extra});

/**
 * An axis for these values. ECharts is given only tick numbers 0, 1, 2, ..., and the labels are
 * written here, so that the axis is as readable around 1e-44 or 0.9999991 as anywhere else.
 * A `leastStep` of 1 keeps the ticks of a count whole.
 */
function scale(values, logarithmic, leastStep = 0) {
  // The steps of an axis near either limit of a double would overflow or vanish.
  const size = Math.max(...values.map(Math.abs)), zoom = size > 1e290 ? 1e-30 : size > 0 && size < 1e-290 ? 1e30 : 1;
  const forward = logarithmic ? Math.log10 : value => value * zoom;
  let low = forward(Math.min(...values)), high = forward(Math.max(...values));
  if (high - low <= 4e-15 * Math.abs(high)) {
    const margin = Math.abs(high) / 100 || 1;
    [low, high] = [low - margin, high + margin];
  }
  const rough = Math.max(leastStep, (high - low) / 7), decade = 10 ** Math.floor(Math.log10(rough));
  const step = logarithmic && rough > 0.03 ? [0.25, 0.5, Math.ceil(rough)].find(size => size >= rough)
    : decade * [1, 2, 5, 10].find(factor => factor * decade >= rough * (1 - 1e-9));
  const first = Math.floor(low / step + 1e-9), last = Math.ceil(high / step - 1e-9);
  const digits = logarithmic && rough > 0.03 ? 2 : Math.min(15, 2 + Math.ceil(Math.log10(Math.max(Math.abs(first), Math.abs(last)) + 1)));
  const label = tick => {
    const value = (first + tick) * step;
    return number(Number((logarithmic ? 10 ** value : value / zoom).toPrecision(digits)), digits);
  };
  return {
    at: value => forward(value) / step - first,
    axis: {type: "value", min: 0, max: last - first, interval: 1, axisLine: {onZero: false},
           axisLabel: {formatter: label, hideOverlap: true, fontFamily: FONT, padding: [0, 2]}, splitLine: {lineStyle: {color: "#e8ebee"}}},
  };
}

const spansDecades = values => Math.min(...values) > 0 && Math.max(...values) > 1000 * Math.min(...values);

/** Writes a measure's values between low and high, with no more digits than a simulation gives. */
const valuesOf = ({spread}, low, high) => spread.noise > 0 ? value => "about " + known(value, spread.noise) : within(low, high);

/** The series of bars, each given as its position and its two ends, on the scales x and y. */
const errorBars = (bars, x, y) => ({
  id: "errors", type: "custom", silent: true, tooltip: {show: false}, z: 3,
  // On a log scale, a bar that reaches below zero ends at the axis.
  data: bars.map(([at, low, high]) => [x.at(at), Math.max(0, y.at(low) || 0), y.at(high)]),
  renderItem: (_, api) => ({
    type: "polyline", style: {stroke: INK, lineWidth: 1.5, fill: "none"},
    shape: {points: [1, 2].map(end => api.coord([api.value(0), api.value(end)]))},
  }),
});

/** A parameter's curve. Each datum holds its coordinates in ticks, and then the values for the tooltip. */
function effectChart(effect, panel, shared) {
  const {logarithmic} = effect.dimension, name = title(effect.dimension.name), measure = title(panel.spread.measure), curve = effect.curve;
  const x = scale(curve.map(step => step.x), logarithmic);
  const extent = (shared ? panel.effects.flatMap(each => each.curve) : curve).flatMap(step => [step.least, step.greatest]);
  const errorsOf = each => panel.error_bars?.by_parameter[each.dimension.name] ?? [];
  const barsOf = each => errorsOf(each).map((error, i) => [each.curve[i].mean - error, each.curve[i].mean + error]);
  const reach = (shared ? panel.effects : [effect]).flatMap(barsOf).flat().filter(end => end > 0 || !spansDecades(extent));
  const y = scale([...extent, ...reach], spansDecades(extent));
  const show = valuesOf(panel, Math.min(...extent), Math.max(...extent));
  const banded = curve.some(step => step.count > 1);
  const mean = {
    id: "mean", type: "line", color: BLUE, symbol: "circle", showSymbol: curve.length <= 25, lineStyle: {width: 2.5},
    data: curve.map(step => [x.at(step.x), y.at(step.mean), step.x, step.mean, step.least, step.greatest]),
  };
  const outline = [...curve.map(step => [step.x, step.least]), ...curve.map(step => [step.x, step.greatest]).reverse()];
  const area = {
    type: "custom", silent: true, tooltip: {show: false}, z: 1, data: [[0, 0]],
    renderItem: (_, api) => ({
      type: "polygon", style: {fill: SKY, opacity: 0.28},
      shape: {points: outline.map(([a, b]) => api.coord([x.at(a), y.at(b)]))},
    }),
  };
  const bars = errorBars(barsOf(effect).map((ends, i) => [curve[i].x, ...ends]), x, y);
  return figure("effect:" + effect.dimension.name, `${measure} by ${name}`, 260, {
    grid: frame(),
    xAxis: {...x.axis, ...titled(name + (logarithmic ? " (log scale)" : ""), 26)},
    yAxis: {...y.axis, name: measure + (spansDecades(extent) ? " (log scale)" : ""), nameTextStyle: {align: "left"}},
    tooltip: tooltip("axis", hits => {
      const {dataIndex} = hits.find(hit => hit.seriesId === "mean") ?? {dataIndex: 0}, step = curve[dataIndex];
      return [`${name} = ${number(step.x)}`, `${measure}: ${estimate(step.mean, errorsOf(effect)[dataIndex], show)}`,
              ...(banded ? [`from ${show(step.least)} to ${show(step.greatest)}`] : [])];
    }),
    series: [mean, banded && area, panel.spread.noise > 0 && bars].filter(Boolean),
  });
}

function sensitivityChart(panel, swings) {
  const ranking = panel.ranking;
  const widest = ranking[0].more.swing || 1;
  const show = swings ? value => number(value, 3) : percent;
  const bars = (id, name, color, of) => ({
    id, name, color, type: "bar", barGap: "10%", barMaxWidth: 16,
    data: ranking.map((each, place) => [Math.max(0, of(each) ?? 0) / (swings ? widest : 1), place, of(each)]),
    label: {show: true, position: "right", color: INK, formatter: hit => hit.value[2] == null ? "" : show(hit.value[2])},
  });
  const series = swings ? [bars("swing", "Swing", BLUE, each => each.more.swing)]
    : [bars("first_order", "Alone (first order)", BLUE, each => each.first_order)];
  if (ranking[0].total_order != null) series.push(bars("total_order", "With interactions (total)", ORANGE, each => each.total_order));
  const caption = swings ? "Swing of " : "Share of the variance of ";
  return figure("sensitivity", caption + title(panel.spread.measure), 50 + ranking.length * (14 + 16 * series.length), {
    grid: frame({right: 60, bottom: 4}),
    legend: {left: 0, selectedMode: false},
    xAxis: {type: "value", show: false, min: 0, max: "dataMax"},
    // The categories are indices, so that the library never takes a user's text for a key or a template.
    yAxis: {type: "category", data: ranking.map((_, place) => String(place)), inverse: true, axisTick: {show: false},
            axisLabel: {color: INK, fontFamily: FONT, width: Math.min(240, innerWidth / 3), overflow: "truncate", formatter: place => title(ranking[Number(place)].parameter)}},
    tooltip: tooltip("item", hit => [title(ranking[hit.dataIndex].parameter), `${hit.seriesName}: ${show(hit.value[2])}`, "Direction: " + ranking[hit.dataIndex].direction]),
    series,
  });
}

/** The bins of one side of a heat map, in ascending order of their values. */
function sides(cells, index, side, name) {
  const ranges = new Map();
  for (const cell of cells) {
    const [low, high] = ranges.get(cell[index]) ?? cell[side];
    ranges.set(cell[index], [Math.min(low, cell[side][0]), Math.max(high, cell[side][1])]);
  }
  const bins = [...ranges].sort((a, b) => a[1][0] - b[1][0]);
  const show = within(bins[0][1][0], bins.at(-1)[1][1], 3);
  return {
    place: key => bins.findIndex(bin => bin[0] === key),
    holding: value => bins.findIndex(([, [low, high]]) => low <= value && value <= high),
    labels: bins.map(([, [low, high]]) => low === high ? settingText(name, low, 5) : show((low + high) / 2)),
    describe: place => [...new Set(bins[place][1].map(end => settingText(name, end, 5)))].join(" to "),
  };
}

function heatMapChart(panel, best) {
  const map = panel.heat_map, measure = title(panel.spread.measure);
  const x = sides(map.cells, "i", "x", map.x), y = sides(map.cells, "j", "y", map.y);
  const cells = map.cells.filter(cell => cell.mean != null), means = cells.map(cell => cell.mean);
  const low = Math.min(...means), high = Math.max(...means), show = valuesOf(panel, low, high);
  const shade = spansDecades(means) ? Math.log : value => value / 2;
  const series = [{
    id: "cells", type: "heatmap", progressive: 0,
    data: cells.map(cell => [x.place(cell.i), y.place(cell.j), (shade(cell.mean) - shade(low)) / (shade(high) - shade(low) || 1), cell.mean]),
  }];
  const mark = best && [x.holding(own(best.settings, map.x)), y.holding(own(best.settings, map.y))];
  const marked = mark?.every(place => place >= 0);
  if (marked) {
    series.push({id: "best", type: "scatter", symbol: "diamond", symbolSize: 16, silent: true, data: [mark],
                 itemStyle: {color: "#fff", borderColor: "#000", borderWidth: 2, opacity: 1}});
  }
  const axis = (side, name) => ({type: "category", data: side.labels.map((_, place) => String(place)),
                         axisLabel: {formatter: place => side.labels[Number(place)], interval: Math.floor(side.labels.length / 14), hideOverlap: true,
                                     ...(choices.has(name) && {interval: 0, width: Math.min(150, innerWidth / 4), overflow: "truncate"})},
                         axisTick: {alignWithLabel: true}});
  return figure("heat", `Mean ${measure} by ${title(map.x)} and ${title(map.y)}` + (marked ? "; \u25c7 is the best point" : ""), 420, {
    grid: frame({bottom: 72}),
    xAxis: {...axis(x, map.x), ...titled(title(map.x), 28)},
    yAxis: {...axis(y, map.y), name: title(map.y), nameTextStyle: {align: "left"}},
    visualMap: {min: 0, max: 1, dimension: 2, seriesIndex: 0, orient: "horizontal", left: "center", bottom: 0, hoverLink: false,
                itemWidth: 12, itemHeight: 140, text: [show(high), show(low)], inRange: {color: VIRIDIS}},
    tooltip: tooltip("item", hit => [`${title(map.x)}: ${x.describe(hit.value[0])}`, `${title(map.y)}: ${y.describe(hit.value[1])}`, `${measure}: ${show(hit.value[3])}`]),
    series,
  });
}

function histogramChart(panel) {
  const {least, greatest, finite} = panel.spread, measure = title(panel.spread.measure), {counts, logarithmic} = panel.histogram;
  const x = scale([least, greatest], logarithmic), show = within(least, greatest);
  const edge = bin => logarithmic ? least ** (1 - bin / counts.length) * greatest ** (bin / counts.length)
    : least * (1 - bin / counts.length) + greatest * (bin / counts.length);
  return figure("histogram", "Distribution of " + measure, 280, {
    grid: frame(),
    xAxis: {...x.axis, ...titled(measure + (logarithmic ? " (log scale)" : ""), 26)},
    yAxis: {type: "value", name: "points", minInterval: 1, splitLine: x.axis.splitLine},
    tooltip: tooltip("item", hit => [`${show(edge(hit.dataIndex))} to ${show(edge(hit.dataIndex + 1))}`, `${count(hit.value[2], "point")} (${percent(hit.value[2] / finite)})`]),
    series: [{
      id: "counts", type: "custom", encode: {x: [0, 1], y: 2},
      data: counts.map((points, bin) => [x.at(edge(bin)), x.at(edge(bin + 1)), points]),
      renderItem: (_, api) => {
        const [left, top] = api.coord([api.value(0), api.value(2)]), [right, bottom] = api.coord([api.value(1), 0]);
        return {type: "rect", shape: {x: left, y: top, width: Math.max(1, right - left - 1), height: bottom - top}, style: {fill: BLUE}};
      },
    }],
  });
}

function frontChart(front, goals, simulated) {
  const rows = front.rows.filter(row => Number.isFinite(row[0]) && Number.isFinite(row[1]));
  if (rows.length === 0) return paragraph("Every point of the front has an infinite value.");
  const [x, y] = [1, 0].map(goal => {
    const values = rows.map(row => row[goal]), logarithmic = spansDecades(values);
    const name = `${title(goals[goal].column)} (${goals[goal].maximize ? "higher" : "lower"} is better${logarithmic ? ", log scale" : ""})`;
    return {...scale(values, logarithmic), name};
  });
  const errorColumn = i => i < goals.length && simulated ? front.columns.length - goals.length + i : -1;
  const lines = row => front.columns.slice(0, simulated ? -goals.length : undefined)
    .map((column, i) => `${title(column)}: ${estimate(row[i], row[errorColumn(i)], value => settingText(column, value))}`);
  return figure("front", `${title(goals[0].column)} against ${title(goals[1].column)}`, 340, {
    grid: frame(),
    xAxis: {...x.axis, ...titled(x.name, 26)},
    yAxis: {...y.axis, name: y.name, nameTextStyle: {align: "left"}},
    tooltip: tooltip("item", hit => lines(rows[hit.dataIndex])),
    series: [{id: "front", type: "scatter", color: VERMILION, symbolSize: rows.length > 200 ? 5 : 8,
              data: rows.map(row => [x.at(row[1]), y.at(row[0]), row[1], row[0]])}],
  });
}
