// How the chosen cases ended: which carry warnings, and which are not ok.

const MOST_CAUSES = 20;
const MOST_FAILURE_ROWS = 100;

function chosenFailures() {
  const order = failure => [...filterNames, ...study.cutParameters].map(name => failure.values[name] ?? null);
  return study.failures.filter(failure => fits(failure.values)).sort((a, b) => byValues(order(a), order(b)));
}

/** The ids of the listed cases of a group that are not ok. */
function failuresOf(group) {
  const isOwn = ({values}) => filterNames.every(name => (values[name] ?? null) === (group.values[name] ?? null));
  return study.failures.filter(failure => !failure.searched && isOwn(failure)).map(failure => failure.id);
}

function addedCounts(parts) {
  const total = {cases: 0, ok: 0, warned: 0, notOk: {}, warnings: {}};
  for (const part of parts) {
    ['cases', 'ok', 'warned'].forEach(name => (total[name] += part[name]));
    for (const [status, cases] of Object.entries(part.notOk)) {
      total.notOk[status] = (total.notOk[status] ?? 0) + cases;
    }
    for (const [code, {cases, id}] of Object.entries(part.warnings)) {
      (total.warnings[code] ??= {cases: 0, id}).cases += cases;
    }
  }
  return total;
}

function causesOf(failures) {
  const causes = new Map();
  for (const failure of failures) {
    const known = causes.get(failure.cause) ?? {...failure, cases: 0};
    causes.set(failure.cause, {...known, cases: known.cases + 1});
  }
  return [...causes.values()].sort((a, b) => b.cases - a.cases);
}

function statusHeadline({cases, ok, notOk, warned}) {
  const noun = isFiltered() ? 'chosen case' : 'case';
  const carry = warned === 1 ? 'carries a warning' : 'carry warnings';
  if (ok < cases) {
    const byStatus = Object.entries(notOk).map(([status, number]) => `${grouped(number)} ${status}`).join(', ');
    return [`${grouped(cases - ok)} of ${count(cases, noun)} not ok: ${byStatus}`,
      warned > 0 && `; ${count(warned, 'ok case')} ${carry}`];
  }
  if (warned > 0) {
    return `${grouped(warned)} of ${count(cases, noun)} ${carry}`;
  }
  const subject = ['No case is stored yet', `The one ${noun} is ok`, `Both ${noun}s are ok`][cases];
  return (subject ?? `All ${count(cases, noun)} are ok`) + (cases > 0 ? ', with no warning' : '');
}

function warningTable(warnings) {
  const rows = Object.entries(warnings)
    .map(([code, counted]) => ({code, ...counted, ...study.warningTexts[code]}))
    .sort((a, b) => b.cases - a.cases);
  const columns = [
    {title: 'ok cases', number: true, cell: row => grouped(row.cases)},
    {title: 'warning', cell: row => warningCodes([row.code])},
    {title: 'what it means', cell: row => `${row.meaning}.`},
    {title: 'what to do', cell: row => `${row.advice}.`},
    caseColumn('one such case'),
  ];
  return rows.length > 0 && html('div', {id: 'warnings'}, table('warnings', columns, rows));
}

function failureTables(notOk) {
  const failures = chosenFailures();
  const causes = isFiltered() ? causesOf(failures).slice(0, MOST_CAUSES) : study.causes;
  const unlisted = (isFiltered() ? causesOf(failures).length : study.causeCount) - causes.length;
  const status = {title: 'status', cell: row => row.status};
  const message = title => ({title, typed: true, cell: row => row.message});
  const incomplete = failures.length < notOk;
  return [
    causes.length > 0 && table('causes', [
      {title: 'cases', number: true, cell: cause => [incomplete && isFiltered() && '≥ ', grouped(cause.cases)]},
      status, message('cause, in the words of one case'), caseColumn('that case'),
    ], causes),
    unlisted > 0 && note(`${count(unlisted, 'rarer cause is', 'rarer causes are')} not listed.`),
    failures.length > 0 && html('div', {id: 'failures'},
      foldable('failures', false, `List the ${count(failures.length, 'case that is', 'cases that are')} not ok`,
        table('not-ok', [
          caseColumn('case'), settingColumn('parameters', failures, row => caseValues(row.values)), status, message('cause'),
          {title: '', cell: row => copyButton(replayCommand(row.id), 'Copy command')},
        ], failures, {most: MOST_FAILURE_ROWS}))),
    incomplete && note(`The page has room for ${grouped(failures.length)} of these ${grouped(notOk)} cases. ` +
      'List all with cutsweep sql and WHERE status != \'ok\'.'),
  ];
}

function statusFinding() {
  const counts = isFiltered() ? addedCounts(chosenCounts()) : study.total;
  const stored = study.total.cases;
  const searched = isFiltered() ? counts.cases - sum(chosenGroups().map(group => group.cases)) : study.searched;
  const unfinished = !study.published || stored < study.planned ||
    study.searches.some(search => !search.finished);
  const tone = counts.ok < counts.cases ? 'bad' : counts.warned > 0 || unfinished ? 'caution' : 'good';
  return finding('statuses', tone, [unfinished && stored > 0 && 'So far: ', statusHeadline(counts)],
    unfinished && html('p', {}, 'The run is unfinished. This page covers the cases stored so far',
      stored < study.planned ? `, of ${grouped(study.planned)}.` : '.'),
    study.fixed.solver_version === undefined && stored > 0 &&
      html('p', {}, 'The cases come from several solver versions, which are kept apart.'),
    searched > 0 && note(`Searches chose ${grouped(searched)} of the cases. ` +
      'Those enter no median, band or comparison.'),
    failureTables(counts.cases - counts.ok),
    warningTable(counts.warnings));
}
