// Which method is best. Methods are ranked by their worst cut, within each setting: one problem on
// one mesh, which all of them solved at the same number of cuts.

/** Worst cuts within this factor of each other count as a tie. */
const CLEAR_GAP = 1.1;

/** Errors below this are round-off, and rank nothing. */
const NOISE_FLOOR = 1e-12;

const SETTINGS_IN_THE_TABLE = 3;

/**
 * The jump is what a penalty acts on, each method has an energy norm of its own, and the geometry
 * says nothing of the solution.
 */
const UNRANKED_ERRORS = ['error_jump', 'error_energy', 'error_geometry', 'relative_l2', 'relative_h1'];

/** A term that is switched off goes unnamed, unless all are. */
function methodOf(group) {
  const pairs = comparedNames.map(name => [name, group.values[name]]);
  return assignments(pairs.filter(([, value]) => value !== 0)) || assignments(pairs) || 'the defaults';
}

/** The forms that solve the same problem as this one: it has met them at some cut. */
function rivalForms(form) {
  const met = study.comparisons.map(row => [row.method.equation, row.baseline.equation])
    .filter(forms => forms.includes(form));
  return distinct([form, ...met.flat()]);
}

function settingOf(group) {
  return Object.fromEntries(Object.entries(shownValues(group.values)).filter(([name]) => !comparedNames.includes(name)));
}

/** The groups of each setting. A filter on the method would leave nothing to rank, so it is ignored. */
function chosenSettings() {
  const settings = new Map();
  const rivals = new Map((valuesOf.get('equation') ?? []).map(form => [form, rivalForms(form)]));
  for (const group of comparedNames.length > 0 ? chosenGroups(...comparedNames) : []) {
    const problem = Object.entries(group.values).filter(([name]) => !comparedNames.includes(name));
    const key = JSON.stringify([problem, rivals.get(group.values.equation), group.cases]);
    settings.set(key, [...(settings.get(key) ?? []), group]);
  }
  return [...settings.values()].filter(groups => groups.length > 1);
}

/** The best methods of a setting and its worst one; nothing if it has no two values to compare. */
function contest(groups, metric) {
  const worstCut = group => group.spreads[metric].max;
  const ranked = groups.filter(group => group.spreads[metric]).sort((a, b) => worstCut(a) - worstCut(b));
  const mostOk = Math.max(...ranked.map(group => group.ok));
  const eligible = ranked.filter(group => group.ok === mostOk);
  if (ranked.length < 2 || !(worstCut(eligible[0]) > NOISE_FLOOR)) {
    return [];
  }
  const best = eligible.filter(group => worstCut(group) < CLEAR_GAP * worstCut(eligible[0]));
  const last = ranked.at(-1);
  const spread = last.spreads[metric];
  return [{groups, best, last, gapOf: group => spread.max / worstCut(group), isBound: isBound(spread, spread.max)}];
}

/** The methods that are best in the most settings, and the setting in which they lead by most. */
function ranking(metric, settings) {
  const contests = settings.flatMap(groups => contest(groups, metric));
  const wins = new Map();
  contests.flatMap(one => one.best).map(methodOf).forEach(method => wins.set(method, (wins.get(method) ?? 0) + 1));
  const most = Math.max(...wins.values());
  const winners = [...wins.keys()].filter(method => wins.get(method) === most).sort();
  const leads = contests
    .flatMap(one => one.best.filter(group => winners.includes(methodOf(group)))
      .map(group => ({...one, leader: group, gap: one.gapOf(group)})))
    .sort((a, b) => b.gap - a.gap);
  const widest = Math.max(...contests.map(one => one.gapOf(one.best[0])));
  return leads.length > 0 ? [{metric, winners, wins: most, settings: contests.length, leads, widest, ...leads[0]}] : [];
}

