// Ratios between the methods that the study varies. Each ratio is of two cases at the same cut.

const MOST_DIFFERENCES = 12;
const MOST_COMPARISON_ROWS = 40;

/** Medians within this factor of 1 are not listed among the findings. */
const NOTABLE_RATIO = 1.5;

const BOUND_SIGNS = {exact: '', at_least: '≥ ', at_most: '≤ ', unknown: '≈ '};

/** The parameters in which the compared methods differ. */
const comparedNames = study.methodParameters.filter(name =>
  study.comparisons.some(row => row.method[name] !== row.baseline[name]));

for (const row of study.comparisons) {
  const names = study.methodParameters.filter(name => name in row.method || name in row.baseline);
  const changed = names.filter(name => row.method[name] !== row.baseline[name]);
  const textOf = method => assignments(changed.map(name => [name, method[name]]));
  // A method parameter that both sides share belongs to the setting.
  names.filter(name => !changed.includes(name)).forEach(name => (row.values[name] = row.method[name]));
  Object.assign(row, {methodText: textOf(row.method), baselineText: textOf(row.baseline)});
  for (const [metric, [min, median, max, wins, bound]] of Object.entries(row.ratios)) {
    row.ratios[metric] = {min: min ?? Infinity, median: median ?? Infinity, max: max ?? Infinity, wins, bound};
  }
}

/** Those in which either method passes the filters. */
function chosenComparisons() {
  return study.comparisons.filter(row => [row.method, row.baseline].some(one => fits({...row.values, ...one})));
}

function ratioText(ratio) {
  const moderate = ratio >= 0.01 && ratio < 1000;
  return ratio === Infinity ? '∞' : moderate ? ratio.toPrecision(3) : scientific(ratio);
}

function ratioCell(ratios) {
  return ratios ? [
    BOUND_SIGNS[ratios.bound], ratioText(ratios.median),
    ratios.min !== ratios.max &&
      html('div', {class: 'range'}, ratioText(ratios.min), ' to ', ratioText(ratios.max)),
  ] : NONE;
}

function ratioColumn(title, name, ratiosOf) {
  const fields = row => Object.fromEntries(['median', 'min', 'max', 'bound'].map(statistic =>
    [`${name}_${statistic}`, ratiosOf(row)?.[statistic]]));
  return {title, number: true, cell: row => ratioCell(ratiosOf(row)), fields};
}

function pairText(row) {
  return `${row.methodText}, against ${row.baselineText}`;
}

const PAIR_HEADINGS = {heading: pairText, headingFields: row => ({method: row.methodText, against: row.baselineText})};

function lonelyText({onlyOk, onlyBaselineOk}) {
  return [
    onlyOk > 0 && `only the first is ok at ${count(onlyOk, 'cut')}`,
    onlyBaselineOk > 0 && `only the second is ok at ${count(onlyBaselineOk, 'cut')}`,
  ].filter(Boolean).join(', and ');
}

/** For each two methods, each metric and each direction, the group whose median ratio is furthest from 1. */
function largestDifferences(comparisons) {
  const largest = new Map();
  for (const row of comparisons) {
    for (const [metric, ratios] of Object.entries(row.ratios)) {
      const size = Math.max(ratios.median, 1 / ratios.median);
      const key = JSON.stringify([row.methodText, row.baselineText, metric, ratios.median > 1]);
      // A ratio to zero says that one error is round-off, not by how much the methods differ.
      if (Number.isFinite(size) && ratios.median > 0 && size > (largest.get(key)?.size ?? 0)) {
        largest.set(key, {...row, metric, size, own: ratios});
      }
    }
  }
  return [...largest.values()].sort((a, b) => b.size - a.size);
}

/** Takes the first row of every metric before the second of any, so that each metric is seen. */
function mixedMetrics(rows, most) {
  const place = row => rows.filter(other => other.metric === row.metric).indexOf(row);
  return [...rows].sort((a, b) => place(a) - place(b)).slice(0, most).sort((a, b) => b.size - a.size);
}

