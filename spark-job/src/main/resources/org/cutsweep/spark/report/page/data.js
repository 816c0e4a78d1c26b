// The study, unpacked from the JSON that PageData.java wrote.
//
// A group is the cases that differ only in the cut. A series is the groups that differ only in the
// parameter `along` which it is refined, whose value in a group is `at`. A spread is
// {min, median, max, boundedFrom} over the ok cases of one group.

const study = JSON.parse(document.getElementById('data').textContent);

function unpackSpreads(stats) {
  const spreads = {};
  stats.forEach((stat, i) => {
    if (stat !== null) {
      const [min, median, max, boundedFrom = Infinity] = Array.isArray(stat) ? stat : [stat, stat, stat];
      spreads[study.metrics[i]] = {min, median, max, boundedFrom};
    }
  });
  return spreads;
}

function unpackCounts(counts) {
  Object.assign(counts, {notOk: {}, warnings: {}, warned: 0, ...counts});
  counts.cases = counts.ok + sum(Object.values(counts.notOk));
}

[study.total, ...study.searchedGroups].forEach(unpackCounts);

for (const series of study.series) {
  series.along ??= 'level';
  series.values = Object.fromEntries(study.parameters.map((name, i) => [name, series.values[i]])
    .filter(([name]) => name !== series.along));
  series.checks = Object.fromEntries((series.checks ?? []).map(([metric, verdict, tolerance, last, decisive]) =>
    [metric, {verdict, tolerance, last, decisive}]));
  for (const group of series.groups) {
    unpackCounts(group);
    group.series = series;
    group.values = {...series.values, [series.along]: group.at};
    group.spreads = unpackSpreads(group.stats);
  }
}

for (const profile of study.profiles) {
  groupAt(study.series[profile.series], profile.at).profile = profile;
  profile.bins.forEach(bin => (bin.spreads = unpackSpreads(bin.stats)));
}

const allGroups = study.series.flatMap(series => series.groups);
const refinements = distinct(study.series.map(series => series.along));
const presentMetrics = new Set(allGroups.flatMap(group => Object.keys(group.spreads)));
const plottedMetrics = Object.keys(study.titles).filter(metric => presentMetrics.has(metric));

/** The measures and errors that the study or its form names itself, and then the eigenvalues. */
const ownMeasures = plottedMetrics.filter(metric => metric.startsWith('measured.'))
  .sort((a, b) => a.startsWith('measured.eigenvalue_') - b.startsWith('measured.eigenvalue_'));

/** The errors that are always plotted against h, where a study has them. */
const MAIN_ERRORS = ['error_l2', 'error_h1', 'error_pressure', 'error_jump', 'error_geometry'];

const MOST_OWN_MEASURES_AT_ONCE = 6;

/** What is plotted beside the chosen result. The largest speed matters only where no error is known. */
const companionMetrics = [
  ...ownMeasures.slice(0, MOST_OWN_MEASURES_AT_ONCE),
  ...['condition_number', 'critical_penalty', 'iterations', 'newton_steps',
    !presentMetrics.has('error_h1') && 'velocity_max'].filter(metric => presentMetrics.has(metric)),
];

/** The values of each parameter that varies. */
const valuesOf = new Map([...study.parameters, ...refinements]
  .map(name => [name, distinct(allGroups.map(group => group.values[name] ?? null))])
  .filter(([name, values]) => study.parameters.includes(name) || values.filter(v => v !== null).length > 1));

/** For each form, the parameters in which its groups differ. The rest follow from the form. */
const variedByForm = new Map((valuesOf.get('equation') ?? []).map(form => {
  const own = allGroups.filter(group => group.values.equation === form);
  return [form, [...valuesOf.keys()].filter(name => ['k', 'equation', ...refinements].includes(name) ||
    own.some(group => group.values[name] !== own[0].values[name]))];
}));

const filterNames = [...valuesOf.keys()]
  .filter(name => variedByForm.size === 0 || [...variedByForm.values()].some(names => names.includes(name)));

function isError(metric) {
  return study.errors.includes(metric);
}

/** Whether a metric may have either sign and tends to a limit, as a drag does. Its axis is linear. */
function isValue(metric) {
  return metric === 'energy' || (metric.startsWith('measured.') && !isError(metric));
}

