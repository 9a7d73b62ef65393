// The spread of outcomes: how an amount differs from one simulated history to the next.

const MARK_ROW = 19;

/** A share of the histories, to the precision that the distribution has. */
function shareText(share, inTable) {
  const rest = 1 - share, digits = inTable || Math.min(share, rest) < 0.0995 ? 1 : 0;
  if (Math.min(share, rest) < 1e-9) return share < 0.5 ? "0%" : "100%";
  return share < 0.001 - 1e-9 ? "under 0.1%" : rest < 0.001 - 1e-9 ? "over 99.9%" : (100 * share).toFixed(digits) + "%";
}

const ordinal = level => level + (level % 1 || (level > 10 && level < 14) ? "th" : ["th", "st", "nd", "rd"][level % 10] ?? "th");

const isOutlying = bar => bar.holds.endsWith("OUTLIERS");

const drawnBars = amount => amount.bars.filter(bar => !isOutlying(bar));

/** The single values that stand beside a histogram. */
const atomsOf = amount => drawnBars(amount).some(bar => bar.holds !== "VALUE") ? amount.bars.filter(bar => bar.holds === "VALUE") : [];

/** Writes an estimate of the amount, to about a hundredth of the range that it covers. */
function roughly(amount) {
  const bars = drawnBars(amount), range = bars.length > 0 ? bars.at(-1).to - Math.min(...bars.map(bar => bar.from)) : 0;
  return value => range > 0 && value !== 0 && !(amount.unit > 0 && Number.isInteger(value))
    ? number(Number(known(value, range / 30).replaceAll(",", "")), 15) : exactly(value);
}

const exactly = value => number(value, 10);

/** The sides of a limit that occur, from the rarer end, which is usually the one that misses it. */
function sidesOf({below, equal, above}) {
  const sides = [["above", above], ["exactly at", equal], ["below", below]].filter(([, share]) => share > 1e-9);
  return sides[0][1] <= sides.at(-1)[1] ? sides : sides.reverse();
}

function limitSentence(name, limit) {
  const [[side, share], ...others] = sidesOf(limit);
  const place = (side, what) => limit.at === 0 ? side.replace(" at", "") + " 0" : `${side} ${what}`;
  const first = `${name} is ${place(side, "the limit of " + exactly(limit.at))}`;
  if (others.length === 0) return first + " in every simulated history.";
  return list([`${first} in ${shareText(share)} of the histories`, ...others.map(([side, share]) => `${place(side, "it")} in ${shareText(share)}`)]) + ".";
}

function amountSentences(amount) {
  const name = title(amount.text), show = roughly(amount), {bars, limits, percentiles} = amount;
  if (bars.length === 1 && bars[0].holds === "VALUE") return [`${name} is ${exactly(bars[0].to)} in every simulated history.`];
  const atoms = bars.filter(bar => bar.holds === "VALUE" && (bar.to === 0 || atomsOf(amount).includes(bar)) && !limits.some(limit => limit.at === bar.to));
  return [
    ...limits.map(limit => limitSentence(name, limit)),
    `On average ${limits.length > 0 ? "it" : name} is ${show(amount.mean)}.`,
    percentiles.length > 0 && `It is at most ${list(percentiles.map(({level, at}, i) => `${show(at)} in ${number(level)}%${i === 0 ? " of the histories" : ""}`))}.`,
    atoms.length > 0 && `It is exactly ${list(atoms.map(bar => `${exactly(bar.to)} in ${shareText(bar.share)}`))}${percentiles.length > 0 ? "" : " of the histories"}.`,
  ].filter(Boolean);
}

/** The vertical lines of a chart, each with its label. No label holds a user's text. */
function marksOf(amount) {
  const show = roughly(amount);
  // A comparison with a 0 that occurs asks whether there is any at all, and sets no limit.
  const isNone = limit => limit.at === 0 && limit.equal > 0;
  const atoms = new Map([...amount.limits.filter(isNone).map(limit => [0, limit.equal]), ...atomsOf(amount).map(bar => [bar.to, bar.share])]);
  const limitText = limit => {
    const sides = sidesOf(limit).slice(0, limit.equal > 0 ? 2 : 1);
    return `Limit ${exactly(limit.at)}: ${sides.map(([side, share]) => `${shareText(share)} ${side.replace("exactly ", "")}`).join(", ")} it`;
  };
  return [
    ...amount.limits.filter(limit => !isNone(limit)).map(limit => ({at: limit.at, text: limitText(limit), color: VERMILION, width: 2.5})),
    {at: amount.mean, text: "Mean " + show(amount.mean), color: INK, width: 1.5},
    ...amount.percentiles.map(({level, at}) => ({at, text: `${level === 50 ? "Median" : ordinal(Number(number(level))) + " percentile"} ${show(at)}`, color: INK, width: 1, dash: [4, 3]})),
    ...[...atoms].map(([at, share]) => ({at, text: `Exactly ${exactly(at)}: ${shareText(share)}`, color: "#8a5f00", width: 1, dash: [1, 2]})),
  ];
}

