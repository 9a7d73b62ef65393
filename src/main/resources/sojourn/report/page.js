// Puts the page together, and redraws it when another measure is chosen.

function measureSections(data, panel) {
  const alone = data.method === "SWING";
  const sections = [answer(data, panel)];
  if (panel.ranking.length > 1) {
    sections.push(section("Which parameters matter", paragraph(panel.notes.join(" "), "quiet"),
      ...panel.warnings.map(text => paragraph(text, "warning")), sensitivityChart(panel, alone)));
  }
  if (panel.effects.length > 0) {
    const banded = panel.effects.some(effect => effect.curve.some(step => step.count > 1));
    const isChoice = effect => choices.has(effect.dimension.name), others = `the mean over ${data.study.table ? "the assets and " : ""}the other parameters`;
    const how = alone ? "Each parameter moves alone, with the others at their defaults." : banded && [
      !panel.effects.every(isChoice) && `The line is ${others}; the band runs from the lowest to the highest value.`,
      panel.effects.some(isChoice) && `An option's bar is ${others}${data.goals.length > 0 && !data.fleet ? ", so the chosen option need not have the best bar" : ""}.`,
    ].filter(Boolean).join(" ");
    sections.push(section("The effect of each parameter", how ? paragraph(how, "quiet") : null,
      panel.spread.noise > 0 ? paragraph("The thin bars reach one standard error each way.", "quiet") : null,
      element("div", "charts", ...panel.effects.map(effect => isChoice(effect)
        ? optionEffectChart(data, effect, panel, bestFor(data, panel)?.choice) : effectChart(effect, panel, !alone)))));
  }
  if (panel.heat_map) sections.push(section("The two most important parameters together", heatMapChart(panel, bestFor(data, panel)?.choice)));
  if (panel.histogram) sections.push(section("How the values are spread", histogramChart(panel)));
  return sections;
}

function frontSection({front, goals, study}) {
  const thinned = front.rows.length < front.size ? ` ${count(front.rows.length)} of them are drawn.` : "";
  const flattened = goals.length > 2 ? " The chart shows the first two goals." : "";
  const text = `The Pareto front: the ${count(front.size, "point")} that no other beats on every one of ${list(goals.map(goal => title(goal.column)))}.`;
  return section("The trade-off", paragraph([text + thinned + flattened, ...front.notes].join(" "), "quiet"), frontChart(front, goals, study.simulation != null));
}

const namesSection = () => titles.size > 0 && section("Names in queries and commands", table(["On this page", "Name"], [...titles.keys()].map(name => [title(name), name])));

/** One word of a shell command. */
const word = text => /^[\w./:=@%+,-]+$/.test(text) ? text : "'" + text.replaceAll("'", "'\\''") + "'";

const fileDetails = file => element("details", "", element("summary", "", file.name), element("pre", "", file.text));

function rerunSection({study, omitted}) {
  return section("Running it again",
    element("pre", "", `sojourn sweep ${word(study.files[0].name)} --out ${word(study.directory)}`),
    ...study.files.map((file, i) => Object.assign(fileDetails(file), {open: i === 0})),
    study.table && paragraph("It also needs the table " + study.table + "."),
    omitted.length > 0 ? paragraph(`Not on this page, for its size: ${list(omitted)}. Name one with --measure.`) : null,
    paragraph(`Sojourn ${study.version}. Fingerprint of the study: ${study.fingerprint}`, "quiet"));
}

function showStudy(data) {
  const {study, failures, plant} = data;
  document.title = document.getElementById("title").textContent = study.description || study.model;
  document.getElementById("subtitle").textContent = `${count(study.points, "point")} of the model ${study.model}` + (study.simulation ? ", simulated" : "");
  document.getElementById("study").append(...[
    data.front && frontSection(data),
    data.outcomes && outcomeSection(data.outcomes.figures, data.outcomes.at_best ? "at the best point for " + title(data.goals[0].column) : "at the model's defaults"),
    plant && blockSection(plant, true),
    plant && actorSection(plant, "At the model's defaults: "),
    data.diagram ? section("The model", ...modelSection(data.diagram))
      : !plant && section("The model", paragraph("Its states are not enumerated. Its file is at the end of the page.")),
    section("Failed points", failures.length === 0 ? paragraph("None.") : table(["Points", "Cause"], failures.map(each => [count(each.points), each.cause]))),
    namesSection(),
    rerunSection(data),
  ].filter(Boolean));

  const chooser = document.getElementById("measure"), holder = document.getElementById("panel");
  chooser.append(...data.measures.map(panel => new Option(title(panel.spread.measure), panel.spread.measure)));
  if (data.fleet) {
    // The menu governs only what follows the fleet, so it goes there.
    const whole = study.table ? "All assets and policies together" : "All the points together";
    document.getElementById("fleet").append(...fleetSections(data), section(whole, chooser.parentElement));
  }
  chooser.onchange = () => {
    discardCharts(holder);
    holder.replaceChildren(...measureSections(data, data.measures[chooser.selectedIndex]));
    drawCharts();
  };
  chooser.onchange();
}

function start() {
  const data = JSON.parse(document.getElementById("data").textContent);
  if (data.layout) return showFit(data);
  Object.entries(data.titles).forEach(([name, words]) => titles.set(name, words));
  Object.entries(data.options ?? {}).forEach(([name, options]) => choices.set(name, options));
  (data.study ? showStudy : showModel)(data);
}

start();
