// The page of a fit: what was found, and then each group's estimates and checks.

/** More groups than this get a table and a menu. */
const GROUPS_IN_FULL = 4;

/** With fewer failures than this, the page warns that the intervals are rough. */
const FEW_FAILURES = 10;

const rough = (value, digits = 3) => number(Number.isFinite(value) ? Number(value.toPrecision(digits)) : value, digits);

/** A figure and its interval, with enough digits to tell the ends apart. */
function ranged({value, low, high}, unit) {
  const bounded = low != null && low !== high, digits = [3, 4, 5].find(each => !bounded || rough(low, each) !== rough(high, each)) ?? 6;
  return rough(value, digits) + (unit ? " " + unit : "") + (bounded ? ` (${rough(low, digits)} to ${rough(high, digits)})` : "");
}

const groupName = group => isolated(group.label.join(", ")) || "(blank)";

/** The life that a finding is about: that of the only move out of the initial state, if every other move leads back there. */
function mainLife({lives}) {
  const first = lives.find(life => life.from_new);
  return first && lives.every(life => life === first || life.to === first.from) ? first : undefined;
}

/** What the Weibull shape, or its equivalent, says of ageing: in a few words, and then what follows from it. */
function ageing(life) {
  if (life.law === "exponential") return ["Taken to fail at a constant rate", "The exponential law cannot show wear-out."];
  const slopes = life.figures.map(each => each.slope), every = test => slopes.every(test);
  if (every(({low, high}) => low != null && high - low < 1e-4 * low)) return ["The shape was given, not fitted", ""];
  if (every(({low}) => low > 1)) return ["Wears out", "Failure grows likelier with age, so replacing it in time can pay."];
  if (every(({high}) => high != null && high < 1)) return ["Fails early, and does not wear out", "Failure grows less likely with age, so replacing it by age would add failures."];
  if (slopes.some(({low}) => low == null)) return ["Wear-out is not established", "The shape has no interval here; see the estimates."];
  return ["No clear sign of wear-out", "The records allow a constant failure rate, at which replacing it by age gains nothing."];
}

/** A figure of a life, or its range between the covariates that give the shortest and the longest life. */
const lifeFigure = (life, key, unit) => life.figures.length === 1 ? ranged(life.figures[0][key], unit)
  : "from " + life.figures.map(each => ranged(each[key], unit)).join(" to ");

/** Laplace's test in words, to which its figures may be added. */
function trend({laplace, failures}, withFigures) {
  if (laplace == null || failures < 4) return "There are too few failures to test for a trend.";
  const words = laplace > 1.96 ? "Failures are coming more often as time goes on" : laplace < -1.96 ? "Failures are coming less often as time goes on"
    : "There is no clear trend in how often failures come";
  return words + (withFigures ? `: Laplace's statistic is ${laplace.toFixed(2)}, and chance alone keeps it within \u00b11.96 in 19 cases of 20.` : ".");
}

/** The signs that a group's best model may be wrong, which no interval allows for. */
function doubts({fits: [best], mean_count: counts}) {
  const life = mainLife(best), bounded = life?.plot?.dots.filter(dot => dot.age > 0 && dot.seen.low != null) ?? [];
  const outside = bounded.filter(dot => dot.fitted < dot.seen.low || dot.fitted > dot.seen.high).length;
  return [
    outside > Math.max(1, bounded.length / 5) && `The fitted line lies outside the records' band at ${outside} of ${bounded.length} points, so see its plot before relying on it.`,
    life && !life.virtual_ages && counts?.failures >= 4 && Math.abs(counts.laplace) > 1.96
      && "This fit takes a repaired unit to be as good as new, and the trend casts doubt on that. A law can estimate the restoration.",
  ].filter(Boolean);
}

function lifeSentences(life, unit) {
  const slopes = [...new Set(life.figures.map(each => ranged(each.slope)))].join(" to ");
  return [
    (life.from !== "working" || life.to !== "failed") && `Failure here means the move ${moveName(life)}.`,
    ageing(life)[1],
    life.law === "weibull" ? `The Weibull shape is ${slopes}.`
      : life.law !== "exponential" && life.figures.every(each => each.slope.value != null) && `From B10 to B90, the ${life.law} law ages like a Weibull law of shape ${slopes}.`,
    `${life.figures.length > 1 ? "Depending on the covariates, the" : "The"} B10 life, by which 10% of new units fail, is ${lifeFigure(life, "b10", unit)}.`,
    `The mean life is ${lifeFigure(life, "mean", unit)}.`,
    `This rests on ${count(life.failures, "failure")}` + (life.failures < FEW_FAILURES ? ", which is few, so even the intervals are rough." : "."),
    life.law !== "exponential" && life.figures.some(each => each.mean.value > life.oldest) && `No unit on record passed the age of ${rough(life.oldest)}, so the mean life relies on the law beyond the records.`,
  ];
}