/** The error and the difficulty of the solve in which the methods differ most, the larger first. */
function leadingRankings() {
  const settings = chosenSettings();
  const errors = plottedMetrics.filter(metric => isError(metric) && !UNRANKED_ERRORS.includes(metric));
  const byGap = (a, b) => b.gap - a.gap;
  return [errors, ['condition_number', 'iterations']]
    .flatMap(metrics => metrics.flatMap(metric => ranking(metric, settings)).sort(byGap).slice(0, 1)).sort(byGap);
}

function rankingText({metric, winners, wins, settings, leader, last, gap, widest, leads, isBound: bound}) {
  const several = leader.cases > 1;
  if (widest < CLEAR_GAP) {
    return [`${several ? 'At their worst cuts, the' : 'The'} methods agree in the ${titleOf(metric)} within a factor of `,
      factor(Math.max(1, widest))];
  }
  const others = winners.length - 1;
  const tied = others === 0 && leads.some(lead => lead.best.length > 1);
  const where = settings === 1 ? '' : wins === settings ? ` in all ${settings} settings` : ` in ${wins} of ${settings} settings`;
  return [
    `For the ${titleOf(metric)}, ${methodOf(leader)} is best${tied ? ' or tied' : ''}${where}`,
    others > 0 && ` (tied with ${others === 1 ? winners.find(one => one !== methodOf(leader)) : `${others} others`})`,
    gap >= CLEAR_GAP && [`: its ${several ? 'worst cut' : 'value'} is `, bound ? 'at least ' : settings > 1 && 'up to ',
      factor(gap), ` times lower than that of ${methodOf(last)}`],
  ];
}

/** What a search of the same group found of a metric. */
function searchOf(group, metric) {
  return study.searches.find(search => search.id && search.maximizes && search.metric === metric &&
    filterNames.every(name => (search.values[name] ?? null) === (group.values[name] ?? null)));
}

/** The methods side by side, in the settings that part them most. */
function rankingTable(rankings) {
  const settings = [...new Set(rankings[0].leads.map(lead => lead.groups))].slice(0, SETTINGS_IN_THE_TABLE);
  const order = group => [...Object.values(settingOf(group)), ...comparedNames.map(name => group.values[name] ?? null)];
  const rows = settings.flat().sort((a, b) => byValues(order(a), order(b)));
  const several = rows.some(group => group.cases > 1);
  const statistic = (title, metric, name) => ({title, number: true, cell: ({spreads: {[metric]: spread}}) =>
    (spread ? measured(metric, spread[name], isBound(spread, spread[name])) : NONE),
  fields: group => ({[`${metric}_${name}`]: group.spreads[metric]?.[name]})});
  const columns = [
    {title: 'method', typed: true, cell: methodOf,
      fields: group => Object.fromEntries(comparedNames.map(name => [name, group.values[name]]))},
    {title: 'ok', number: true, cell: group => `${grouped(group.ok)} of ${grouped(group.cases)}`},
    rankings.map(({metric}) => [
      statistic(several ? `median ${titleOf(metric)}` : titleOf(metric), metric, 'median'),
      several && statistic('worst cut', metric, 'max'),
      rows.some(group => searchOf(group, metric)) && {
        title: 'worst of a search',
        number: true,
        cell: group => measured(metric, searchOf(group, metric)?.found, searchOf(group, metric)?.foundIsBound),
        fields: group => ({[`${metric}_searched`]: searchOf(group, metric)?.found}),
      },
    ]),
    warningColumn(rows, group => Object.keys(group.warnings)),
  ];
  return [
    table('methods', columns, rows,
      {heading: group => assignments(Object.entries(settingOf(group))), headingFields: settingOf, most: 24}),
    note('A setting is one problem on one mesh, and worst cuts within 10% of each other are a tie.',
      settings.length < rankings[0].settings && ' The table has the settings in which the best method leads by most.',
      comparedNames.some(name => choice.values.has(name)) && ' Every method is ranked, whatever its filter says.'),
  ];
}
