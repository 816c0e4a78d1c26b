// Errors against the mesh size, with the slopes of theory, and against the time that they took.

/** For each order of theory, the triangle of that slope under the last step of the lowest curve. */
function slopeTriangles(curves, metric) {
  const lowest = new Map();
  const errors = curves.flatMap(c => c.points.map(point => point.spread?.median)).filter(e => e > 0);
  const [least, most] = extent(errors);
  const [finest, coarsest] = extent(curves.flatMap(curve => curve.points.map(point => point.x)));
  const gap = (most / least) ** 0.022;
  for (const {series, points, colour} of curves) {
    const order = theoryOf(series, metric);
    const [coarse, fine] = points.filter(point => point.spread?.min > 0).slice(-2);
    if (order !== undefined && fine) {
      const width = Math.min((coarse.x / fine.x) ** 0.5, (coarsest / finest) ** 0.15);
      const [left, right] = [0.25, 1.25].map(t => fine.x * width ** t);
      const band = h => fine.spread.min * (coarse.spread.min / fine.spread.min) **
        (Math.log(h / fine.x) / Math.log(coarse.x / fine.x));
      const rise = (right / left) ** order;
      const bottom = Math.min(band(left), band(right) / rise) / gap;
      if (!lowest.has(order) || bottom < lowest.get(order).bottom) {
        lowest.set(order, {colour, order, left, right, bottom, top: bottom * rise});
      }
    }
  }
  const triangles = [...lowest.values()];
  return {
    values: triangles.flatMap(triangle => [triangle.bottom, triangle.top]),
    series: plot => triangles.map(triangle => triangleSeries(triangle, plot)),
  };
}

/** Its right angle is at the bottom, on the side that is away from the curve. */
function triangleSeries({colour, order, left, right, bottom, top}, {x, y}) {
  return drawing(2, pixel => {
    const corners = order > 0
      ? [[left, bottom], [right, bottom], [right, top]]
      : [[right, top], [left, top], [left, bottom]];
    const points = corners.map(([h, value]) => pixel([x.place(h), y.place(value)]));
    const label = {...FONT, fontSize: 13, text: withMinus(order), fill: colour, verticalAlign: 'middle',
      align: order > 0 ? 'left' : 'right'};
    const middle = {x: points[1][0] + 4 * Math.sign(order), y: (points[1][1] + points[2][1]) / 2 + 2};
    return [
      {type: 'polygon', shape: {points}, style: {stroke: colour, lineWidth: 1, fill: 'none'}},
      {type: 'text', ...middle, style: label},
    ];
  });
}

/** A group with no ok case has no size and no cost, so its x is undefined. */
function groupPoint(group, metric, xOf) {
  return {
    group,
    x: group.ok > 0 ? xOf(group) : undefined,
    spread: group.spreads[metric],
    notOk: group.cases - group.ok,
    warned: isWarned(group),
  };
}

function bandsExplained() {
  return study.cutParameters.length > 0 && allGroups.some(group => group.ok > 1)
    ? ' Lines are medians over the cuts, and bands go from the best cut to the worst.'
    : '';
}

function hasSeveralMeshes(series) {
  return series.groups.filter(group => group.ok > 0).length > 1;
}

/** Against the mesh size, and for the series that refine only the time step, against that. */
function convergenceFigures(metric, whole) {
  const axes = [['h', 'mesh size h', 'convergence'], ['dt', 'time step Δt', 'time-step']];
  return axes.flatMap(([xColumn, title, name]) => {
    const series = chosenSeries().filter(one => (one.along === 'steps') === (xColumn === 'dt'));
    return !series.some(hasSeveralMeshes) ? [] : curveFigures({
      name: `${name}-${metric}`,
      metric,
      points: series.flatMap(one => one.groups).map(group =>
        ({...groupPoint(group, metric, sizeOf), order: isError(metric) ? orderAt(group, metric) : undefined})),
      xColumn,
      whole,
      scaleOf: values => logScale(title, values),
      guidesOf: isValue(metric) ? undefined : curves => slopeTriangles(curves, metric),
    });
  });
}

function convergenceSection() {
  const metrics = new Set([...MAIN_ERRORS, ...chosenMetrics()]);
  const explanation = 'Triangles have the slope that theory gives' +
    (presentMetrics.has('condition_number') ? ', which is h⁻² for the condition number.' : '.') +
    bandsExplained() +
    (presentMetrics.has('error_pressure') ? ' An error is that of the first field unless it names another.' : '') +
    (ownMeasures.length > MOST_OWN_MEASURES_AT_ONCE ? ' The list named plot has more measures.' : '') +
    (refinements.some(name => choice.values.has(name)) ? ' Every mesh is drawn, whatever its filter says.' : '');
  return plotSection('convergence', 'Convergence', explanation, chosenSeries().some(hasSeveralMeshes)
    ? [...metrics].map(metric => convergenceFigures(metric))
    : ['None of the chosen series has ok cases on two meshes.']);
}

function degreeFigures(metric, whole) {
  const {groups} = onOneMesh('k');
  return curveFigures({
    name: `k-${metric}`,
    metric,
    points: groups.map(group => ({...groupPoint(group, metric, () => 0), x: group.series.k})),
    xColumn: 'k',
    along: 'k',
    whole,
    scaleOf: values => ordinalScale('degree k', integers(...extent(values))),
  });
}

function degreeSection() {
  const explanation = 'Every degree, whatever its filter says. For a smooth solution the error falls on a ' +
    `straight line here.${onOneMesh('k').remark}${bandsExplained()}`;
  return plotSection('degree', 'Against the degree', explanation,
    chosenMetrics().map(metric => degreeFigures(metric)));
}

/** Lines join the meshes of a series, or where each has only one, the degrees. */
function costSection() {
  const along = chosenSeries().some(hasSeveralMeshes) || !valuesOf.has('k') ? undefined : 'k';
  const against = (xColumn, title) => curveFigures({
    name: `${xColumn}-${choice.metric}`,
    metric: choice.metric,
    points: chosenSeries().flatMap(series => series.groups)
      .map(group => groupPoint(group, choice.metric, () => group.spreads[xColumn]?.median)),
    xColumn,
    along,
    scaleOf: values => logScale(title, values),
  });
  const explanation = `Each point is one ${along ? 'degree' : 'mesh'}. The first solves of a run are slower ` +
    'than the rest, while the JVM compiles the solver.';
  return plotSection('cost', 'Accuracy against cost', explanation,
    [against('seconds', 'seconds per case'), against('unknowns', 'unknowns')]);
}
