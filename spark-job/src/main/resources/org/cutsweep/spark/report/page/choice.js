// What the reader has chosen to see. A parameter that is not in `choice.values` shows all of them,
// and nothing but the reader puts one there.

const choice = {
  values: new Map(),
  /** The result that the reader asked to see, if any. */
  plot: undefined,
  get metric() {
    return this.plot ?? usualMetric();
  },
  changed: () => {},
};

/** A constant of one shape, or a size of the box, does not hide the cases that have no such thing. */
function matches(values, name, wanted) {
  const own = values[name] ?? null;
  return own === wanted || (own === null && /^(params\.|box_|divisions|jitter)/.test(name));
}

/** Whether some parameters pass every filter but the ignored ones. */
function fits(values, ...ignored) {
  return [...choice.values].every(([name, wanted]) => ignored.includes(name) || matches(values, name, wanted));
}

function isFiltered() {
  return choice.values.size > 0;
}

/** The chosen series, whole. A plot against a parameter ignores that parameter's filter. */
function chosenSeries(...ignored) {
  return study.series.filter(series => fits(series.values, series.along, ...ignored));
}

function chosenGroups(...ignored) {
  return allGroups.filter(group => fits(group.values, ...ignored));
}

/** The chosen groups, those of the searches included. */
function chosenCounts() {
  return [...chosenGroups(), ...study.searchedGroups.filter(group => fits(group.values))];
}

/** The value of a refined parameter that its filter names, or else the finest that most series solved. */
function refinementShown(name, series) {
  const solved = series.filter(one => one.along === name).flatMap(one => one.groups).filter(g => g.ok > 0);
  const cover = at => solved.filter(group => group.at === at).length;
  const finestFirst = distinct(solved.map(group => group.at)).reverse();
  return choice.values.get(name) ?? finestFirst.sort((a, b) => cover(b) - cover(a))[0];
}

/** One group of each chosen series, for the plots that show one mesh, and a note on what they omit. */
function onOneMesh(...ignored) {
  const series = chosenSeries(...ignored);
  const shown = new Map(refinements.map(name => [name, refinementShown(name, series)]));
  const groups = series.map(one => groupAt(one, shown.get(one.along))).filter(Boolean);
  const mesh = assignments([...shown].filter(([name]) => series.some(one => one.along === name)));
  const lacking = series.length - groups.length;
  const remark = series.some(one => one.groups.length > 1) || lacking > 0
    ? ` These plots show ${mesh || 'one mesh'}; the filters choose another.` +
      (lacking > 0 ? ` ${count(lacking, 'series has', 'series have')} no case there.` : '')
    : '';
  return {groups, remark};
}

/** The chosen result, and beside it the condition number and whatever else the study measured. */
function chosenMetrics() {
  return [...new Set([choice.metric, ...companionMetrics])];
}

function usualMetric() {
  const scalesWithContrast = valuesOf.has('alpha_ratio') || valuesOf.has('alpha1');
  const preferred = [scalesWithContrast && 'relative_h1', 'error_h1', ...ownMeasures, 'error_geometry'];
  return preferred.find(metric => presentMetrics.has(metric)) ?? plottedMetrics[0] ?? 'error_h1';
}

/** Sets one filter, and lifts the others only where the study has no such combination. */
function choose(name, value) {
  const others = [...choice.values].filter(([other]) => other !== name);
  choice.values = new Map(value === undefined ? [] : [[name, value]]);
  for (const [other, wanted] of others) {
    narrow(other, wanted);
  }
}

function narrow(name, value) {
  if (chosenCounts().some(group => matches(group.values, name, value))) {
    choice.values.set(name, value);
  }
}

/** Narrows the page to the cases that have these values, and scrolls to a section of it. */
function focusOn(values, metric, section = 'plots') {
  choice.values = new Map();
  filterNames.filter(name => name in values).forEach(name => narrow(name, values[name]));
  choice.plot = plottedMetrics.includes(metric) ? metric : choice.plot;
  choice.changed();
  goTo(section);
}

/** The address holds the choice, so that a reload, a bookmark or a link brings it back. */
function storeChoice() {
  const pairs = [...choice.values].map(([name, value]) => [name, String(value)]);
  const fragment = new URLSearchParams(choice.plot ? [...pairs, ['plot', choice.plot]] : pairs);
  history.replaceState(null, '', `#${fragment}`);
}

function restoreChoice() {
  const stored = new URLSearchParams(location.hash.slice(1));
  choice.values = new Map();
  for (const name of filterNames) {
    const value = valuesOf.get(name).find(one => String(one) === stored.get(name));
    if (value !== undefined) {
      narrow(name, value);
    }
  }
  choice.plot = plottedMetrics.find(metric => metric === stored.get('plot'));
}
