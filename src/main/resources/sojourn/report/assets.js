// The table of assets, which sorts and searches.

const ROWS_AT_FIRST = 15;

/** More measures would push the remarks out of sight. An asset's details have them all. */
const OTHER_MEASURES = 4;

const cellOf = (fleet, asset, column) => asset.cells[fleet.columns.indexOf(column)];

function nameOf({fleet, study}, asset) {
  const words = columns => columns.map(column => named(column, cellOf(fleet, asset, column))).filter(text => text.trim());
  const own = words(fleet.naming.filter(column => !fleet.held.includes(column))).join(" \u00b7 ");
  const row = !study.table ? [] : !own ? [`Row ${asset.row}`] : [asset.repeated ? `${own} (row ${asset.row})` : own];
  return [...row, ...words(fleet.held)].join(" \u00b7 ") || "The best policy";
}

/** An asset's remarks, each as [label for the table, full sentence, whether it is a warning]. */
function remarksOn({fleet, goals}, asset) {
  const cause = asset.cause ? ` One cause: ${isolated(asset.cause)}.` : "", gain = asset.gain.value;
  if (asset.unsolved === asset.tried) return [["Failed", "No policy gave a value." + cause, true]];
  const unmet = goals.length > 0 && asset.best.value == null, edges = list(asset.edges.map(title));
  return [
    ...(fleet.budget ? [
      unmet && ["Left out", `No policy tried has finite values${fleet.conditions.length > 0 ? " and meets the condition" : ""}, so it is not in the plan.`, true],
      gain === 0 && fleet.axes.every((_, i) => asset.policy[i] === asset.present[i]) && ["Keep today's", "The plan keeps today's policy.", false],
      gain < 0 && ["Gives something up", `It does worse than today, for the sake of the whole fleet${fleet.conditions.length > 0 ? " or to meet the condition" : ""}.`, false],
    ] : [
      unmet && ["None meets the condition", "No policy tried meets the condition.", true],
      gain === 0 && ["Keep today's", "Today's policy is already as good as any tried.", false],
      gain < 0 && ["Today's breaks the condition", "Today's policy does not meet the condition, and meeting it has a price.", true],
    ]),
    fleet.compared && !unmet && gain == null && ["No value today", "Today's policy gives no value, so there is no gain to show.", true],
    gain > 0 && gain < 2 * asset.gain.error && ["May be noise", "The gain is less than twice its standard error.", true],
    edges && ["At an edge", `The ${fleet.budget ? "planned" : "best"} policy is at the edge of the range tried for ${edges}, so a better one may lie beyond.`, true],
    asset.unsolved > 0 && ["Some policies failed", `${count(asset.unsolved)} of its ${count(asset.tried)} policies gave no value.${cause}`, true],
  ].filter(Boolean);
}

function policyText({axes, compared}, asset, i) {
  const text = value => value == null ? null : settingText(axes[i], value), best = text(asset.policy[i]);
  const today = text(asset.present[i]) ?? (compared && choices.has(axes[i]) ? "none of the options" : null);
  return best == null ? "" : today == null || today === best ? best : `${today} \u2192 ${best}`;
}

const rangeText = ([low, high]) => [...new Set([figureOf(low), figureOf(high)])].join(" to ");

/** The columns of a budget, for an asset or a group of them: today's spend, and the plan's. */
function spendColumns({budget, compared}) {
  if (!budget) return [];
  const {column} = budget.budget;
  return [
    compared && {heading: `${title(column)} today`, sql: "current_" + column, of: each => ({value: each.current_spend})},
    {heading: `${title(column)} planned`, sql: column, of: each => each.spend ?? {}},
  ].filter(Boolean).map(estimateColumn);
}

/** A column of numbers; `of` gives an asset's value and error in it. */
const estimateColumn = ({heading, sql, of}) => ({heading, sql, numeric: true, text: asset => figureOf(of(asset)), key: asset => of(asset).value == null ? null : Number(of(asset).value)});

/** Each column's heading, its name in SQL, and an asset's text and sorting key in it. */
function assetColumns(data) {
  const {fleet, goals} = data, noun = nounOf(data), numeric = value => value == null ? null : Number(value);
  const figure = (heading, sql, name) => estimateColumn({heading, sql, of: asset => asset[name]});
  const words = (heading, sql, text) => ({heading, sql, text, key: asset => text(asset) || null});
  const goal = goals[0]?.column;
  const ofGoal = () => fleet.compared ? [
    figure("Gain", "gain", "gain"),
    fleet.adds && {heading: "Gain, %", numeric: true, text: asset => signedPercent(shareOf(fleet, asset)), key: asset => shareOf(fleet, asset)},
    figure("Today", "current", "current"), figure(fleet.budget ? "Plan" : "Best", goal, "best"),
  ] : [figure(goalTitle(data), goal, "best")];
  return [
    words(noun === "asset" ? "Asset" : "Case", fleet.naming.join(", "), asset => nameOf(data, asset)),
    ...fleet.grouping.filter(column => !fleet.naming.includes(column)).map(column => words(title(column), column, asset => cellText(cellOf(fleet, asset, column)))),
    ...(goal == null ? fleet.measures.map((name, m) => ({heading: title(name), sql: name, numeric: true, text: asset => rangeText(asset.ranges[m]), key: asset => numeric(asset.ranges[m][0].value)}))
      : [...ofGoal(), ...fleet.axes.map((name, i) => ({heading: title(name), sql: name, numeric: !choices.has(name), edge: asset => asset.edges.includes(name), text: asset => policyText(fleet, asset, i), key: asset => asset.policy[i]}))]),
    ...(fleet.axes.includes(fleet.budget?.budget.column) ? [] : spendColumns(fleet)),
    ...fleet.others.slice(0, OTHER_MEASURES).map((name, m) => estimateColumn({heading: title(name), sql: name, of: asset => asset.others[m] ?? {}})),
    fleet.assets.some(asset => remarksOn(data, asset).length > 0) && words("Remarks", "", asset => remarksOn(data, asset).map(([short]) => short).join("; ")),
  ].filter(Boolean);
}

