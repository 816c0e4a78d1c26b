// The error and the condition number against the smallest cut fraction and the swept parameters.

/** The numbers that take enough values to show a trend: three, or two of the contrast. */
const sweptParameters = study.parameters.filter(name => {
  const numbers = distinct(study.series.map(series => series.values[name])).filter(Number.isFinite);
  return !['k', 'dim'].includes(name) && numbers.length >= (name === 'alpha_ratio' ? 2 : 3);
});

function cutFractionPoints(group, metric) {
  const bins = group.profile?.bins ?? (group.ok === 1 ? [{cases: 1, spreads: group.spreads}] : []);
  return bins.filter(bin => bin.spreads.min_cut_fraction).map(({cases, notOk, spreads}) => ({
    group,
    cases,
    notOk,
    x: spreads.min_cut_fraction.median,
    spread: spreads[metric],
    tip: () => [`${count(cases, 'cut')}, smallest fraction `, cases > 1 && 'about ',
      scientific(spreads.min_cut_fraction.median)],
  }));
}

function cutFractionFigures(metric, whole) {
  const pointsOrGap = group => {
    const points = cutFractionPoints(group, metric);
    return points.length > 0 ? points : [{group, notOk: group.cases - group.ok}];
  };
  return curveFigures({
    name: `cut-fraction-${metric}`,
    metric,
    points: onOneMesh().groups.flatMap(pointsOrGap),
    xColumn: 'min_cut_fraction',
    whole,
    scaleOf: values => logScale('smallest cut fraction', values),
  });
}

function cutFractionSection() {
  const explanation = 'The smallest share of a cut cell that one side holds. Cuts of one problem ' +
    `with about the same share are one point: their median, in a band from best to worst.${onOneMesh().remark}`;
  return plotSection('cut-fraction', 'Against the smallest cut', explanation,
    chosenMetrics().map(metric => cutFractionFigures(metric)));
}

function parameterPoints(groups, name, metric) {
  return groups.filter(group => Number.isFinite(group.series.values[name]))
    .map(group => ({...groupPoint(group, metric, () => 0), x: group.series.values[name]}));
}

/** Two values that are zipped with another parameter are two problems, not a trend. */
function isTrend(groups, name) {
  const points = parameterPoints(groups, name, choice.metric);
  return distinct(points.map(point => point.x)).length > 2 ||
    splitIntoCurves(points, name).some(curve => distinct(curve.points.map(point => point.x)).length > 1);
}

function parameterTitle(name) {
  return name in PARAMETER_TITLES ? `the ${PARAMETER_TITLES[name]}` : name;
}

function parameterFigures(name, metric, whole) {
  const {groups} = onOneMesh(name);
  return !isTrend(groups, name) ? [`Among the chosen cases, ${name} does not vary by itself.`] : curveFigures({
    name: `${name}-${metric}`,
    metric,
    points: parameterPoints(groups, name, metric),
    xColumn: name,
    along: name,
    whole,
    scattered: isSampled(name),
    scaleOf: values => fittingScale(PARAMETER_TITLES[name] ?? name, values),
  });
}

function parameterSection(name) {
  const {groups, remark} = onOneMesh(name);
  const without = groups.filter(group => !Number.isFinite(group.series.values[name])).length;
  const explanation = `Every value of ${name}, whatever its filter says.${remark}` +
    (without > 0 ? ` It does not apply to ${count(without, 'series', 'series')}.` : '') + bandsExplained();
  // A contrast that leaves the other errors alone can still ruin the flux.
  const metrics = new Set([...chosenMetrics(), ...(name === 'alpha_ratio' ? ['error_flux'] : [])]);
  return plotSection(`against-${name}`, `Against ${parameterTitle(name)}`, explanation,
    [...metrics].map(metric => parameterFigures(name, metric)));
}
