// The chosen series as tables of errors and orders. Each table is narrow enough for the page.

const MOST_TABLE_ROWS = 60;
const ERRORS_IN_A_TABLE = 4;
const VALUES_IN_A_TABLE = 3;

function medianCell(metric) {
  return ({spreads: {[metric]: spread}}) =>
    (spread ? measured(metric, spread.median, isBound(spread, spread.median)) : NONE);
}

function orderCell(group, metric) {
  const order = orderAt(group, metric);
  return Number.isFinite(order) && isOrderDoubted(group, metric)
    ? html('span', {class: 'doubted'}, `(${decimal(order)})`)
    : decimal(order);
}

/** The order of a measure over three meshes, and its limit, where those converge steadily. */
function limitColumns(metric, groups) {
  const [order, limit] = [0, 1].map(i => group => group.limits?.[metric]?.[i] ?? undefined);
  return groups.some(group => group.limits?.[metric]) ? [
    {title: 'order', number: true, cell: group => decimal(order(group)),
      fields: group => ({[`${metric}_order`]: order(group)})},
    {title: 'limit', number: true, cell: group => measured(metric, limit(group)),
      fields: group => ({[`${metric}_limit`]: limit(group)})},
  ] : [];
}

function inChunks(items, size) {
  return integers(0, (items.length - 1) / size).map(i => items.slice(i * size, (i + 1) * size));
}

/** The name of each table, and its columns after those that name the row. */
function numberTables(groups) {
  const has = metric => groups.some(group => group.spreads[metric]);
  const plain = metric => ({title: titleOf(metric), number: true, cell: medianCell(metric),
    fields: group => ({[metric]: plainValue(medianCell(metric)(group))})});
  const withOrder = metric => [
    plain(metric),
    groups.some(group => Number.isFinite(orderAt(group, metric))) &&
      {title: 'order', number: true, cell: group => orderCell(group, metric),
        fields: group => ({[`${metric}_order`]: plainValue(orderCell(group, metric))})},
  ];
  const errors = [...new Set([...MAIN_ERRORS, ...study.metrics.filter(isError)])]
    .filter(metric => has(metric) && !metric.startsWith('relative_'));
  const values = [...ownMeasures.filter(isValue), !has('error_h1') && 'energy'].filter(has);
  const ofSolver = plottedMetrics.filter(metric => !isError(metric) && !isValue(metric) && has(metric));
  const costs = ['h', 'unknowns', 'seconds'].filter(has);
  const counts = groups.some(group => group.cases > 1 || group.ok === 0) &&
    {title: 'ok', number: true, cell: group => `${grouped(group.ok)} of ${grouped(group.cases)}`,
      fields: group => ({cases_ok: group.ok, cases: group.cases})};
  const numbered = (name, chunks) => chunks.map((chunk, i) => [chunks.length > 1 ? `${name}-${i + 1}` : name, chunk]);
  return [
    ...numbered('measures', inChunks(values.map(metric => [plain(metric), limitColumns(metric, groups)]), VALUES_IN_A_TABLE)),
    ...numbered('errors', inChunks(errors.map(withOrder), ERRORS_IN_A_TABLE)),
    ...numbered('solver', inChunks(ofSolver.map(plain), ERRORS_IN_A_TABLE)),
    ['cost', [counts, costs.map(plain), warningColumn(groups, group => Object.keys(group.warnings))]],
  ];
}

function numbersSection() {
  const groups = chosenGroups().sort((a, b) => bySeries(a.series, b.series) || a.at - b.at);
  if (groups.length === 0) {
    return plotSection('numbers', 'Numbers', '', ['Only searches solved the chosen cases.']);
  }
  const refined = refinements.filter(name => groups.some(group => group.series.along === name));
  const differing = study.parameters.filter(name =>
    name !== 'k' && !refined.includes(name) && groups.some(group => group.values[name] !== groups[0].values[name]));
  const heading = group => assignments(differing.map(name => [name, shownValues(group.values)[name]])) ||
    (differing.length > 0 ? 'defaults' : '');
  const rowNames = [
    {title: 'k', number: true, cell: group => group.series.k},
    refined.map(name => ({title: name, number: true, cell: group => group.values[name] ?? NONE})),
  ];
  const shared = sharedParameters(groups);
  const tables = numberTables(groups);
  const options = {heading, headingFields: groupColumns, most: MOST_TABLE_ROWS};
  return html('section', {id: 'numbers'},
    html('h2', {}, 'Numbers'),
    note(shared && `${shared}. `,
      groups.some(group => group.ok > 1) && 'These are medians over the cuts, and the orders of the medians. ',
      groups.some(group => group.doubted) && 'An order in brackets rests on a mesh with a warning. ',
      tables.some(([name]) => name.startsWith('measures')) && groups.some(group => group.limits) &&
        'The order of a measure and its limit come from three meshes, and there is no limit unless those converge steadily.'),
    tables.map(([name, columns]) => table(name, [rowNames, columns], groups, options)));
}
