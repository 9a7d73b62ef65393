// Named options. In the data a choice's value is the index of an option, which is only ever shown by name.

/** The names of each choice's options; page.js fills it. */
const choices = new Map();

/** A parameter's value, or the name of a choice's option. */
const settingText = (name, value, digits = 6) => !choices.has(name) ? number(value, digits)
  : isolated(choices.get(name)[value]);

/** A setting in a sentence. */
const settingPhrase = (name, value) => !choices.has(name) ? `${title(name)} at ${number(value, 6)}`
  : value == null ? `none of the options of ${title(name)}` : `${title(name)} \u201c${settingText(name, value)}\u201d`;

/** The options among some settings, which are keyed by name. */
const optionPhrases = settings => list([...choices.keys()].map(name => settingPhrase(name, own(settings, name))));

/**
 * A choice's options side by side, as bars from zero.
 * A bar has its `option`, its `value` and that as `text`. It may have the two ends of a `line`, `marks` such as "in use",
 * a `color`, and `more` lines for its tooltip. Each datum holds its coordinates in ticks, and then its value.
 */
function optionChart(id, caption, name, bars) {
  const x = scale([0, ...bars.flatMap(bar => [bar.value, ...(bar.line ?? [])])], false);
  // The categories are indices, so that the library never takes a user's text for a key or a template.
  const side = (position, words, style) => ({type: "category", position, data: bars.map((_, place) => String(place)), inverse: true, axisTick: {show: false}, axisLine: {show: false, onZero: false},
    axisLabel: {color: INK, fontFamily: FONT, interval: 0, formatter: place => words(bars[Number(place)]), ...style}});
  return figure(id, caption, 44 + bars.length * (bars.length > 8 ? 30 : 44), {
    grid: frame({top: 8, bottom: 4, right: 4}),
    xAxis: x.axis,
    yAxis: [side("left", bar => settingText(name, bar.option), {width: Math.min(150, innerWidth / 4), overflow: "break", lineHeight: 14, height: 28, lineOverflow: "truncate"}),
            side("right", bar => [bar.text, bar.marks?.join(" and ")].filter(Boolean).join("\n"), {lineHeight: 14})],
    tooltip: tooltip("item", ({dataIndex}) => [`${title(name)}: ${settingText(name, bars[dataIndex].option)}`, bars[dataIndex].text, ...(bars[dataIndex].more ?? [])]),
    series: [{
      id: "options", type: "custom", encode: {x: 0, y: 1}, data: bars.map((bar, place) => [x.at(bar.value), place, bar.value]),
      renderItem: ({dataIndex}, api) => {
        const bar = bars[dataIndex], at = value => api.coord([x.at(value), dataIndex]), [zero, middle] = at(0), [end] = at(bar.value);
        const box = {type: "rect", shape: {x: Math.min(zero, end), y: middle - 10, width: Math.max(1, Math.abs(end - zero)), height: 20}, style: {fill: bar.color ?? SKY}};
        const line = bar.line && {type: "polyline", shape: {points: bar.line.map(at)}, style: {stroke: INK, lineWidth: 1.5, fill: "none"}};
        return {type: "group", children: [box, line].filter(Boolean)};
      },
    }],
  });
}

const errorLine = (value, error) => error > 0 ? [value - error, value + error] : null;

/** A measure under each option, over all the points. `best` is the best point, if there is one. */
function optionEffectChart(data, {dimension: {name}, curve}, panel, best) {
  const errors = own(panel.error_bars?.by_parameter ?? {}, name) ?? [], banded = curve.some(step => step.count > 1);
  const show = valuesOf(panel, Math.min(...curve.map(step => step.least)), Math.max(...curve.map(step => step.greatest)));
  return optionChart("effect:" + name, `${banded ? "Mean " : ""}${title(panel.spread.measure)} by ${title(name)}`, name, curve.map((step, i) => {
    const option = Math.round(step.x), chosen = best != null && own(best.settings, name) === option;
    return {
      option, value: step.mean, text: estimate(step.mean, errors[i], show), line: errorLine(step.mean, errors[i]), color: chosen ? VERMILION : SKY,
      marks: [chosen && "chosen", own(data.defaults, name) === option && "in use"].filter(Boolean),
      more: banded ? [`from ${show(step.least)} to ${show(step.greatest)}`] : [],
    };
  }));
}

/** One asset's best value of the goal under each option. */
function optionPolicyChart(data, asset, {name}, steps) {
  const i = data.fleet.axes.indexOf(name), values = steps.map(step => step[1]), show = within(Math.min(...values), Math.max(...values));
  return optionChart("policy:" + name, `${data.fleet.axes.length > 1 ? "Best " : ""}${goalTitle(data)} by ${title(name)}`, name, steps.map(([option, value, error]) => ({
    option, value, text: estimate(value, error, show), line: errorLine(value, error), color: asset.policy[i] === option ? VERMILION : SKY,
    marks: [asset.policy[i] === option && "chosen", asset.present[i] === option && "in use"].filter(Boolean),
  })));
}

/** For each choice, a sentence on the options that a fleet's policies take, and on today's. */
function uptakeSentences(data) {
  const {fleet} = data, noun = nounOf(data), MOST = 6;
  return fleet.axes.flatMap((name, axis) => {
    const uses = when => {
      const used = fleet.uptake.filter(each => each.axis === axis && each[when] > 0).sort((a, b) => b[when] - a[when]);
      const phrase = each => (each.option == null ? "none of the options" : `\u201c${settingText(name, each.option)}\u201d`) + (fleet.total.assets > 1 ? ` for ${count(each[when], noun)}` : "");
      return list([...used.slice(0, MOST).map(phrase), ...(used.length > MOST ? [`others for ${count(used.slice(MOST).reduce((sum, each) => sum + each[when], 0))}`] : [])]);
    };
    const [chosen, today] = ["chosen", "today"].map(uses);
    const opening = fleet.budget ? "Under the plan" : fleet.total.assets > 1 ? "Under the best policies" : "Under the best policy";
    return chosen ? [paragraph(`${opening}, ${title(name)} is ${chosen}.${today ? ` Today it is ${today}.` : ""}`)] : [];
  });
}
