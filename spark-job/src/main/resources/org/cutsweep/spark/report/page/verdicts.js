// The finding on orders of convergence. OrderRule.java reaches the verdicts.

const MOST_VERDICT_ROWS = 20;

/** From the most worrying down. */
const VERDICTS = {
  short: {
    summary: ['falls short of theory', 'fall short of theory'],
    meaning: 'The order is low and is not rising, though the error is far above round-off. Look for a wrong term, rough data or a missing stabilisation.',
  },
  withheld: {
    summary: ['gets no verdict', 'get no verdict'],
    meaning: 'A warning says that the errors do not measure the method, so their orders mean nothing.',
  },
  under_resolved: {
    summary: ['is under-resolved', 'are under-resolved'],
    meaning: 'The last order rests on a mesh that is too coarse for the interface. Add a level, or look for corners.',
  },
  partly_refined: {
    summary: ['has a low order with space or time held fixed', 'have low orders with space or time held fixed'],
    meaning: 'The error of what was not refined may be the limit. Vary level, which refines both, to be sure.',
  },
  pre_asymptotic: {
    summary: ['is not yet asymptotic', 'are not yet asymptotic'],
    meaning: 'The order is low, but it is still rising or rests on too few levels. Add a level to be sure.',
  },
  round_off: {
    summary: ['has reached round-off', 'have reached round-off'],
    meaning: 'Round-off decides at least one error on the finest level. Take orders from the coarser ones.',
  },
  optimal: {
    summary: ['reaches the orders of theory', 'reach the orders of theory'],
    meaning: 'Each judged error is within its tolerance of theory, or better.',
  },
};

function verdictPhrase(verdict, number) {
  return VERDICTS[verdict].summary[number === 1 ? 0 : 1];
}

function verdictOf(series) {
  return series.judgement?.verdict ?? 'not_judged';
}

function seriesColumn(rows) {
  return settingColumn('series', rows, series => shownValues(series.values));
}

function verdictDetails(verdict, number, chosen) {
  const deficit = ({judgement: {theory, orders}}) => theory - (orders.at(-1) ?? theory);
  const all = chosen.filter(series => verdictOf(series) === verdict).sort((a, b) => deficit(b) - deficit(a));
  const rows = all.slice(0, MOST_VERDICT_ROWS).sort(bySeries);
  const column = (title, cell, more) => ({title, cell: series => cell(series.judgement), ...more});
  const columns = [
    seriesColumn(rows),
    verdict !== 'withheld' && [
      column('deciding error', row => titleOf(row.metric) + (row.worstCut ? ', worst cut' : '')),
      column('orders, from coarse to fine', row => row.orders.map(decimal).join(', ')),
      column('expected', row => row.theory, {number: true}),
      column('tolerance', row => decimal(row.tolerance), {number: true}),
    ],
    warningColumn(rows, series => series.judgement.warnings),
    showColumn(series => focusOn(series.values, series.judgement.metric, 'convergence')),
  ];
  return foldable(verdict, ['short', 'withheld'].includes(verdict),
    [`${count(number, 'series', 'series')} ${verdictPhrase(verdict, number)}. `,
      html('span', {class: 'note'}, VERDICTS[verdict].meaning)],
    table(`orders-${verdict}`, columns, rows),
    rows.length < number && note(`These are the ${rows.length} furthest from theory.`));
}

function whyNotJudged(series) {
  const solved = series.groups.filter(group => group.ok > 0).length;
  return solved === 0 ? 'no case is ok'
    : solved === 1 ? (series.groups.length > 1 ? 'only one mesh has a case that is ok' : 'it has only one mesh')
    : 'no error with a known order was measured on two meshes that differ enough';
}

function unjudgedDetails(number, chosen) {
  const rows = chosen.filter(series => verdictOf(series) === 'not_judged').sort(bySeries);
  const named = rows.length === number && number <= 3 && study.parameters.length > 0 &&
    `: ${rows.map(series => describe(series.values)).join('; ')}`;
  return foldable('not_judged', false, [`${count(number, 'series is', 'series are')} not judged`, named, '.'],
    table('orders-not-judged', [seriesColumn(rows), {title: 'why', cell: whyNotJudged}], rows,
      {most: MOST_VERDICT_ROWS}));
}

/** The last order of one error of a series, beside that of theory. */
function lastOrder(series, metric) {
  const check = series.checks[metric];
  const finest = series.groups.findLast(group => group.spreads[metric]);
  const order = check ? check.last ?? NaN : finest ? orderAt(finest, metric) : NaN;
  const theory = theoryOf(series, metric);
  const excused = check?.verdict === 'optimal' && order < theory - check.tolerance;
  return {series, metric, check, order, theory, excused};
}

function orderCheckColumn(metric) {
  const cell = series => {
    const {check, order, theory, excused} = lastOrder(series, metric);
    const remark = !check ? 'not judged'
      : excused ? `${decimal(check.decisive)} over two`
      : check.verdict === 'optimal' ? '' : check.verdict.replace('_', ' ');
    return Number.isFinite(order)
      ? [decimal(order), theory !== undefined && ` of ${theory}`, html('div', {class: 'range'}, remark)] : NONE;
  };
  const fields = series => {
    const {check, order, theory} = lastOrder(series, metric);
    return {[`${metric}_order`]: order, [`${metric}_expected`]: theory,
      [`${metric}_verdict`]: Number.isFinite(order) ? check?.verdict ?? 'not_judged' : null};
  };
  return {title: titleOf(metric), number: true, cell, fields};
}

