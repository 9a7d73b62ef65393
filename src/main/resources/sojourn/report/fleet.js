// The fleet's answer in words, and its subtotals.

/** Formats a value of the goal. From 1,000 up it is written as a whole number, as in accounts. */
const amount = value => Math.abs(value) >= 1000 && Math.abs(value) < 1e15 ? Math.round(value).toLocaleString("en-US") : number(value, 4);

const figureOf = ({value, error}, divisor = 1) => value == null ? "" : estimate(Number(value) / divisor, error / divisor, amount);

const cellText = cell => typeof cell === "number" ? number(cell, 6) : isolated(cell);

const named = (column, cell) => typeof cell === "number" || choices.has(column) ? `${title(column)} ${cellText(cell)}` : cellText(cell);

/** The word for a row of the fleet: "case" if there is no table or --by names an axis, and otherwise "asset". */
const nounOf = ({fleet, study}) => study.table && fleet.held.length === 0 ? "asset" : "case";

const isPercentile = ({statistic}) => statistic != null && statistic !== "mean";

/** Whether totals are given as sums. If not, they are means over the assets. */
const isSummed = fleet => fleet.adds && !isPercentile(fleet);

/** The gain as a share of today's value, where that means something. */
const shareOf = (fleet, {gain, current}) => fleet.adds && current.value > 0 && Number.isFinite(gain.value) && Number.isFinite(current.value) ? gain.value / current.value : null;

const signedPercent = share => share == null ? "" : (share < 0 ? "-" : "") + percent(Math.abs(share));

const goalTitle = ({fleet, goals}) => title(goals[0].column) + (isPercentile(fleet) ? ` at ${fleet.statistic}` : "");

/** The total gain as a verb and its amount, such as "lowers cost by 300 (12%)". */
function changeText(data, divisor) {
  const {fleet, goals} = data, {total} = fleet, gain = Number(total.gain.value), share = shareOf(fleet, total);
  const change = figureOf({...total.gain, value: Math.abs(gain)}, divisor) + (share == null ? "" : ` (${percent(Math.abs(share))})`);
  return `${(gain > 0) === goals[0].maximize ? "raises" : "lowers"} ${goalTitle(data)} by ${change}`;
}

function fleetLead(data) {
  const {fleet, goals} = data, {total} = fleet, noun = nounOf(data), all = count(total.assets, noun);
  if (goals.length === 0) return `The study covers ${all}.`;
  const goal = goalTitle(data), summed = isSummed(fleet), divisor = summed ? 1 : total.counted;
  if (total.failed === total.assets) return `No ${noun} has a value for ${goal}.`;
  if (fleet.held.length > 0) return `${fleet.axes.length > 0 ? "The best policy" : goal} for each value of ${list(fleet.held.map(title))}.`;
  if (total.counted === 0) return `No ${noun} has a finite ${fleet.compared ? "gain in" : "value of"} ${goal}, so there is no total.`;
  const some = total.counted < total.assets ? `${count(total.counted)} of the ${all}` : `the ${all}`;
  const scope = total.assets === 1 ? "" : ` ${summed ? "in total" : "on average"} over ${some}`;
  const best = figureOf(total.best, divisor), subject = total.assets === 1 ? "The best policy" : "The best policy for each " + noun;
  if (fleet.axes.length === 0) return `${goal} is ${best}${scope}.`;
  if (!fleet.compared) return `${subject} brings ${goal} to ${best}${scope}.`;
  if (total.kept >= total.counted && total.gain.value === 0) return `No policy tried is better than today's. ${goal} stays at ${best}${scope}.`;
  return `${total.gain.value < 0 ? "Meeting the condition" : subject} ${changeText(data, divisor)}${scope}, from ${figureOf(total.current, divisor)} to ${best}.`;
}

/** How many assets are in each situation. */
function fleetCounts(data) {
  const {fleet, goals} = data, {total} = fleet, noun = nounOf(data);
  const line = (size, text, className) => size > 0 && paragraph(text.replace("#", count(size, noun)), className);
  const uncounted = goals.length > 0 ? total.assets - total.counted - total.failed - total.unmet : 0;
  return total.assets === 1 ? [] : [
    line(total.improved, "A change of policy helps #."),
    line(total.kept, "Today's policy is already as good as any tried for #."),
    line(total.at_edge, "For #, the best policy is at the edge of the range tried, so a better one may lie beyond.", "warning"),
    line(total.failed, "No policy gave a value for #, which no total includes.", "warning"),
    line(total.unmet, "No policy tried meets the condition for #, which no total includes.", "warning"),
    line(uncounted, "The totals leave out # whose value is infinite or unknown today.", "warning"),
  ];
}