function rankingSentence([best, ...others]) {
  const failures = fit => fit.lives.reduce((sum, life) => sum + life.failures, 0);
  if (others.some(each => each.lives.length > 0 && best.lives.length > 0 && failures(each) !== failures(best))) {
    return `These figures are those of ${isolated(best.model)}. The models were fitted to different moves of the records, so their AICs cannot be compared.`;
  }
  const close = others.filter(each => each.aic != null && each.aic - best.aic < 2).map(each => isolated(each.model));
  return others.length > 0 && best.aic != null && `By AIC, ${isolated(best.model)} fits best` + (close.length > 0 ? `, but the records cannot tell it from ${list(close)}.` : ".");
}

/** What was found for a group: a few words, and the sentences behind them. */
function finding(group, unit) {
  const [best] = group.fits, life = mainLife(best), known = best.estimates.filter(each => each.figure.value != null);
  const closing = [life?.failures !== 0 && rankingSentence(group.fits), group.mean_count && trend(group.mean_count)];
  if (known.length === 0 || best.log_likelihood == null) return ["No complete estimate", ["The notes say why.", closing[1]]];
  if (life?.figures.length > 0) return [ageing(life)[0], [...lifeSentences(life, unit), ...closing]];
  const values = known.slice(0, 8).map(each => `${isolated(each.parameter)} is ${ranged(each.figure)}`);
  return [life?.failures === 0 ? "No failures on record" : `${count(known.length, "parameter")} estimated`,
          [`The fit gives: ${list(values)}${known.length > 8 ? ", among others" : ""}.`, ...closing]];
}

function findingParagraphs(group, {by, unit}) {
  const [words, sentences] = finding(group, unit);
  return [paragraph((by.length > 0 ? groupName(group) + ": " : "") + words + ".", "lead"), paragraph(sentences.filter(Boolean).join(" ")),
          ...doubts(group).map(text => paragraph(text, "warning"))];
}

function plotRemarks({plot}) {
  return [
    plot.start > 0 && `The records say nothing of the share failed before ${rough(plot.start)}, so the points start from the fitted law there.`,
    plot.omitted > 0 && `The plot leaves out ${count(plot.omitted, "failure")} at ages when too few units were watched; the fit includes them.`,
    !plot.settled && "Turnbull's estimate had not quite settled, so read the points as approximate.",
  ].filter(Boolean).join(" ");
}

function plotSection(group, id, data) {
  const lives = group.fits.flatMap((fit, f) => fit.lives.filter(life => life.plot).map((life, l) => {
    const about = [group.fits.length > 1 && fit.model !== life.law && isolated(fit.model), fit.lives.length > 1 && moveName(life)].filter(Boolean);
    const name = `The ${life.law === "weibull" ? "Weibull" : life.law} law` + (about.length > 0 ? ` (${about.join(", ")})` : "");
    const chart = probabilityChart(`life:${id}:${f}:${l}`, `${name}, on ${life.plot.lognormal ? "lognormal" : "Weibull"} paper`, life.plot, data);
    chart?.append(paragraph(plotRemarks(life), "quiet"));
    return {...life, chart};
  })).filter(life => life.chart);
  const some = test => lives.some(test);
  const text = [
    "The points come from the records without any law, and the band holds their pointwise 95% bounds. A law fits if its line stays near the points and mostly inside the band.",
    some(life => life.plot.late && !life.plot.residuals) && "A unit counts only from the age at which its record began.",
    some(life => life.plot.residuals) && `The units differ in ${some(life => life.virtual_ages) ? "what their repairs have left of their age" : "their covariates"}, so each ` +
      "life is shown as its Cox\u2013Snell residual: the hazard that the fitted model gives it, summed over that life. If the model is right, these follow the line.",
  ];
  return lives.length > 0 && ["Does the law fit?", paragraph(text.filter(Boolean).join(" "), "quiet"), element("div", "charts", ...lives.map(life => life.chart))];
}

function estimatesParts({fits}) {
  const several = fits.length > 1, cell = value => value == null ? "" : number(value, 4);
  const rows = fits.flatMap(fit => fit.estimates.map(({parameter, figure}) =>
    [...several ? [isolated(fit.model)] : [], isolated(parameter), figure.value == null ? "undetermined" : cell(figure.value), cell(figure.low), cell(figure.high)]));
  const fixed = value => Number.isFinite(value) ? value.toFixed(2) : "none";
  return [
    several && ["Ranking by AIC", paragraph("Lower is better. A gap under 2 means little, and one over 10 rules a model out.", "quiet"),
      table(["Model", "AIC", "Gap", "Log-likelihood"], fits.map(fit => [isolated(fit.model), fixed(fit.aic), fixed((fit.aic ?? NaN) - fits[0].aic), fixed(fit.log_likelihood)]))],
    ["Estimates", table([...several ? ["Model"] : [], "Parameter", "Estimate", "Low (95%)", "High (95%)"], rows),
      several ? null : paragraph(`Log-likelihood: ${fixed(fits[0].log_likelihood)}. AIC: ${fixed(fits[0].aic)}.`, "quiet")],
  ];
}

