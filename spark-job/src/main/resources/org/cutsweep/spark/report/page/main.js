// Puts the page together, and draws it again whenever a filter changes.

/** The sections of plots. Whether the study has one never depends on the filters. */
function sections() {
  const movesTheCut = study.cutParameters.length > 0;
  return [
    {draw: convergenceSection, exists: study.series.some(hasSeveralMeshes), needs: 'level, for convergence'},
    {draw: degreeSection, exists: valuesOf.has('k'), needs: 'k, for the effect of the degree'},
    {draw: comparisonSection, exists: study.comparisons.length > 0, needs: 'a choice of method, for a comparison'},
    {draw: cutFractionSection, exists: movesTheCut, needs: 'the cut, for slivers and maps'},
    {draw: mapSection, exists: movesTheCut},
    ...sweptParameters.map(name => ({draw: () => parameterSection(name), exists: isTrend(allGroups, name)})),
    {draw: costSection, exists: allGroups.length > 1},
  ];
}

function showPlots() {
  const solved = allGroups.some(group => group.ok > 0);
  const wanting = sections().filter(section => !section.exists && section.needs).map(section => section.needs);
  replaceContent('plots',
    solved && sections().filter(section => section.exists).map(section => section.draw()),
    study.series.length > 0 && numbersSection(),
    html('p', {id: 'absent', class: 'note'}, !solved ? 'There are no plots, since no case outside a search is ok.'
      : wanting.length > 0 && `For more plots, vary ${wanting.join('; ')}.`));
}

function showFindings() {
  replaceContent('findings', html('h2', {}, isFiltered() ? 'Findings for the chosen cases' : 'Findings'),
    searchFailureFinding(), statusFinding(), estimateFinding(),
    study.series.length > 0 && study.total.ok > 0 && [methodFinding(), orderFinding(), limitFinding(), cutFinding()],
    searchFinding(), marginFinding(), samplingFinding());
}

function showFixedParameters() {
  const pairs = Object.entries(study.fixed);
  const byForm = [...variedByForm].map(([form, varied]) => {
    const {values} = allGroups.find(group => group.values.equation === form);
    const text = assignments(Object.entries(values).filter(([name]) => !varied.includes(name)));
    return text && note(`With equation = ${form}: ${text}`);
  });
  replaceContent('fixed', pairs.length > 0 && [
    html('h2', {}, 'The same wherever it applies'),
    note(pairs.map(([name, value]) => `${name} = ${value}`).join(', ')),
    byForm,
  ]);
}

function showAll() {
  disposeCharts();
  overflowWatcher.disconnect();
  takenNames.clear();
  showFilters();
  showFindings();
  showPlots();
  showOverview();
  showCases();
}

document.title = `${study.name} · cutsweep report`;
replaceContent('name', study.name);
choice.changed = () => {
  storeChoice();
  keepingPlace(showAll);
};
addEventListener('hashchange', () => {
  restoreChoice();
  keepingPlace(showAll);
});
restoreChoice();
showAll();
showFixedParameters();