/** Each mark has a row above the plot, in an order in which few lines cross a label. */
function markSeries(marks, x) {
  const isLeft = mark => x.at(mark.at) <= x.axis.max / 2;
  const rows = marks.toSorted((a, b) => isLeft(b) - isLeft(a) || (isLeft(a) ? a.at - b.at : b.at - a.at));
  const draw = shape => ({
    type: "custom", silent: true, tooltip: {show: false}, data: rows.map(mark => [x.at(mark.at), 0, mark.at]),
    renderItem: ({dataIndex}, api) => shape(rows[dataIndex], api.coord([api.value(0), 0]), 4 + MARK_ROW * dataIndex, api.getWidth()),
  });
  return [
    {id: "marks", z: 4, ...draw((mark, [at, bottom], top) => ({
      type: "line", shape: {x1: at, x2: at, y1: top, y2: bottom}, style: {stroke: mark.color, lineWidth: mark.width, lineDash: mark.dash},
    }))},
    {id: "labels", z: 5, ...draw((mark, [at], top, room) => {
      const font = `${mark.width > 2 ? 600 : 400} 12px ${FONT}`, width = Object.assign(ruler, {font}).measureText(mark.text).width + 2;
      return {
        type: "text", x: Math.max(0, Math.min(room - width, isLeft(mark) ? at + 4 : at - 4 - width)), y: top,
        style: {text: mark.text, fill: mark.color, font, backgroundColor: "#fff", padding: 1},
      };
    })},
  ];
}

function barText({holds, from, to}) {
  if (holds === "LOW_OUTLIERS") return exactly(to) + " or less";
  if (holds === "HIGH_OUTLIERS") return "over " + exactly(from);
  return from === to ? exactly(to) : `${holds === "RANGE" ? "over " : ""}${exactly(from)} to ${exactly(to)}`;
}

