// A fleet's plan within one budget: the answer in words, and the curve of what each budget buys.

const limitNoun = ({floor, limit}) => floor ? "floor" : limit > 0 ? "budget" : "limit";

const limitText = limit => limit.toLocaleString("en-US", {maximumSignificantDigits: 15});

const keepsTo = ({floor, limit}, spend) => floor ? spend >= limit : spend <= limit;

/** A total spend, with enough digits that rounding does not carry it across the limit. */
function spendText(budget, spend) {
  const exact = Number(spend.toPrecision(14));
  const texts = [amount(exact), ...[6, 8, 11, 14].map(digits => number(exact, digits))];
  return texts.find(text => keepsTo(budget, Number(text.replaceAll(",", ""))) === keepsTo(budget, exact)) ?? texts.at(-1);
}

/** What divides a plan's sum of the goal: 1, or the number of its assets where the page gives means. */
const planDivisor = fleet => isSummed(fleet) ? 1 : fleet.total.chosen;

/** Today's totals, or null unless every asset of the plan has them. */
const todayOf = ({compared, total}) => compared && total.counted === total.chosen && total.current_spend != null ? {spend: total.current_spend, goal: total.current.value} : null;

function planLead(data) {
  const {fleet} = data, {total} = fleet, {budget, plan} = fleet.budget, goal = goalTitle(data), divisor = planDivisor(fleet);
  const all = count(total.assets, nounOf(data)), whole = total.counted === total.chosen;
  const scope = `${isSummed(fleet) ? "in total" : "on average"} over ${total.chosen < total.assets ? count(total.chosen) + " of " : ""}the ${all}`;
  const opening = `With a ${limitNoun(budget)} of ${limitText(budget.limit)} for ${title(budget.column)}, the plan`;
  const best = figureOf(whole ? total.best : {value: plan.goal}, divisor);
  if (!fleet.compared || !whole) return `${opening} brings ${goal} to ${best} ${scope}.`;
  if (total.gain.value === 0) return `${opening} keeps ${goal} at today's ${best} ${scope}.`;
  return `${opening} ${changeText(data, divisor)} ${scope}, from ${figureOf(total.current, divisor)} to ${best}.`;
}

function spendSentence({fleet}) {
  const {budget, plan} = fleet.budget, today = fleet.total.current_spend, name = title(budget.column);
  const planned = `Under the plan, ${name} totals ${estimate(plan.spend, fleet.total.spend.error, value => spendText(budget, value))}`;
  if (today == null) return planned + ".";
  const change = plan.spend - today, same = Math.abs(change) <= 1e-12 * Math.abs(today);
  const broken = keepsTo(budget, Number(today.toPrecision(14))) ? "" : `, which is ${budget.floor ? "below" : "over"} the ${limitNoun(budget)}`;
  return same ? `${planned}, as it does today.` : `${planned}. That is ${amount(Math.abs(change))} ${change > 0 ? "more" : "less"} than today's ${spendText(budget, today)}${broken}.`;
}

/** What a limit a tenth higher, and one a tenth lower, would do to the goal. */
function nearbySentences(data) {
  const {budget, plan, nearby} = data.fleet.budget, noun = limitNoun(budget), goal = goalTitle(data), divisor = planDivisor(data.fleet);
  return [...nearby].reverse().map(other => {
    const move = `${other.limit > budget.limit ? "Raising" : "Lowering"} the ${noun} by a tenth, to ${limitText(other.limit)},`;
    if (!other.plan) return `${move} would leave no plan that meets it.`;
    const change = other.plan.goal - plan.goal, size = Math.abs(change) / divisor, value = other.plan.goal / divisor, error = data.fleet.total.best.error / divisor;
    if (Math.abs(change) <= Math.max(plan.gap, other.plan.gap, 1e-12 * Math.abs(plan.goal))) return `${move} would leave ${goal} as it is.`;
    return `${move} would ${change > 0 ? "raise" : "lower"} ${goal} by ${error > 0 ? "about " + number(size, 2) : amount(size)}, to ${error > 0 ? "about " + known(value, error) : amount(value)}${isSummed(data.fleet) ? "" : " on average"}.`;
  }).join(" ");
}

