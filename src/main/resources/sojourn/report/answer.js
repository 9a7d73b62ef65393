// The answer, in words, for one measure.

const panelOf = (data, measure) => data.measures.find(panel => panel.spread.measure === measure);

/** The best point for the measure on show if it has a goal, and otherwise for the first goal. */
function bestFor(data, panel) {
  const goal = data.goals.find(each => each.column === panel.spread.measure) ?? data.goals[0];
  return goal && {goal, choice: panelOf(data, goal.column)[goal.maximize ? "highest" : "lowest"]};
}

function comparison(value, error, panel, show) {
  const baseline = panel.at_defaults;
  if (baseline == null || value == null) return "";
  if (error > 0 || panel.error_at_defaults > 0) {
    const close = Math.abs(value - baseline) < 2 * Math.hypot(error ?? 0, panel.error_at_defaults ?? 0);
    return ` With the model's defaults it is ${estimate(baseline, panel.error_at_defaults, show)}${close ? "; the two differ by less than their errors" : ""}.`;
  }
  const change = Number(value) - Number(baseline);
  if (change === 0 || !Number.isFinite(change)) return ` With the model's defaults it is ${show(baseline)}.`;
  const share = Number(baseline) === 0 ? "" : ` (${percent(Math.abs(change / baseline))})`;
  return ` That is ${number(Math.abs(change), 3)}${share} ${change > 0 ? "above" : "below"} the ${show(baseline)} of the model's defaults.`;
}

function choicesTable(data, columns) {
  const first = columns[0][1];
  const names = [...new Set(columns.flatMap(([, choice]) => Object.keys(choice.settings)))];
  const setting = (choice, name) => own(choice.settings, name) === undefined ? "default"
    : settingText(name, choice.settings[name]) + (choice.tied.includes(name) ? " (ties with the edge)" : choice.edges.includes(name) ? " (edge)" : "");
  const rows = [
    ...Object.keys(first.labels).map(name => [name, ...columns.map(([, choice]) => title(choice.labels[name])), ""]),
    ...names.map(name => [title(name), ...columns.map(([, choice]) => setting(choice, name)), own(data.defaults, name) == null ? "" : settingText(name, data.defaults[name])]),
  ];
  return table(["", ...columns.map(([heading]) => heading), "Default"], rows);
}

function drivers(data, panel) {
  const weight = each => each.total_order ?? each.first_order ?? each.more.swing ?? 0;
  const top = panel.ranking.filter(each => weight(each) > 0.05 * weight(panel.ranking[0])).slice(0, 3);
  if (top.length === 0) return panel.ranking.length === 0 ? panel.notes[0] : null;
  if (!panel.trusted) return null;
  const effect = {increases: "raises it", decreases: "lowers it", mixed: "no single direction"};
  const phrase = each => {
    const size = data.method === "SWING" ? "a swing of " + number(weight(each), 3) : percent(weight(each)) + " of the variance";
    return `${title(each.parameter)} (${[size, effect[each.direction]].filter(Boolean).join("; ")})`;
  };
  const index = data.method === "SWING" ? "Each swing is the change when that parameter moves alone."
    : top[0].total_order != null ? "These are total indices: each includes the parameter's interactions with the others, so together they may exceed 100%."
    : "These are first-order indices: what each parameter explains alone, without its interactions.";
  return `What matters most to ${title(panel.spread.measure)}: ${list(top.map(phrase))}. ${index}`;
}

function edgeParagraphs(data, choice) {
  const reached = choice.edges.filter(name => !choice.tied.includes(name));
  const swept = data.measures[0].effects.some(each => ["GRID", "ONE_AT_A_TIME"].includes(each.dimension.kind));
  return [
    reached.length > 0 && paragraph(`It lies at the edge of the range of ${list(reached.map(title))}, so a better point may lie beyond.`, "warning"),
    choice.tied.length > 0 && paragraph(`The edge of the range of ${list(choice.tied.map(title))} ties with it, to within rounding, so it is no better than the edge, and a better point may lie beyond.`, "warning"),
    choice.edges.length === 0 && swept && paragraph("It lies inside every swept range."),
  ].filter(Boolean);
}

