// One asset: its answer in words, its curves and its Pareto front.

/** The goal along one axis. Each datum holds its coordinates in ticks, and then its values. */
function policyChart(data, asset, dimension, steps) {
  const {name, logarithmic} = dimension, i = data.fleet.axes.indexOf(name), goal = goalTitle(data);
  const marks = [
    {id: "best", name: data.fleet.budget ? "The plan" : "Best", symbol: "diamond", symbolSize: 15, color: VERMILION, step: [asset.policy[i], asset.best.value, asset.best.error]},
    {id: "today", name: "Today", symbol: "emptyCircle", symbolSize: 13, color: INK, step: [asset.present[i], asset.current.value, asset.current.error]},
  ].filter(({step}) => Number.isFinite(step[0]) && Number.isFinite(step[1]));
  const all = [...steps, ...marks.map(mark => mark.step)], xs = all.map(step => step[0]), ys = all.map(step => step[1]);
  const wide = spansDecades(ys), logX = logarithmic && Math.min(...xs) > 0, show = within(Math.min(...ys), Math.max(...ys));
  const reach = steps.flatMap(([, value, error]) => error > 0 ? [value - error, value + error] : []).filter(end => end > 0 || !wide);
  const x = scale(xs, logX), y = scale([...ys, ...reach], wide);
  const datum = step => [x.at(step[0]), y.at(step[1]), ...step];
  return figure("policy:" + name, `${goal} by ${title(name)}`, 280, {
    grid: frame(),
    legend: {right: 20, selectedMode: false, itemWidth: 12, itemHeight: 12, data: marks.map(mark => mark.name)},
    xAxis: {...x.axis, ...titled(title(name) + (logX ? " (log scale)" : ""), 26)},
    yAxis: {...y.axis, name: wide ? "log scale" : "", nameTextStyle: {align: "left"}},
    tooltip: tooltip("item", ({seriesName, value}) => [seriesName, `${title(name)}: ${number(value[2])}`, `${goal}: ${estimate(value[3], value[4], show)}`]),
    series: [
      {id: "curve", name: "Tried", type: "line", color: BLUE, symbol: "circle", symbolSize: steps.length > 40 ? 3 : 6, lineStyle: {width: 2.5}, data: steps.map(datum)},
      ...marks.map(({step, ...mark}) => ({...mark, type: "scatter", z: 5, itemStyle: {opacity: 1}, data: [datum(step)]})),
      errorBars(steps.filter(step => step[2] > 0).map(([at, value, error]) => [at, value - error, value + error]), x, y),
    ],
  });
}

function assetSentence(data, asset) {
  const {fleet} = data, goal = goalTitle(data);
  const setting = values => list(fleet.axes.map((name, i) => settingPhrase(name, values[i])));
  if (fleet.axes.length === 0) return `${goal} is ${figureOf(asset.best)}.`;
  const spent = spend => spend?.value == null || fleet.axes.includes(fleet.budget.budget.column) ? "" : ` and ${title(fleet.budget.budget.column)} is ${figureOf(spend)}`;
  const best = `With ${setting(asset.policy)}, ${goal} is ${figureOf(asset.best)}${spent(asset.spend)}.`;
  if (asset.current.value == null || (asset.gain.value === 0 && asset.spend?.value === asset.current_spend)) return best;
  return `${best} Today, with ${setting(asset.present)}, it is ${figureOf(asset.current)}${spent({value: asset.current_spend})}.`;
}

function otherMeasures({fleet, draws}, asset) {
  const values = asset.others.map((value, m) => `${title(fleet.others[m])}: ${figureOf(value) || "no value"}`);
  const policy = fleet.axes.length === 0 ? "" : ` under the ${fleet.budget ? "planned" : "best"} policy`;
  return values.length > 0 && paragraph(`Other measures${policy}${draws > 1 ? ", as means over the draws" : ""}. ${values.join(" \u00b7 ")}`);
}

function assetDetail(data, asset) {
  const {fleet, goals} = data, {charts} = asset, answered = asset.best.value != null;
  const facts = fleet.columns.filter(column => !fleet.naming.includes(column)).map(column => `${title(column)}: ${cellText(cellOf(fleet, asset, column))}`);
  const curves = fleet.curves.flatMap((axis, i) => charts?.curves[i].length > 0 ? [(choices.has(axis.name) ? optionPolicyChart : policyChart)(data, asset, axis, charts.curves[i])] : []);
  const front = charts?.front.length > 0 ? frontChart({columns: fleet.front, rows: charts.front}, goals, data.study.simulation != null) : null;
  const how = [
    curves.length > 0 && fleet.axes.length > 1 && `Each chart has the other settings at their best for that value${fleet.budget ? `, whatever their ${title(fleet.budget.budget.column)}, so the plan's value and today's may differ from it` : fleet.compared ? ", so today's value may differ from it" : ""}.`,
    curves.length > 0 && fleet.conditions.length > 0 && "Only policies that meet the condition are drawn.",
    curves.length > 0 && data.study.simulation && "The thin bars reach one standard error each way.",
    front && "The trade-off shows policies that no other beats on every goal.",
    !charts && Number.isFinite(asset.best.value) && fleet.curves.length > 0 && "The page has no room for its curves.",
  ].filter(Boolean).join(" ");
  return [
    element("h2", "", nameOf(data, asset)),
    facts.length > 0 && paragraph(facts.join(" \u00b7 "), "quiet"),
    answered && paragraph(assetSentence(data, asset)),
    otherMeasures(data, asset),
    ...remarksOn(data, asset).map(([, sentence, warns]) => paragraph(sentence, warns ? "warning" : "")),
    how && paragraph(how, "quiet"),
    element("div", "charts", ...curves, front),
  ].filter(Boolean);
}