function certainty(data) {
  const {budget, plan, proven} = data.fleet.budget, simulated = data.study.simulation != null;
  const rivals = `${simulated ? "On the simulated figures, no" : "No"} other choice among the policies tried that meets the ${limitNoun(budget)}`;
  const margin = `is better in ${goalTitle(data)} by more than ${number(1.05 * plan.gap / planDivisor(data.fleet), 2)}.`;
  if (!proven) return paragraph(`The search stopped at its limit, so this plan may not be the best. ${rivals} ${margin}`, "warning");
  return paragraph(`${rivals} ${plan.gap <= 1e-13 * Math.abs(plan.goal) ? "does better." : margin}`);
}

/** Which assets gain, give something up or are left out. */
function planCounts(data) {
  const {fleet} = data, {total} = fleet, {budget} = fleet.budget, noun = nounOf(data), goal = goalTitle(data), today = todayOf(fleet);
  const names = (some, size, more) => list([...some.map(asset => nameOf(data, asset) + more(asset)), ...(size > some.length ? [`${count(size - some.length)} more`] : [])]);
  const missing = total.assets - total.chosen, unknown = total.chosen - total.counted, narrowed = fleet.conditions.length > 0;
  const outcomes = [[total.improved, "better"], [total.kept, "the same"], [total.worsened, "worse"]].filter(([size]) => size > 0);
  return [
    outcomes.length > 0 && paragraph(`Compared with today, ${goal} is ${list(outcomes.map(([size, how]) => `${how} for ${count(size, noun)}`))}.`),
    total.worsened > 0 && paragraph(`${total.worsened === 1 ? "That one gives" : "Those that do worse give"} something up, for the sake of the whole fleet${narrowed ? " or to meet the condition" : ""}: ${names(fleet.losers, total.worsened, asset => ` (${goal} ${data.goals[0].maximize ? "down" : "up"} ${amount(-asset.gain.value)})`)}.`),
    missing > 0 && paragraph(`The plan leaves out ${count(missing, noun)}, for which no policy tried has a finite ${goal} and ${title(budget.column)}${narrowed ? " and meets the condition" : ""}: ${names(fleet.left_out, missing, () => "")}. No total includes ${missing === 1 ? "it" : "them"}, and nor does the ${limitNoun(budget)}.`, "warning"),
    !fleet.compared && fleet.axes.length > 0 && paragraph("The study does not allow a comparison with today. The notes below say why.", "warning"),
    fleet.compared && unknown > 0 && paragraph(`Today's ${goal} is infinite or unknown for ${count(unknown, noun)} of the plan.`
      + (total.counted > 0 ? ` Over the other ${count(total.counted)}, the plan ${total.gain.value === 0 ? "changes nothing" : changeText(data, isSummed(fleet) ? 1 : total.counted)}.` : ""), "warning"),
    today && total.gain.value < 0 && keepsTo(budget, today.spend) && paragraph(`Today's policies meet the ${limitNoun(budget)} too, and do better than this plan. Some of them were not among those tried${narrowed ? ", or do not meet the condition" : ""}.`, "warning"),
    total.at_edge > 0 && paragraph(`For ${count(total.at_edge, noun)}, the planned policy is at the edge of the range tried, so a wider range may give a better plan.`, "warning"),
  ];
}

