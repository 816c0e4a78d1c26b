// The findings on a study's own measures, and on errors that are only estimates.

const MOST_LIMIT_ROWS = 20;
const MEASURES_IN_THE_HEADLINE = 3;

function estimateFinding() {
  const chosen = chosenSeries();
  const estimated = chosen.filter(series => series.reference);
  const subject = estimated.length < chosen.length
    ? `The errors of ${grouped(estimated.length)} of ${count(chosen.length, 'series', 'series')}` : 'The errors';
  return estimated.length > 0 && finding('estimates', 'caution', `${subject} are estimates`,
    html('p', {}, 'Where no solution is known, they are measured against one of a higher degree on the same mesh ' +
      `(reference = ${distinct(estimated.map(series => series.reference)).join(' or ')}). That shows the true ` +
      'error only once the mesh resolves the solution, and misses what both degrees get wrong, such as a singularity.'));
}

/** Each measure on the finest mesh of each chosen series, and its limit. */
function limitFinding() {
  const metrics = ownMeasures.filter(isValue);
  const rows = chosenSeries().sort(bySeries).flatMap(series => metrics.flatMap(metric => {
    const group = series.groups.findLast(one => one.spreads[metric]);
    const [order, limit, cuts = 0] = group?.limits?.[metric] ?? [];
    return group ? [{group, metric, spread: group.spreads[metric], order, cuts, limit: limit ?? undefined}] : [];
  }));
  if (rows.length === 0) {
    return metrics.length > 0 && finding('measures', 'neutral', 'The chosen cases have no measures of their own');
  }
  const rangeText = metric => {
    const own = rows.filter(row => row.metric === metric);
    const [least, most] = extent(own.flatMap(({spread}) => [spread.min, spread.max]));
    return least.toPrecision(7) === most.toPrecision(7) ? [`${titleOf(metric)} is `, precise(least)]
      : [`${titleOf(metric)} goes from `, precise(least), ' to ', precise(most)];
  };
  const named = metrics.filter(metric => rows.some(row => row.metric === metric)).slice(0, MEASURES_IN_THE_HEADLINE);
  const several = rows.some(row => row.group.ok > 1);
  const value = (title, valueOf) => ({title, number: true, cell: row => measured(row.metric, valueOf(row))});
  const refined = rows.some(row => row.group.series.groups.length > 2);
  const columns = [
    settingColumn('at', rows, row => shownValues(row.group.values)),
    {title: 'measure', cell: row => titleOf(row.metric)},
    value(several ? 'median' : 'value', row => row.spread.median),
    several && [value('smallest', row => row.spread.min), value('largest', row => row.spread.max)],
    refined && [{title: 'order', number: true, cell: row => decimal(row.order)}, value('limit', row => row.limit)],
    refined && several && {title: 'cuts with a limit', number: true, cell: row => `${row.cuts} of ${row.group.ok}`},
    warningColumn(rows, row => Object.keys(row.group.warnings)),
  ];
  return finding('measures', 'neutral',
    ['On the finest mesh, ', named.map((metric, i) => [i > 0 && '; ', rangeText(metric)])],
    table('limits', columns, rows, {most: MOST_LIMIT_ROWS}),
    note(refined
      ? 'A limit is extrapolated from the last three meshes, and is left out unless they converge steadily.' +
        (several ? ' It is the median of the cuts that have one, and needs half of them.' : '')
      : 'With three meshes or more, each measure also gets an order and a limit.'));
}
