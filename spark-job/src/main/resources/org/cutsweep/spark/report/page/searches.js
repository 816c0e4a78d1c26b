// What the searches found. A search that met a case that is not ok opens the page.

function goalText({metric, maximizes}) {
  return `${maximizes ? 'largest' : 'smallest'} ${titleOf(metric)}`;
}

function chosenSearches() {
  return study.searches.filter(search => fits(search.values, ...search.ranged));
}

function searchFailureFinding() {
  const rows = chosenSearches().filter(search => search.failures > 0);
  const columns = [
    settingColumn('search', rows, row => caseValues(row.values)),
    {title: 'for the', cell: goalText},
    {title: 'not ok', number: true, cell: row => `${grouped(row.failures)} of ${grouped(row.solves)}`},
    {title: 'status', cell: row => row.failure.status},
    {title: 'cause, in the words of the first', typed: true, cell: row => row.failure.message},
    {title: 'that case', cell: row => html('code', {}, row.failure.id)},
  ];
  const more = rows.length === study.searches.length && rows.length < study.searchCount ? ' or more' : '';
  return rows.length > 0 && finding('search-failures', 'bad',
    `${count(rows.length, 'search', 'searches')}${more} found cases that are not ok`, table('search-failures', columns, rows));
}

/** How many times more extreme than the sampled cuts the result of a search is. */
function searchGain({found, sampled, maximizes}) {
  const gain = sampled && (maximizes ? found / sampled.extreme : sampled.extreme / found);
  return gain > 0 && Number.isFinite(gain) && !sampled.extremeIsBound ? gain : undefined;
}

function searchFinding() {
  const order = row => [row.metric, ...Object.values(row.values)];
  const rows = chosenSearches().filter(search => search.id).sort((a, b) => byValues(order(a), order(b)));
  if (rows.length === 0) {
    return study.searches.some(search => search.id) && finding('searches', 'neutral', 'The filters hide every search');
  }
  const [top] = rows.filter(searchGain).sort((a, b) => searchGain(b) - searchGain(a));
  const [extreme] = rows.filter(row => goalText(row) === goalText(rows[0]))
    .sort((a, b) => (a.maximizes ? b.found - a.found : a.found - b.found));
  const gainText = row => (searchGain(row) ? [row.foundIsBound && '≥ ', factor(searchGain(row))] : NONE);
  const headline = top && searchGain(top) > 1.01
    ? [`A search pushed the ${titleOf(top.metric)} `, gainText(top), ' times beyond the worst sampled cut']
    : [`The ${goalText(extreme)} that a search found is `, measured(extreme.metric, extreme.found, extreme.foundIsBound)];
  const sampled = name => row =>
    (row.sampled ? measured(row.metric, row.sampled[name], row.sampled[`${name}IsBound`]) : NONE);
  const columns = [
    settingColumn('search', rows, row => caseValues(row.values)),
    {title: 'for the', cell: goalText},
    {title: 'solves', number: true, cell: row => grouped(row.solves) + (row.finished ? '' : ' so far')},
    {title: 'found', number: true, cell: row => measured(row.metric, row.found, row.foundIsBound)},
    rows.some(row => row.sampled) && [
      {title: 'worst sampled', number: true, cell: sampled('extreme')},
      {title: 'sampled median', number: true, cell: sampled('median')},
    ],
    caseColumn('case'),
    warningColumn(rows),
  ];
  const doubtful = rows.some(row => row.warnings.length > 0 || searchGain(row) > HARMLESS_ERROR_FACTOR);
  return finding('searches', doubtful ? 'caution' : 'neutral', headline, table('searches', columns, rows),
    note('A search gives no guarantee: a more extreme case may exist.',
      study.searches.length < study.searchCount &&
        ` These are ${study.searches.length} of ${grouped(study.searchCount)} searches.`));
}