function tableCaption(data) {
  const {fleet, goals} = data, noun = nounOf(data);
  if (goals.length === 0) return fleet.axes.length > 0 ? `Each ${noun}'s lowest and highest value over the policies tried.` : "";
  const chosen = fleet.budget ? "planned" : "best", others = fleet.others.slice(0, OTHER_MEASURES).map(title);
  return (fleet.compared ? `Gain, Today and ${fleet.budget ? "Plan" : "Best"} are ${goalTitle(data)}. A policy reads today's \u2192 ${chosen}. ` : "")
    + (others.length > 0 && fleet.axes.length > 0 ? `The ${data.draws > 1 ? "means" : "values"} of ${list(others)} are those of the ${chosen} policy. ` : "")
    + (fleet.total.at_edge > 0 ? "* marks the edge of the range tried. " : "");
}

/** The section with the table. `choose` is called with the asset that the reader picks. */
function assetTable(data, choose) {
  const {fleet} = data, noun = nounOf(data), columns = assetColumns(data), collator = new Intl.Collator("en", {numeric: true});
  const lines = fleet.assets.map((asset, place) => ({
    asset, place, keys: columns.map(column => column.key(asset)),
    words: [...columns.filter(column => !column.numeric).map(column => column.text(asset)), ...asset.cells.filter(cell => typeof cell === "string")].join("\n").toLowerCase(),
  }));
  let sorted = fleet.compared ? columns.findIndex(column => column.sql === "gain") : -1, sign = -1, all = false, chosen = fleet.assets[0];
  const body = element("tbody"), status = element("span"), more = element("button");
  const search = Object.assign(element("input"), {type: "search", placeholder: "Search names and remarks", ariaLabel: "Search names and remarks"});
  const headings = columns.map((column, i) => {
    const button = Object.assign(element("button", "", column.heading), {title: column.sql ?? ""});
    button.onclick = () => {
      [sorted, sign] = [i, sorted === i ? -sign : column.numeric ? -1 : 1];
      draw();
    };
    return element("th", column.numeric ? "number" : "", button);
  });

  // A missing value goes last, whichever way the column is sorted.
  function order(one, other) {
    const [a, b] = [one.keys[sorted], other.keys[sorted]];
    const by = a == null || b == null ? (a == null) - (b == null) : sign * (typeof a === "string" ? collator.compare(a, b) : (a > b) - (a < b));
    return by || one.place - other.place;
  }

  function row({asset}) {
    const cell = (column, i) => element("td", column.numeric ? "number" : "", i === 0 ? element("button", "", column.text(asset)) : column.text(asset),
      column.edge ? element("span", "edge", column.edge(asset) ? "*" : "") : null);
    const line = element("tr", asset === chosen ? "chosen" : "", ...columns.map(cell));
    line.onclick = () => {
      body.querySelector(".chosen")?.classList.remove("chosen");
      line.classList.add("chosen");
      choose(chosen = asset);
    };
    return line;
  }

  function draw() {
    const wanted = search.value.trim().toLowerCase(), found = lines.filter(line => line.words.includes(wanted)).sort(order);
    const shown = all ? found : found.slice(0, ROWS_AT_FIRST);
    body.replaceChildren(...shown.map(row));
    headings.forEach((heading, i) => heading.ariaSort = i !== sorted ? "none" : sign > 0 ? "ascending" : "descending");
    status.textContent = wanted || shown.length < lines.length ? `Showing ${count(shown.length)} of ${count(found.length, noun)}${wanted ? " found" : ""}. ` : "";
    more.textContent = all ? `Show the first ${ROWS_AT_FIRST}` : "Show all";
    more.hidden = found.length <= ROWS_AT_FIRST;
  }

  search.oninput = draw;
  more.onclick = () => {
    all = !all;
    draw();
  };
  draw();
  const cut = lines.length < fleet.total.assets
    ? paragraph(`This page lists the ${fleet.compared ? count(lines.length) + ` with the largest ${fleet.budget ? "gains or losses" : "gains"}` : "first " + count(lines.length)} of ${count(fleet.total.assets, noun)}. The figures above cover them all, and ${data.goals.length > 0 ? "optimize --by" : "query"} lists them all.`, "warning") : null;
  return Object.assign(section(`Each ${noun}`, paragraph(tableCaption(data), "quiet"), cut,
    element("p", "controls", search, element("span", "quiet", "Choose a row for its details, or a heading to sort.")),
    element("div", "scroll tall", element("table", "assets", element("thead", "", element("tr", "", ...headings)), body)),
    element("p", "quiet", status, more)), {id: "assets"});
}