function differenceTable(differences) {
  const rows = mixedMetrics(differences.filter(row => row.size >= NOTABLE_RATIO), MOST_DIFFERENCES);
  const columns = [
    {title: 'of', cell: row => titleOf(row.metric)},
    ratioColumn('median ratio', 'ratio', row => row.own),
    settingColumn('at', rows, row => shownValues(row.values)),
    warningColumn(rows),
    showColumn(row => focusOn(row.values, row.metric, 'comparisons')),
  ];
  return rows.length > 0 && foldable('differences', false, 'The largest differences, cut by cut',
    note('A ratio below 1 means that the first method has the smaller value.',
      rows.some(row => row.pairs > 1) && ' Each is the median over the cuts, with the range beneath it.'),
    table('largest-differences', columns, rows.sort((a, b) => pairText(a).localeCompare(pairText(b))), PAIR_HEADINGS));
}

function methodFinding() {
  const comparisons = chosenComparisons();
  if (comparisons.length === 0) {
    return study.comparisons.length > 0 &&
      finding('methods', 'neutral', 'No two methods meet at one cut among the chosen cases');
  }
  const rankings = leadingRankings();
  const [top] = rankings;
  const lonely = comparisons.filter(lonelyText)
    .sort((a, b) => b.onlyOk + b.onlyBaselineOk - a.onlyOk - a.onlyBaselineOk);
  const headline = top?.gap >= CLEAR_GAP ? rankingText(top)
    : lonely.length > 0 ? 'The choice of method decides whether some cases are ok'
    : top ? rankingText(top) : 'The methods cannot be ranked: they have no errors on the same cuts';
  const [first] = lonely;
  return finding('methods', lonely.length > 0 ? 'caution' : 'neutral', headline,
    rankings.slice(top?.gap >= CLEAR_GAP || lonely.length === 0 ? 1 : 0).map(one => html('p', {}, rankingText(one), '.')),
    first && html('p', {}, `With ${pairText(first)}, ${lonelyText(first)}`,
      describe(first.values) && ` (${describe(first.values)})`, '.',
      lonely.length > 1 && ` Such cuts occur in ${count(lonely.length - 1, 'more comparison')}.`,
      ' The ratios leave them out, and a method that fails more often than another is never called the best.'),
    top && rankingTable(rankings),
    differenceTable(largestDifferences(comparisons)));
}

function comparisonSection() {
  const order = row => [row.methodText, row.baselineText, ...filterNames.map(name => row.values[name] ?? null)];
  const rows = chosenComparisons().sort((a, b) => byValues(order(a), order(b)));
  const has = metric => rows.some(row => row.ratios[metric]);
  const wanted = [choice.metric.replace('relative_', 'error_'), 'error_h1', 'error_pressure', ...companionMetrics,
    'error_flux', 'error_l2', 'error_jump'];
  const shared = Object.entries(shownValues(rows[0]?.values ?? {}))
    .filter(([name, value]) => rows.every(row => row.values[name] === value));
  const own = row => Object.fromEntries(
    Object.entries(shownValues(row.values)).filter(([name]) => !shared.some(([other]) => other === name)));
  const columns = [
    settingColumn('at', rows, own),
    {title: 'pairs', number: true, cell: row => grouped(row.pairs)},
    [...new Set(wanted)].filter(has).slice(0, 5)
      .map(metric => ratioColumn(titleOf(metric), metric, row => row.ratios[metric])),
    rows.some(row => row.warnings.length > 0 || lonelyText(row)) &&
      {title: 'remarks', cell: row => [warningCodes(row.warnings), html('div', {}, lonelyText(row))]},
  ];
  return html('section', {id: 'comparisons'},
    html('h2', {}, 'Method against method'),
    rows.length === 0 ? html('p', {class: 'missing'}, 'No two methods meet at one cut among the chosen cases.') : [
      note('Each number is the first method’s value divided by the second’s at the same cut: the median over ' +
        'the cuts, and the range beneath it. cutsweep compare prints such tables for any column.'),
      table('comparisons', columns, rows, {...PAIR_HEADINGS, most: MOST_COMPARISON_ROWS}),
    ],
    shared.length > 0 && note(assignments(shared)),
    study.comparisons.length < study.comparisonCount &&
      note(`The page holds the ${study.comparisons.length} of ${grouped(study.comparisonCount)} ` +
        'comparisons in which the methods differ most.'));
}
