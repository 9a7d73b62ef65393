// The page of one model.

/** Notes that a command would print. They are for whoever wrote the model. */
const folded = (notes, about) => notes.length === 0 ? null
  : element("details", "warning", element("summary", "", `${count(notes.length, "note")} ${about}`), ...notes.map(note => paragraph(note)));

function cutSection({content: cuts, reason}) {
  const heading = "Leading cut sets";
  if (!cuts) return section(heading, whyNot("The cut sets cannot be listed", reason));
  const when = cuts.time == null ? "in the long run" : "just before time " + number(cuts.time);
  const text = [
    "A cut set is a smallest combination of failures that takes the system down.", meaningOf(cuts.meaning), cuts.notes[0],
  ];
  const rows = cuts.rows.map(row => [isolated(row.units), count(row.order), number(row.probability, 3)]);
  return section(heading, paragraph(text.join(" "), "quiet"), rows.length > 0 ? table(["Failed together", "Order", "Probability " + when], rows) : null,
    folded(cuts.notes.slice(1), "on the cut sets"));
}

function curveChart(curve) {
  const lines = [["down", "Down", BLUE, curve.down], ["reduced", "Below full output, or down", ORANGE, curve.reduced]].filter(line => line[3]);
  // A long run far above the curve, as with failures that no test finds, would flatten it.
  const peak = Math.max(...lines.flatMap(line => line[3])), isMeanShown = curve.mean != null && curve.mean <= 1.25 * peak;
  const x = scale([0, curve.times.at(-1)]), y = scale([0, Math.max(peak, isMeanShown ? curve.mean : 0) || 1]);
  const series = lines.map(([id, name, color, values]) => ({
    id, name, color, type: "line", showSymbol: false, lineStyle: {width: 2},
    data: values.map((value, i) => [x.at(curve.times[i]), y.at(value), curve.times[i], value]),
  }));
  const mean = isMeanShown && {
    id: "mean", name: curve.long_run ? "Down, in the long run" : "Down, on average", color: INK, type: "line", symbol: "none", lineStyle: {width: 1, type: "dashed"}, tooltip: {show: false},
    data: [0, curve.times.at(-1)].map(time => [x.at(time), y.at(curve.mean)]),
  };
  return figure("unavailability", "Probability of being down", 320, {
    grid: frame({top: 40}),
    legend: {left: 0, selectedMode: false, itemStyle: {opacity: 0}},
    xAxis: {...x.axis, ...titled("Time from the start, in the model's unit", 26)},
    yAxis: y.axis,
    tooltip: tooltip("axis", hits => hits.length === 0 ? [] : [`At ${number(hits[0].value[2])}`, ...hits.map(hit => `${hit.seriesName}: ${number(hit.value[3], 4)}`)]),
    series: [...series, mean].filter(Boolean),
  });
}

function curveSection({content: curve, reason}) {
  const heading = "Unavailability over time";
  if (!curve) return section(heading, whyNot("The curve cannot be computed", reason));
  const text = [
    meaningOf(curve.meaning),
    `Within the time shown, its probability reaches ${number(Math.max(...curve.down), 3)}.`,
    curve.mean != null && `${curve.long_run ? "In the long run" : "Over that time"} it averages ${number(curve.mean, 3)}.`,
    curve.scheduled && "Each tooth marks a test, or other work that is done by the calendar.",
    curve.shortened && "The chart stops early, since more teeth could not be told apart.",
  ];
  return section(heading, paragraph(text.filter(Boolean).join(" "), "quiet"), curveChart(curve));
}

function figuresSection({figures: {measures, simulation, warnings}, plant, settings, notes}) {
  const rows = measures.map(({name, value, error}) => [title(name), value.reason == null ? estimate(value.content, error, number) : "no value"]);
  const causes = new Map();
  measures.filter(each => each.value.reason != null).forEach(({name, value}) => causes.set(value.reason, [...causes.get(value.reason) ?? [], title(name)]));
  const changed = Object.entries(settings).map(([name, value]) => `${title(name)} is ${isolated(value)}`);
  const figures = table(["Measure", "Value"], rows);
  figures.classList.add("figures");
  return element("section", "answer", plant?.actors.content && !simulation ? paragraph(actorSentence(plant.actors.content), "lead") : null, figures,
    changed.length > 0 ? paragraph(`On this page, ${list(changed)}.`) : null,
    simulation && paragraph(`These values are simulated: ${simulation.description}. After \u00b1 comes one standard error.`),
    ...[...causes].map(([reason, names]) => simulation ? paragraph(`No value: ${reason}.`, "warning") : whyNot(list(names) + " cannot be computed", reason)),
    ...warnings.map(text => paragraph(text, "warning")),
    folded(notes, "on the model"));
}

function showModel(data) {
  const {model, plant, diagram, files} = data;
  document.title = document.getElementById("title").textContent = data.description || model;
  document.getElementById("subtitle").textContent = data.description ? "The model " + model : "";
  document.getElementById("measure").parentElement.remove();
  const command = ["sojourn", "report", files[0].name, ...files.slice(1).flatMap(file => ["--properties", file.name]),
    ...Object.entries(data.settings).flatMap(([name, value]) => ["--set", `${name}=${value}`]),
    ...(data.measure == null ? [] : ["--measure", data.measure]), ...data.figures.simulation?.flags ?? [], "--out", "report.html"];
  document.getElementById("panel").append(...[
    figuresSection(data),
    outcomeSection(data.figures),
    plant && blockSection(plant, false),
    plant && actorSection(plant, data.figures.simulation && "Solved exactly, not simulated: "),
    data.cuts && cutSection(data.cuts),
    curveSection(data.curve),
    diagram && (!plant || (!plant.blocks.content && diagram.states.length > 0)) && section("The model", ...modelSection(diagram, false)),
    namesSection(),
    section("Running it again", element("pre", "", command.map(word).join(" ")), ...files.map(fileDetails), paragraph(`Sojourn ${data.version}.`, "quiet")),
  ].filter(Boolean));
  drawCharts();
}