/** Paragraphs on how to read the figures: the goal, the condition, and whether totals are sums or means. */
function fleetTerms(data) {
  const {fleet, goals, draws} = data, {total} = fleet, noun = nounOf(data), aimed = goals.length > 0;
  const totalled = aimed && total.counted > 0 && total.assets > 1 && (fleet.held.length === 0 || fleet.budget != null), sum = fleet.compared ? "gain" : "best";
  return [
    !aimed && fleet.axes.length > 0 && `This page has no goal, so it names no best policy. With --minimize or --maximize it gives each ${noun}'s.`,
    aimed && fleet.axes.length === 0 && fleet.held.length === 0 && "The study varies no policy, so there is nothing to choose.",
    goals.length > 1 && fleet.axes.length > 0 && `The policies are the best for the first goal alone. Each ${noun} has its own trade-off with ${list(goals.slice(1).map(goal => title(goal.column)))}, drawn below.`,
    fleet.conditions.length > 0 && `Only policies that meet this condition count: ${fleet.conditions.map(isolated).join("; and ")}.`,
    draws > 1 && `Each policy is judged by the ${fleet.statistic ?? "mean"} of the same ${count(draws, "draw")}.`,
    totalled && !fleet.adds && `A sum of ${title(goals[0].column)} over ${noun}s would mean nothing, so this is a mean, in which each counts the same.`,
    totalled && fleet.adds && isPercentile(fleet) && `Percentiles do not add up: the ${noun}s' ${fleet.compared ? "gains" : "values"} sum to ${figureOf(total[sum])}, but that is not the ${fleet.statistic} of the whole fleet.`,
    totalled && data.study.simulation && "The error of a total is the sum of its parts' errors, an upper bound.",
    fleet.compared && data.study.simulation && "The best of many noisy values tends to look better than it is, so small gains are overstated.",
  ].filter(Boolean).map(text => paragraph(text, "quiet"));
}

function fleetAnswer(data) {
  const parts = data.fleet.budget ? planAnswer(data)
    : [paragraph(fleetLead(data), "lead"), ...uptakeSentences(data), ...fleetCounts(data), ...data.fleet.notes.map(text => paragraph(text, "warning")), ...fleetTerms(data), ...studyCautions(data)];
  return Object.assign(element("section", "answer", ...parts.filter(Boolean)), {id: "total"});
}

function groupSection(data) {
  const {fleet, goals} = data, summed = isSummed(fleet), figures = fleet.compared ? ["gain", "current", "best"] : ["best"];
  const headings = {gain: "Gain", current: "Today", best: fleet.budget ? "With the plan" : fleet.axes.length > 0 ? "With the best policies" : goalTitle(data)};
  const spends = spendColumns(fleet);
  const gainOf = group => group.gain.value == null ? -Number.MAX_VALUE : group.gain.value / (summed ? 1 : group.counted);
  const rows = [...fleet.groups].sort((a, b) => gainOf(b) - gainOf(a)).map(group => [
    ...group.group.map(cellText), group.counted < group.assets ? `${count(group.counted)} of ${count(group.assets)}` : count(group.assets),
    ...figures.map(name => figureOf(group[name], summed ? 1 : group.counted)),
    ...spends.map(column => column.text(group))]);
  const all = fleet.groups.reduce((sum, group) => sum + group.assets, 0) === fleet.total.assets;
  const text = `${summed ? "Sums" : "Means"} of ${goalTitle(data)} over the assets of each group${fleet.budget ? ", and the total of " + title(fleet.budget.budget.column) : ""}.` + (all ? "" : ` Only the first ${rows.length} groups are listed.`);
  return Object.assign(section("By " + list(fleet.grouping.map(title)), paragraph(text, "quiet"),
    table([...fleet.grouping.map(title), "Assets", ...figures.map(name => headings[name]), ...spends.map(column => column.heading)], rows)), {id: "groups"});
}

function fleetSections(data) {
  const {fleet} = data, detail = Object.assign(element("section"), {id: "asset"});
  const choose = asset => {
    discardCharts(detail);
    detail.replaceChildren(...assetDetail(data, asset));
  };
  if (fleet.assets.length > 0) choose(fleet.assets[0]);
  return [
    fleetAnswer(data),
    fleet.budget && budgetSection(data),
    data.goals.length > 0 && fleet.groups.length > 0 && groupSection(data),
    (fleet.total.assets > 1 || data.goals.length === 0) && assetTable(data, asset => {
      choose(asset);
      drawCharts();
      detail.scrollIntoView({block: "nearest"});
    }),
    detail,
  ].filter(Boolean);
}