function titleOf(metric) {
  return study.titles[metric] ?? metric;
}

/** The title at the start of a line. A name that the user gave keeps its spelling. */
function headingOf(metric) {
  return metric in study.titles && !ownMeasures.includes(metric) ? capitalised(titleOf(metric)) : titleOf(metric);
}

/** What all the groups share of the parameters that vary in the study. */
function sharedParameters(groups) {
  return assignments(Object.entries(shownValues(groups[0].values))
    .filter(([name, value]) => groups.every(group => group.values[name] === value)));
}

/** The lines under a plot of some groups: what they share, the basis, and whether errors are estimates. */
function contextOf(metric, groups) {
  const estimated = isError(metric) && metric !== 'error_geometry' && groups.some(group => group.series.reference);
  return [sharedParameters(groups), titleOf(metric).match(/ \((.* basis.*)\)$/)?.[1], estimated && 'estimated errors']
    .filter(Boolean).join('; ');
}

/** Whether one of the statistics of a spread is only a lower bound. */
function isBound(spread, value) {
  return value >= spread.boundedFrom;
}

function sum(numbers) {
  return numbers.reduce((total, number) => total + number, 0);
}

function byValue(a, b) {
  const numbers = typeof a === 'number' && typeof b === 'number';
  return numbers ? a - b : a === null ? -1 : b === null ? 1 : String(a) < String(b) ? -1 : 1;
}

/** Orders lists by the first value in which they differ. */
function byValues(one, other) {
  const at = one.findIndex((value, i) => value !== other[i]);
  return at < 0 ? 0 : byValue(one[at], other[at]);
}

function distinct(values) {
  return [...new Set(values)].sort(byValue);
}

/** Orders series by their parameters, with k running fastest. */
function bySeries(one, other) {
  const names = ['equation', ...study.parameters.filter(name => name !== 'k')];
  const order = series => [...names.map(name => series.values[name] ?? null), series.k];
  return byValues(order(one), order(other));
}

function groupAt(series, at) {
  return series.groups.find(group => group.at === at);
}

/** What an order is the power of: the mesh size, or the time step in a series that refines only that. */
function sizeOf(group) {
  return group.step ?? group.spreads.h.median;
}

/** Whether a parameter takes too many values to have been listed by hand. */
function isSampled(name) {
  return valuesOf.get(name).length > 30;
}

/** The largest value in each cell of a profile's map; undefined where there is none. */
function mapValues(profile, metric) {
  const {max, decadesPerStep, linearStep, steps} = profile.maps[study.metrics.indexOf(metric)];
  const valueAt = step => (linearStep === undefined
    ? Number((max * 10 ** (-step * decadesPerStep)).toPrecision(5))
    : Number((max - step * linearStep).toPrecision(12)));
  return steps.map(step => (step === null ? undefined : valueAt(step)));
}

/** The power of h that theory gives a metric; undefined if it gives none. */
function theoryOf(series, metric) {
  return series.orders[study.metrics.indexOf(metric)] ?? undefined;
}

function coarserGroup(group, metric) {
  return group.series.groups.findLast(other => other.at < group.at && other.spreads[metric]);
}

/** Whether a warning on either level discredits the order that `orderAt` gives. */
function isOrderDoubted(group, metric) {
  return Boolean(group.doubted || coarserGroup(group, metric)?.doubted);
}

/** The order of the median error against the next coarser level that has one; else NaN. */
function orderAt(group, metric) {
  const coarser = coarserGroup(group, metric);
  if (!coarser || !group.spreads[metric]) {
    return NaN;
  }
  return Math.log(coarser.spreads[metric].median / group.spreads[metric].median) /
    Math.log(sizeOf(coarser) / sizeOf(group));
}

/** Those of the values of a series or a group that tell it from the others. */
function shownValues(values) {
  return Object.fromEntries((variedByForm.get(values.equation) ?? filterNames)
    .filter(name => name in values).map(name => [name, values[name]]));
}

/** The same for a single case, with its cut. */
function caseValues(values) {
  return {...shownValues(values), ...Object.fromEntries(Object.entries(values).filter(([name]) => !valuesOf.has(name)))};
}

function describe(values) {
  return assignments(Object.entries(shownValues(values)));
}