function groupSections(data, id) {
  const group = data.groups[id], counts = group.mean_count, moved = group.fits.filter(fit => fit.moves.length > 0);
  const notes = group.fits.flatMap(fit => fit.notes.map(note => group.fits.every(other => other.notes.includes(note)) ? note : `${isolated(fit.model)}: ${note}`));
  return [
    plotSection(group, id, data),
    counts?.levels.length > 0 && ["Failures over time",
      paragraph(`${trend(counts, true)} Points that bend upwards mean a rising rate. They cover ${count(counts.units, "unit")}, each from the start of its record` +
        (counts.levels[0].mean.low == null ? "; that is too few for bounds." : ", and the band holds pointwise 95% bounds."), "quiet"),
      meanCountChart("count:" + id, counts, data.unit)],
    moved.length > 0 && ["Moves observed and expected", paragraph("Large differences mean that the model lacks a state, or that a rate is not constant.", "quiet"),
      element("div", "charts", ...moved.map((fit, f) => movesChart(`moves:${id}:${f}`, "Moves under " + isolated(fit.model), fit.moves)))],
    ...estimatesParts(group),
    notes.length > 0 && ["Notes on the fit", ...[...new Set(notes)].map(note => paragraph(note))],
  ].filter(Boolean).map(([heading, ...content]) => section((data.by.length > 0 ? groupName(group) + ": " : "") + heading, ...content));
}

function groupsAnswer(data, choose) {
  const tally = new Map();
  const rows = data.groups.map((group, id) => {
    const [words] = finding(group, data.unit), life = mainLife(group.fits[0]), figure = key => life?.figures.length > 0 ? lifeFigure(life, key) : "";
    tally.set(words, (tally.get(words) ?? 0) + 1);
    return [Object.assign(element("button", "", groupName(group)), {onclick: () => choose(id)}), words + (doubts(group).length > 0 ? "; check its charts" : ""), isolated(group.fits[0].model),
            life ? count(life.failures) : "", figure("b10"), figure("mean")];
  });
  const unit = data.unit ? `, in ${data.unit}` : "";
  const listing = table([isolated(data.by.join(", ")), "Finding", "Model", "Failures", "B10 life" + unit, "Mean life" + unit], rows);
  listing.classList.add("tall");
  listing.firstChild.classList.add("assets");
  return [paragraph([...tally].sort((a, b) => b[1] - a[1]).map(([words, groups]) => `${words}: ${count(groups, "group")}.`).join(" "), "lead"), listing];
}

function showFit(data) {
  const {groups, by, notes} = data, chooser = document.getElementById("measure"), holder = document.getElementById("panel"), many = groups.length > GROUPS_IN_FULL;
  document.title = document.getElementById("title").textContent = "The fit of " + isolated(data.records);
  document.getElementById("subtitle").textContent = `Read as ${data.layout}` + (by.length > 0 ? `, by ${isolated(by.join(", "))}` : "");
  chooser.parentElement.replaceChildren("Group ", chooser);
  chooser.parentElement.remove();
  chooser.append(...groups.map(group => new Option(groupName(group))));
  chooser.onchange = () => {
    discardCharts(holder);
    const id = chooser.selectedIndex;
    holder.replaceChildren(...many ? [...findingParagraphs(groups[id], data), ...groupSections(data, id)] : groups.flatMap((_, each) => groupSections(data, each)));
    drawCharts();
  };
  const choose = id => {
    chooser.selectedIndex = id;
    chooser.onchange();
    chooser.scrollIntoView();
  };
  document.getElementById("fleet").append(...[
    element("section", "answer", ...many ? groupsAnswer(data, choose) : groups.flatMap(group => findingParagraphs(group, data)),
      paragraph("Brackets hold 95% intervals, which take the model to be right." + (data.unit ? "" : " Times are in the unit of the records."), "quiet"),
      data.omitted > 0 ? paragraph(`For its size, this page leaves out the last ${count(data.omitted, "group")}. The command prints them all.`, "warning") : null),
    many && section("One group", chooser.parentElement),
  ].filter(Boolean));
  document.getElementById("study").append(...[
    notes.length > 0 && section("Notes on the records", ...notes.map(note => paragraph(note))),
    paragraph(`Sojourn ${data.version}.`, "quiet"),
  ].filter(Boolean));
  chooser.onchange();
}