/** Cautions that apply to every figure on the page. */
const studyCautions = ({study}) => [
  study.simulation && paragraph(`These values are simulated: ${study.simulation}. After \u00b1 comes one standard error.`),
  ...study.warnings.map(text => paragraph(text, "warning")),
  study.missing > 0 && paragraph(`The study is unfinished: it lacks ${count(study.missing, "point")}.`, "warning"),
].filter(Boolean);

/** A fleet's page gives a measure's range and no best point, since that would only pick out the easiest asset. */
function rangeSentence({spread, varies}) {
  const {measure, least, greatest, finite, infinite} = spread, show = valuesOf({spread}, least, varies ? greatest : least);
  if (finite === 0) return infinite > 0 ? `${title(measure)} is infinite throughout.` : `No point has a value for ${title(measure)}.`;
  const range = varies ? `ranges from ${show(least)} to ${show(greatest)}` : `is ${show(least)}`;
  return `Over all the points, ${title(measure)} ${range}${infinite > 0 ? " where it is finite" : ""}.`;
}

function answer(data, panel) {
  const {measure, least, greatest, failed} = panel.spread, show = within(least, panel.varies ? greatest : least, 5);
  const best = bestFor(data, panel), name = title(measure), parts = [];
  const mean = data.draws > 1 ? "mean " : "";
  const at = choice => estimate(choice.measures[measure], own(choice.errors, measure), show);
  if (data.fleet) {
    parts.push(paragraph(rangeSentence(panel)));
  } else if (!panel.highest) {
    parts.push(paragraph(`No point has a value for ${name}.`, "lead"));
  } else if (best?.choice) {
    const {goal, choice} = best, value = choice.measures[measure];
    const superlative = `${goal.maximize ? "highest" : "lowest"} ${mean}${title(goal.column)}`;
    const options = choices.size > 0 ? `, with ${optionPhrases(choice.settings)}` : "";
    const lead = goal.column === measure ? `The ${superlative} is ${at(choice)}${options}.` : `At the point with the ${superlative}${options}, ${mean}${name} is ${at(choice)}.`;
    const today = choices.size > 0 && panel.at_defaults != null ? ` Today's policy has ${optionPhrases(data.defaults)}.` : "";
    parts.push(paragraph(lead + comparison(value, own(choice.errors, measure), panel, show) + today, "lead"), choicesTable(data, [["Best point", choice]]), ...edgeParagraphs(data, choice));
    if (choice.rivals > 0) {
      parts.push(paragraph(`It and ${count(choice.rivals, "other")} differ in ${title(goal.column)} by less than their errors, so the best may be another. More runs would narrow it down.`, "warning"));
    }
  } else {
    const [low, high] = [panel.lowest, panel.highest].map(at);
    const baseline = panel.at_defaults == null ? "" : ` With the model's defaults it is ${estimate(panel.at_defaults, panel.error_at_defaults, show)}.`;
    const flat = low === high || (!panel.varies && panel.spread.infinite === 0);
    parts.push(paragraph((flat ? `${mean}${name} is ${low} throughout.` : `${mean}${name} ranges from ${low} to ${high}.`) + baseline, "lead"));
    if (!flat) parts.push(choicesTable(data, [["At its lowest", panel.lowest], ["At its highest", panel.highest]]));
  }
  if (data.draws > 1 && !data.fleet) parts.push(paragraph(`Each policy, and the defaults, are judged by the mean over the same ${count(data.draws, "draw")}.`));
  const matters = drivers(data, panel);
  if (matters) parts.push(paragraph(matters));
  if (!panel.trusted) parts.push(paragraph(panel.warnings[0], "warning"));
  if (!data.fleet) parts.push(...studyCautions(data));
  if (failed > 0) parts.push(paragraph(`${count(failed, "point")} gave no value for ${name}; the causes are listed below.`, "warning"));
  return element("section", data.fleet ? "" : "answer", ...parts);
}