function planAnswer(data) {
  const {fleet, draws} = data, {budget, adds} = fleet.budget, name = title(budget.column), noun = limitNoun(budget), nearby = nearbySentences(data);
  const terms = [
    !adds && `The ${noun} applies to the plain sum of each ${nounOf(data)}'s ${name}, which need not be the ${name} of the fleet as a whole.`,
    draws > 1 && budget.column !== data.goals[0].column && !fleet.axes.includes(budget.column) && `The ${noun} applies to the mean of ${name} over the draws, so a single draw may break it.`,
    fleet.total.spend.error > 0 && `The plan is chosen on simulated figures, so its true ${name} may break the ${noun}.`,
  ];
  return [
    paragraph(planLead(data), "lead"), paragraph(spendSentence(data)), nearby && paragraph(nearby), certainty(data), ...uptakeSentences(data), ...planCounts(data),
    ...terms.filter(Boolean).map(text => paragraph(text, "warning")), ...fleetTerms(data), ...studyCautions(data), folded(fleet.notes, "for the analyst"),
  ];
}

/** Each datum holds its coordinates in ticks, and then its spend and its goal. */
function budgetChart(data, points, marks) {
  const {budget} = data.fleet.budget, name = title(budget.column), goal = goalTitle(data), all = [...points, ...marks.map(mark => mark.point)];
  const x = scale(all.map(point => point[0]), false), y = scale(all.map(point => point[1]), false);
  const datum = point => [x.at(point[0]), y.at(point[1]), ...point];
  return figure("budget", `${isSummed(data.fleet) ? "Total" : "Mean"} ${goal} by total ${name}`, 340, {
    grid: frame(),
    legend: {right: 20, selectedMode: false, itemWidth: 12, itemHeight: 12, data: marks.map(mark => mark.name)},
    xAxis: {...x.axis, ...titled("Total " + name, 26)},
    yAxis: {...y.axis, name: `${data.goals[0].maximize ? "higher" : "lower"} is better`, nameTextStyle: {align: "left"}},
    tooltip: tooltip("item", ({seriesName, value}) => [seriesName, `${name}: ${amount(value[2])}`, `${goal}: ${amount(value[3])}`]),
    series: [
      {id: "curve", name: "A best plan", type: "line", color: BLUE, symbol: "circle", symbolSize: points.length > 40 ? 3 : 6, lineStyle: {width: 2.5}, data: points.map(datum)},
      ...marks.map(({point, ...mark}) => ({...mark, type: "scatter", z: 5, itemStyle: {opacity: 1}, data: [datum(point)]})),
    ],
  });
}

function budgetSection(data) {
  const {fleet} = data, {budget, plan, nearby, curve} = fleet.budget, divisor = planDivisor(fleet), today = todayOf(fleet), noun = limitNoun(budget);
  const pointOf = sums => [sums.spend, sums.goal / divisor], points = curve.map(([spend, goal]) => pointOf({spend, goal}));
  const marks = [
    {id: "plan", name: "The plan", symbol: "diamond", symbolSize: 17, color: VERMILION, point: pointOf(plan)},
    today && {id: "today", name: "Today", symbol: "emptyCircle", symbolSize: 13, color: INK, point: pointOf(today)},
  ].filter(Boolean);
  const headings = ["Total " + title(budget.column), (isSummed(fleet) ? "Total " : "Mean ") + goalTitle(data)];
  const row = (name, limit, sums) => [name, limit == null ? "" : limitText(limit),
    ...(sums ? [spendText({...budget, limit: limit ?? budget.limit}, sums.spend), amount(sums.goal / divisor)] : ["No plan", ""])];
  const others = higher => nearby.filter(other => other.limit > budget.limit === higher).map(other => row(higher ? "A tenth higher" : "A tenth lower", other.limit, other.plan));
  const rows = [...(today ? [row("Today", null, today)] : []), ...others(false), row("The plan", budget.limit, plan), ...others(true)];
  return Object.assign(section(budget.floor ? "What each floor allows" : `What each ${noun} buys`,
    paragraph(`The line joins the best plans for different totals of ${title(budget.column)}. Policies come in steps, so a ${noun} between two of them may do less well than the line.`, "quiet"),
    budgetChart(data, points, marks),
    table(["", noun[0].toUpperCase() + noun.slice(1), ...headings], rows),
    element("details", "", element("summary", "", "The curve as a table"), table(headings, points.map(point => point.map(amount))))), {id: "budget"});
}
