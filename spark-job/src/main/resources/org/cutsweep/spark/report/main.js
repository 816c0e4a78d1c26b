// Puts the page together, and draws the plots again whenever a filter changes.

function showPlots() {
  disposeCharts();
  const atOneLevel = [cutFractionSection(), mapSection(), ...sweptParameters.map(parameterSection)];
  const sections = [convergenceSection(), ...atOneLevel, costSection(), numbersSection()];
  replaceContent('plots', sections.some(Boolean) ? sections : note('None of the chosen cases is ok.'));
  showFilters(study.cutParameters.length + sweptParameters.length > 0);
}

function showFixedParameters() {
  const pairs = Object.entries(study.fixed);
  replaceContent('fixed', pairs.length > 0 && [
    html('h2', {}, 'The same in every case'),
    note(pairs.map(([name, value]) => `${name} = ${value}`).join(', ')),
  ]);
}

document.title = `${study.name} · cutsweep report`;
replaceContent('name', study.name);
showFindings();
showCases();
showFixedParameters();
if (study.statuses.ok) {
  choice.changed = showPlots;
  chooseDefaults();
  showPlots();
}
