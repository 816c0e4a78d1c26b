// The findings on the worst cuts and on the penalty, and what all findings share. Each covers the
// cases that the filters let through.

/** Worst cuts within these factors of the median are not marked. */
const HARMLESS_ERROR_FACTOR = 3;
const HARMLESS_CONDITION_FACTOR = 10;

/** A penalty of at least this many times the critical one is not marked. */
const SAFE_PENALTY_FACTOR = 2;

const WORST_CUTS_OF_A_KIND = 5;

function finding(id, tone, headline, ...details) {
  return html('div', {id, class: `finding ${tone}`}, html('h3', {}, headline), details);
}

/** Warning codes, each with its meaning as a tooltip. */
function warningCodes(codes) {
  return codes.map((code, i) =>
    [i > 0 && ', ', html('code', {class: 'warning', title: study.warningTexts[code].meaning}, code)]);
}

/** A column of each row's warnings, unless no row has any. */
function warningColumn(rows, codesOf = row => row.warnings) {
  return rows.some(row => codesOf(row).length > 0) &&
    {title: 'warnings', cell: row => warningCodes(codesOf(row))};
}

function caseColumn(title) {
  return {title, cell: row => html('code', {}, row.id)};
}

function showColumn(show) {
  return {title: '', cell: row => button('Show', () => show(row))};
}

/** Says why no cut can be called the worst, and what would give one. */
function noWorstCutFinding() {
  if (study.cutParameters.length === 0) {
    const shifts = ['x', 'y', ...(study.fixed.dim === 3 ? ['z'] : [])];
    return finding('cuts', 'neutral', 'No worst cut: the study does not vary the cut',
      html('p', {}, 'Every case places the interface in the same way, so there are no cuts to ' +
        'compare. To see how much the cut matters, add this line to the sweep, with ranges about ' +
        'as wide as one cell:'),
      copyable(`sample { count = 64, ${shifts.map(axis => `shift_${axis} = [0, 0.25]`).join(', ')} }`));
  }
  if (chosenGroups().every(group => group.ok < 2)) {
    return (study.searched === 0 || isFiltered()) &&
      finding('cuts', 'neutral', `No worst cut: no ${isFiltered() ? 'chosen ' : ''}problem was solved at two cuts`,
        html('p', {}, `Whenever ${study.cutParameters.join(' or ')} changes, another parameter ` +
          'changes too, or the case is not ok. Sample only the cut, and give the other parameters ' +
          'as lists, so that each problem meets every cut.'));
  }
  return finding('cuts', 'neutral', 'No worst cut: there are no errors to rank the cuts by',
    html('p', {}, 'The errors are round-off at every cut, or only one cut of each problem has any. ' +
      'Choose a solution that the elements cannot represent exactly, or set condition = true to ' +
      'rank the cuts by the condition number.'));
}

/** The chosen cuts that lie furthest above their median: a list for the errors, then one for each other metric. */
function worstCuts() {
  const rows = chosenGroups().flatMap(group =>
    Object.entries(group.worstCuts ?? {}).map(([metric, [id, ...warnings]]) => {
      const spread = group.spreads[metric];
      const {median, max: worst} = spread;
      return {group, metric, id, warnings, median, worst,
        medianIsBound: isBound(spread, median), worstIsBound: isBound(spread, worst)};
    }));
  const kind = row => (isError(row.metric) ? '' : row.metric);
  return distinct(rows.map(kind)).map(one => rows.filter(row => kind(row) === one)
    .sort((a, b) => b.worst / b.median - a.worst / a.median).slice(0, WORST_CUTS_OF_A_KIND));
}

function cutFinding() {
  const lists = worstCuts();
  if (lists.length === 0) {
    return noWorstCutFinding();
  }
  const [rows, tops] = [lists.flat(), lists.map(list => list[0])];
  const ratio = row => row.worst / row.median;
  const ratioText = row => [row.worstIsBound && (row.medianIsBound ? '≈ ' : '≥ '), factor(ratio(row))];
  const harmless = tops.every(row => !row.worstIsBound &&
    ratio(row) <= (row.metric === 'condition_number' ? HARMLESS_CONDITION_FACTOR : HARMLESS_ERROR_FACTOR));
  const subject = study.searched > 0 ? 'Without the searches, the worst cut has ' : 'The worst cut has ';
  const headline = tops.map((row, i) =>
    [i === 0 ? subject : ' and ', ratioText(row), ` times the median ${titleOf(row.metric)}`]);
  const columns = [
    settingColumn('group', rows, row => shownValues(row.group.values)),
    {title: 'cuts', number: true, cell: row => grouped(row.group.ok)},
    {title: 'of', cell: row => html('span', {class: 'metric'}, titleOf(row.metric))},
    {title: 'median', number: true, cell: row => measured(row.metric, row.median, row.medianIsBound)},
    {title: 'worst', number: true, cell: row => measured(row.metric, row.worst, row.worstIsBound)},
    {title: 'ratio', number: true, cell: ratioText},
    caseColumn('worst case'),
    warningColumn(rows),
    showColumn(row => focusOn(row.group.values, row.metric)),
  ];
  return finding('cuts', harmless ? 'good' : 'caution', headline, table('worst-cuts', columns, rows));
}

/** How far the Nitsche penalty is from the value below which the matrix is indefinite. */
function marginFinding() {
  const margins = (isFiltered() ? chosenCounts() : [study.total]).map(counts => counts.margin).filter(Boolean)
    .sort((a, b) => b.critical / b.penalty - a.critical / a.penalty);
  if (margins.length === 0) {
    return study.total.margin && finding('margin', 'neutral', 'No chosen case has a critical penalty');
  }
  const {critical, penalty, values, id} = margins[0];
  const [cases, tooSmall] = ['cases', 'tooSmall'].map(name => sum(margins.map(margin => margin[name])));
  const headline = tooSmall > 0
    ? `The penalty is too small for ${grouped(tooSmall)} of ${count(cases, 'case')}`
    : critical > 0 ? ['The penalty is at least ', factor(penalty / critical), ' times what any case needs']
    : 'No case needs the penalty';
  const tone = tooSmall > 0 ? 'bad' : penalty < SAFE_PENALTY_FACTOR * critical ? 'caution' : 'good';
  const setting = assignments(Object.entries(caseValues(values)));
  return finding('margin', tone, headline,
    html('p', {}, 'The tightest case is ', html('code', {}, id), setting && ` (${setting})`,
      `. Its matrix is positive definite for a penalty above ${valueText(critical)}, `,
      `and its penalty is ${valueText(penalty)}.`));
}

/** Says what the plots leave out to keep the page small. */
function samplingFinding() {
  const share = (part, whole) => `${grouped(part)} of ${grouped(whole)}`;
  const fewerGroups = allGroups.length < study.groupCount;
  const fewerProfiles = study.profiles.length < study.profileCount;
  const headline = fewerGroups && isFiltered()
    ? 'With a filter, the findings and the plots cover only a sample of the study'
    : 'The findings cover every case, but the plots show a sample';
  return (fewerGroups || fewerProfiles) &&
    finding('sampling', fewerGroups && isFiltered() ? 'caution' : 'neutral', headline,
      note(
        fewerGroups && `The page holds ${share(allGroups.length, study.groupCount)} groups: those named ` +
          'in the findings, those with the largest errors, and others at random. ',
        fewerProfiles && `Errors by cut are kept for ${share(study.profiles.length, study.profileCount)} groups. `,
        'Query the rest with cutsweep sql.'));
}