/** Which errors were judged and how, and where a low order in the tables did not count. */
function judgedErrors(judged) {
  const errors = study.metrics.filter(metric => isError(metric) && !metric.startsWith('relative_'));
  const orders = judged.flatMap(series => errors.map(metric => lastOrder(series, metric)))
    .filter(one => Number.isFinite(one.order));
  const metricsOf = some => errors.filter(metric => some.some(one => one.metric === metric));
  const checked = metricsOf(orders.filter(one => one.check));
  const skipped = metricsOf(orders).filter(metric => !checked.includes(metric));
  const low = orders.filter(one => one.excused || (skipped.includes(one.metric) && one.order < one.theory - 0.5))
    .sort((a, b) => (b.theory - b.order) - (a.theory - a.order));
  const lowest = metricsOf(low).map(metric => low.find(one => one.metric === metric));
  const lowText = ({series, metric, check, order, theory}) =>
    ` The ${titleOf(metric)} ends at order ${decimal(order)} of ${theory}` +
    (study.parameters.length > 0 ? ` (${describe(series.values)})` : '') +
    (check ? `, and passes with ${decimal(check.decisive)} over the last two refinements.` : '.');
  return [
    [html('p', {}, `Judged: ${listed(checked.map(titleOf))}. The last order of each is held against theory.`,
      skipped.length > 0 && ` Not judged: ${listed(skipped.map(titleOf))}.`,
      skipped.includes('error_max') && ' The bound on the maximum error has a logarithmic factor.',
      skipped.some(metric => metric !== 'error_max') && ' An error is judged only where the form states its order.'),
    lowest.length > 0 && html('p', {}, lowest.map(lowText))],
    foldable('every-error', false, 'The last order of every error',
      table('last-orders', [seriesColumn(judged), metricsOf(orders).map(orderCheckColumn)],
        [...judged].sort(bySeries), {most: MOST_VERDICT_ROWS})),
  ];
}

function orderHeadline(verdicts, judged) {
  const {optimal = 0, short = 0, withheld = 0, not_judged: unjudged = 0} = verdicts;
  const noun = unjudged > 0 ? 'judged series' : 'series';
  const share = (verdict, number) =>
    `${grouped(number)} of ${count(judged, noun, noun)} ${verdictPhrase(verdict, number)}`;
  if (short > 0 || withheld > 0) {
    return short > 0 ? share('short', short) : `${share('withheld', withheld)}, because of warnings`;
  }
  if (optimal < judged) {
    return `${share('optimal', optimal)}, and none is shown to fall short`;
  }
  const subject = [`The ${noun}`, `Both ${noun}`][judged - 1] ?? `All ${count(judged, noun, noun)}`;
  return `${subject} ${verdictPhrase('optimal', optimal)}`;
}

function orderFinding() {
  const chosen = chosenSeries();
  const verdicts = isFiltered() ? {} : study.verdicts;
  if (isFiltered()) {
    chosen.map(verdictOf).forEach(verdict => (verdicts[verdict] = (verdicts[verdict] ?? 0) + 1));
  }
  const {optimal, short, withheld, under_resolved: coarse, not_judged: unjudged = 0} = verdicts;
  const judged = sum(Object.values(verdicts)) - unjudged;
  if (judged === 0) {
    return finding('orders', 'neutral', `No orders: no ${isFiltered() ? 'chosen ' : ''}series can be judged`,
      html('p', {}, 'An order compares the errors of one problem on two meshes. To get orders, give ' +
        'the study three levels or more, such as level = [0, 1, 2].'),
      chosen.some(series => series.groups.length > 1) && unjudgedDetails(unjudged, chosen));
  }
  const solutionIsKnown = chosen.some(series => series.checks.error_h1 || series.checks.error_l2);
  const doubtful = withheld || coarse || verdicts.partly_refined;
  const tone = short ? 'bad' : doubtful ? 'caution' : optimal === judged && solutionIsKnown ? 'good' : 'neutral';
  const [explanation, everyError] = judgedErrors(chosen.filter(series => series.judgement));
  return finding('orders', tone,
    [orderHeadline(verdicts, judged), !solutionIsKnown && ' in the errors that need no known solution',
      unjudged > 0 && `; ${count(unjudged, 'is', 'are')} not judged`],
    explanation,
    note('A series is one problem from coarse to fine. Where there are several cuts, their medians are ' +
      'judged, and for the L² and H¹ errors the worst cuts too.',
    chosen.some(series => series.planar) && ' With mapping = none, theory gives at most 2, and 1.5 for gradients.',
    chosen.some(series => series.timed) && ' Where the time step is refined, time_order caps the expected order.'),
    Object.keys(VERDICTS).filter(verdict => verdicts[verdict])
      .map(verdict => verdictDetails(verdict, verdicts[verdict], chosen)),
    unjudged > 0 && unjudgedDetails(unjudged, chosen),
    everyError);
}
