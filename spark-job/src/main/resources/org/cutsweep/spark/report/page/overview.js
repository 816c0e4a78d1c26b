// The first screen: the plot that answers the study's question, and the headline of each finding.

/** What the methods or the searches are about, unless the reader has chosen what to plot. */
function leadingMetric() {
  if (choice.plot) {
    return choice.plot;
  }
  const [top] = leadingRankings();
  const searched = chosenSearches().map(search => search.metric).find(metric => plottedMetrics.includes(metric));
  return (top?.gap >= NOTABLE_RATIO ? top.metric : searched) ?? choice.metric;
}

/**
 * A study asks about what it varies most: a parameter with more values than there are meshes, then
 * the cut if methods meet there and their orders are not at stake, then the mesh, the degree and the cut.
 */
function leadingFigure() {
  const metric = leadingMetric();
  const meshes = Math.max(...chosenSeries().map(series => series.groups.length));
  const size = name => distinct(chosenSeries().map(series => series.values[name])).filter(Number.isFinite).length;
  const swept = sweptParameters.filter(name => size(name) > 1).sort((a, b) => size(b) - size(a));
  const appliesToAll = name => chosenSeries().every(series => Number.isFinite(series.values[name]));
  const against = name => () => parameterFigures(name, metric, true);
  const cuts = study.cutParameters.length > 0 && (() => cutFractionFigures(metric, true));
  const candidates = [
    ...swept.filter(name => size(name) > Math.max(meshes, 3) && appliesToAll(name)).map(against),
    leadingRankings().length > 0 && (isError(metric) ? meshes < 3 : !isValue(metric)) && cuts,
    () => convergenceFigures(metric, true),
    ...swept.map(against),
    size('k') > 1 && (() => degreeFigures(metric, true)),
    isValue(metric) && (() => onOneMesh().groups.filter(group => group.profile?.axes.length > 0).slice(0, 1)
      .flatMap(group => (group.profile.axes.length === 2 ? mapFigure(group, metric)
        : lineFigures([group], group.profile.axes[0].name, metric)))),
    cuts,
  ];
  for (const figures of candidates.filter(Boolean)) {
    const found = figures().find(part => part instanceof Node);
    if (found) {
      return found;
    }
  }
  return null;
}

function showOverview() {
  const headlines = [...document.querySelectorAll('.finding')].map(box =>
    html('li', {class: box.classList[1]},
      button([...box.querySelector('h3').cloneNode(true).childNodes], () => goTo(box.id))));
  const lead = leadingFigure();
  replaceContent('overview', lead && [lead, html('ul', {'aria-label': 'The findings in brief'}, headlines)]);
}