function amountChart(amount, place) {
  const bars = drawnBars(amount), atoms = atomsOf(amount), name = title(amount.text);
  const gaps = bars.slice(1).map((bar, i) => bar.to - bars[i].to);
  const half = atoms.length > 0 || bars.some(bar => bar.from < bar.to) ? amount.unit / 2 : Math.min(...gaps) / 2;
  const low = Math.min(...bars.map(bar => bar.from)) - half, high = bars.at(-1).to + half;
  // A limit far from every outcome would squeeze the bars into a line. The sentence gives it.
  const marks = marksOf(amount).filter(({at}) => at > low - 2 * (high - low) && at < high + 2 * (high - low));
  const x = scale([Math.min(...bars.map(bar => bar.from)), bars.at(-1).to, ...marks.map(mark => mark.at)], false, amount.unit > 0 ? 1 : 0);
  const margin = Math.max(x.at(high) - x.axis.max, -x.at(low), 0.12);
  // So would an atom that holds most of the histories. Its bar is broken, and its label gives its share.
  const tallest = Math.max(...bars.filter(bar => !atoms.includes(bar)).map(bar => bar.share));
  const y = scale([0, 100 * Math.max(tallest, ...atoms.map(bar => bar.share > 5 * tallest ? 1.25 * tallest : bar.share))]);
  const limit = amount.limits[0]?.at ?? Infinity, divide = amount.unit > 0 ? (Math.floor(limit / amount.unit) + 0.5) * amount.unit : limit;
  const top = 12 + MARK_ROW * marks.length;
  return figure("outcome:" + place, "The share of histories at each value of " + name, top + 240, {
    grid: frame({top}),
    xAxis: {...x.axis, ...titled(clipped(titles.get(amount.text) ?? amount.text, 48), 26), splitLine: {show: false},
            // The margins hold the outer halves of the first and last bars, and have no labels.
            min: -margin, max: x.axis.max + margin, interval: null, minInterval: 1, maxInterval: 1,
            axisLabel: {...x.axis.axisLabel, showMinLabel: false, showMaxLabel: false}},
    yAxis: {...y.axis, axisLine: {show: false}, axisTick: {show: false}, axisLabel: {...y.axis.axisLabel, formatter: tick => y.axis.axisLabel.formatter(tick) + "%"}},
    tooltip: tooltip("item", ({dataIndex}) => [`${name}: ${barText(bars[dataIndex])}`, shareText(bars[dataIndex].share) + " of the histories"]),
    series: [{
      id: "bars", type: "custom", encode: {x: [0, 1], y: 2},
      data: bars.map(bar => [x.at(bar.from - half), x.at(bar.to + half), Math.min(y.at(100 * bar.share), y.axis.max), bar.from, bar.to, bar.share]),
      renderItem: ({dataIndex}, api) => {
        const bar = bars[dataIndex], [left, peak] = api.coord([api.value(0), api.value(2)]), [right, bottom] = api.coord([api.value(1), 0]);
        const height = bar.share > 0 ? Math.max(atoms.includes(bar) ? 3 : 1, bottom - peak) : 0, middle = (left + right) / 2;
        const rectangle = (from, to, fill, z2 = 0) => ({type: "rect", z2, shape: {x: from, y: bottom - height, width: Math.max(0, to - from), height}, style: {fill}});
        if (atoms.includes(bar)) {
          const gap = {type: "line", z2: 2, shape: {x1: middle - 6, y1: peak + 16, x2: middle + 6, y2: peak + 10}, style: {stroke: "#fff", lineWidth: 4}};
          return {type: "group", children: [rectangle(middle - 4, middle + 4, ORANGE, 1), ...(y.at(100 * bar.share) > y.axis.max + 1e-9 ? [gap] : [])]};
        }
        if (bar.from === bar.to) {
          const reach = Math.max(1.5, Math.min(24, 0.4 * (right - left)));
          return rectangle(middle - reach, middle + reach, bar.to === limit ? ORANGE : bar.to < limit ? SKY : BLUE);
        }
        const split = Math.max(left, Math.min(right - 1, api.coord([Math.min(x.at(divide), 1e6), 0])[0]));
        return {type: "group", children: [rectangle(left, split, SKY), rectangle(split, right - 1, BLUE)]};
      },
    }, ...markSeries(marks, x)],
  });
}

/** An empty bar may hold less than the distribution resolves, so it does not read 0%. */
function amountTable(amount) {
  const rows = amount.bars.map(bar => [barText(bar), shareText(bar.share || 1e-6, true), shareText(bar.at_most, true)]);
  return element("details", "printed", element("summary", "", "As a table"), table([title(amount.text), "Histories", "Up to here"], rows));
}

function amountPart(amount, place, measures) {
  const [first, ...rest] = amountSentences(amount), isDrawn = drawnBars(amount).length > 1;
  const values = measures.filter(({name, value}) => amount.measures.includes(name) && value.reason == null)
    .map(({name, value, error}) => `${title(name)} is ${estimate(value.content, error, number)}`);
  const outliers = amount.bars.filter(isOutlying), furthest = outliers.map(bar => roughly(amount)(bar.holds === "LOW_OUTLIERS" ? bar.from : bar.to));
  const notes = [
    values.length > 0 && `Of the measures that use it, ${list(values)}.`,
    outliers.length > 0 && `The chart leaves out ${shareText(total(outliers.map(bar => bar.share)))} of the histories, whose values reach ${list(furthest)}.`,
  ].filter(Boolean);
  return element("div", "amount", element("p", "", element("strong", "", first), " " + rest.join(" ")),
    isDrawn ? amountChart(amount, place) : null, notes.length > 0 ? paragraph(notes.join(" "), "quiet") : null, amountTable(amount));
}

/** `where` says at which point of a study the figures are. */
function outcomeSection({amounts, unshown, measures}, where) {
  if (amounts.length === 0) return null;
  const text = [
    `A history is one way in which things could go. These charts count ${count(amounts[0].runs)} simulated ones${where ? ", " + where : ""}.`,
    unshown > 0 && `There is no room for ${count(unshown, "further amount")}.`,
  ];
  return section("The spread of outcomes", paragraph(text.filter(Boolean).join(" "), "quiet"), ...amounts.map((amount, place) => amountPart(amount, place, measures)));
}

// Paper cannot unfold a table.
addEventListener("beforeprint", () => document.querySelectorAll("details.printed").forEach(details => details.open = true));
