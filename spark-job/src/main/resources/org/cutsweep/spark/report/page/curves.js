// Plots of a metric against some quantity. Different problems are never merged: each has its curve.

const MOST_CURVES = 150;
const MOST_POINTS = 3000;
const MOST_VARIANTS = 6;
const MOST_PANELS = 4;
const LEGEND_ROW = 24;

function valueIn(curve, name) {
  return (curve.shown ??= shownValues(curve.series.values))[name] ?? null;
}

/** Splits points into curves that agree in every parameter but `along`, and sorts those. */
function splitIntoCurves(points, along) {
  const curves = new Map();
  for (const point of points) {
    const {series} = point.group;
    const key = JSON.stringify([series.along, {...series.values, [along]: null}]);
    if (!curves.has(key)) {
      curves.set(key, {series, points: []});
    }
    curves.get(key).points.push(point);
  }
  if (along) {
    curves.forEach(curve => curve.points.sort((a, b) =>
      byValue(a.group.values[along], b.group.values[along])));
  }
  return [...curves.values()];
}

/** The parameters other than k and `along` in which some curves differ. */
function namesApart(curves, along) {
  return study.parameters.filter(name => name !== 'k' && name !== along &&
    curves.some(curve => valueIn(curve, name) !== valueIn(curves[0], name)));
}

/** Gives each curve its `variant`, and returns the label of each variant, in order. */
function variantsOf(curves, along) {
  const names = namesApart(curves, along);
  const variants = new Map();
  for (const curve of curves) {
    const values = names.map(name => valueIn(curve, name));
    curve.variant = JSON.stringify(values);
    variants.set(curve.variant, values);
  }
  return new Map([...variants].sort((a, b) => byValues(a[1], b[1])).map(([variant, values]) =>
    [variant, assignments(names.map((name, i) => [name, values[i]])) || 'defaults']));
}

/** Shares curves that are too many for one legend out among a few panels, by one parameter, if that helps. */
function panelsOf(curves, along) {
  const fitsALegend = some => variantsOf(some, along).size <= MOST_VARIANTS;
  const isMethod = name => Number(study.methodParameters.includes(name));
  const splits = fitsALegend(curves) ? [] : namesApart(curves, along).sort((a, b) => isMethod(a) - isMethod(b))
    .map(name => [name, distinct(curves.map(curve => valueIn(curve, name)))])
    .filter(([, values]) => values.length <= MOST_PANELS)
    .map(([name, values]) => values.map(value => curves.filter(curve => valueIn(curve, name) === value)));
  return splits.find(panels => panels.every(fitsALegend)) ?? [curves];
}

/** Colours the curves, and returns the legend's entries for the colours and for the variants. */
function paintCurves(curves, variants, along) {
  const keyOf = (label, i, colour, style) => ({
    ...styledLine(colour, style, 8),
    // Trailing spaces keep labels apart that are cut to the same text.
    name: shortenedToFit(label, CHART_WIDTH - 70) + ' '.repeat(label.length > 50 ? i : 0),
    data: [],
  });
  const crowded = variants.size > MOST_VARIANTS;
  const degrees = along === 'k' ? [1] : distinct(curves.map(curve => curve.series.k));
  const valuesAmong = name => distinct(curves.map(curve => valueIn(curve, name)));
  const colouring = degrees.length > 1 ? 'k'
    : crowded && namesApart(curves, along).find(name => valuesAmong(name).length <= COLOURS.length);
  const values = colouring ? valuesAmong(colouring) : [];
  const colourOf = value => COLOURS[colouring === 'k' ? value - 1 : values.indexOf(value)];
  const byVariant = !colouring && variants.size > 1 && !crowded;
  for (const curve of curves) {
    curve.colour = colouring ? colourOf(valueIn(curve, colouring))
      : COLOURS[byVariant ? [...variants.keys()].indexOf(curve.variant) : degrees[0] - 1];
  }
  return {
    colourKeys: values.map((value, i) =>
      keyOf(`${colouring} = ${valueText(value)}`, i, colourOf(value), VARIANT_STYLES[0])),
    variantKeys: crowded || variants.size < 2 ? [] : [...variants.values()].map((label, i) =>
      keyOf(label, i, byVariant ? COLOURS[i] : INK, VARIANT_STYLES[i])),
  };
}

/** A legend whose entries are empty series, and the height that it takes. */
function legendOf(entries, position) {
  let rows = 0;
  let free = 0;
  for (const {name} of entries) {
    const width = textWidth(name) + 49;
    rows += width > free ? 1 : 0;
    free = (width > free ? CHART_WIDTH - 20 : free) - width;
  }
  const data = entries.map(entry => entry.name);
  const look = {itemWidth: 30, itemHeight: 10, itemGap: 12, textStyle: FONT, selectedMode: false};
  return {option: {data, show: rows > 0, ...look, ...position}, height: rows * LEGEND_ROW};
}

function withinLimits(curves) {
  let points = 0;
  let lines = 0;
  return curves.filter(curve => {
    lines += curve.points.length > 1 ? 1 : 0;
    points += curve.points.length;
    return lines <= MOST_CURVES && points - curve.points.length < MOST_POINTS;
  });
}

function groupColumns({series, values}) {
  return {k: series.k, ...values};
}

/** Whether a warning bears on the medians of a group. A saturated condition number has its own mark. */
function isWarned({warnings, ok}) {
  return Object.entries(warnings).some(([code, {cases}]) => code !== 'condition_saturated' && 2 * cases >= ok);
}

function csvRow(point, xColumn, metric) {
  const anyWarning = study.total.warned > 0;
  const {group, spread} = point;
  const statistics = point.columns ?? {
    cases_ok: point.cases ?? group.ok,
    [`${metric}_min`]: spread?.min,
    [`${metric}_median`]: spread?.median,
    [`${metric}_max`]: spread?.max,
    ...(point.order === undefined ? {} : {order: Number(point.order.toFixed(4))}),
  };
  const warnings = anyWarning ? {warnings: Object.keys(group.warnings).join(' ')} : {};
  return {...groupColumns(group), [xColumn]: point.x, ...statistics, ...warnings};
}

/** Says which of the curves that were asked for have nothing to draw. */
function undrawnNote(undrawn, metric) {
  const failed = undrawn.filter(curve => curve.points.every(point => point.group.ok === 0)).length;
  const zero = undrawn.filter(curve => curve.points.some(point => point.spread)).length;
  const lacking = undrawn.length - failed - zero;
  const notOk = sum(undrawn.flatMap(curve => curve.points.map(point => point.notOk ?? 0)));
  return undrawn.length > 0 && 'Not drawn: ' + listed([
    lacking > 0 && `${count(lacking, 'curve')} with no ${axisTitle(metric)}`,
    zero > 0 && `${count(zero, 'curve')} of exact zeros`,
    failed > 0 && `${count(failed, 'curve')} with no ok case`,
  ].filter(Boolean)) + (notOk > 0 ? `, with ${count(notOk, 'case')} not ok.` : '.');
}

/**
 * The figures of points {group, x, spread, notOk?, warned?, tip?, cases?, order?, columns?}, or a
 * sentence if there is nothing to draw. Lines join the points in the given order, or by the
 * parameter `along`. `scaleOf` makes the x scale from the values, and `guidesOf` may add series of
 * its own, from the curves that are drawn. `whole` keeps all curves in one figure.
 */
function curveFigures(plan) {
  const {metric, points, along, whole} = plan;
  const all = splitIntoCurves(points, along);
  const isDrawn = curve => curve.points.some(({x, spread}) =>
    x !== undefined && (isValue(metric) ? spread : spread?.median > 0));
  const drawable = all.filter(isDrawn);
  if (drawable.length === 0) {
    const zeros = points.filter(point => point.spread).length;
    return [presentMetrics.has(metric) && (zeros > 0
      ? `Of the ${axisTitle(metric)}, ${count(zeros, 'point is', 'points are')} exactly zero, and off the axis.`
      : `None of the chosen cases has the ${axisTitle(metric)} here.`)];
  }
  const undrawn = undrawnNote(all.filter(curve => !isDrawn(curve)), metric);
  return (whole ? [drawable] : panelsOf(drawable, along))
    .map((panel, i) => curveFigure(plan, panel, i === 0 && undrawn));
}

function curveFigure({name, metric, xColumn, scaleOf, along, scattered, guidesOf}, all, undrawn) {
  const unplaced = sum(all.flatMap(curve => curve.points).filter(point => point.x === undefined)
    .map(point => point.notOk));
  all.forEach(curve => (curve.points = curve.points.filter(point => point.x !== undefined)));
  const curves = withinLimits(all);
  const variants = variantsOf(curves, along);
  const crowded = variants.size > MOST_VARIANTS;
  const {colourKeys, variantKeys} = paintCurves(curves, variants, along);
  const drawn = curves.flatMap(({points, colour}) => points.map(point => ({...point, colour})));
  const colours = COLOURS.filter(colour => drawn.some(point => point.notOk > 0 && point.colour === colour));
  const guides = guidesOf?.(curves) ?? {values: [], series: () => []};
  const yValues = drawn.flatMap(({spread}) => (spread ? [spread.min, spread.median, spread.max] : []));
  const x = scaleOf(drawn.map(point => point.x));
  const y = metricScale(metric, [...yValues, ...guides.values]);
  y.max += 0.04 * colours.length * (y.max - y.min);
  const plot = {x, y, metric, scattered};

  const doubts = doubtSeries(drawn, colours, plot);
  const above = legendOf([...colourKeys, ...doubts], {top: 4});
  const context = contextOf(metric, drawn.map(point => point.group));
  const footer = contextHeight(context);
  const below = legendOf(variantKeys, {bottom: footer});
  const lines = crowded ? crowdedCurves(curves, plot) : distinctCurves(curves, variants, plot);

  const zeros = drawn.filter(point => point.spread && !y.holds(point.spread.median)).length;
  return figure({
    name,
    title: headingOf(metric),
    context,
    notes: [
      crowded && `${count(all.length, 'problem')}, each drawn by itself. Filter to tell them apart.`,
      curves.length < all.length && `${curves.length} of them are drawn; the CSV has all.`,
      zeros > 0 && `${count(zeros, 'point is', 'points are')} exactly zero, and off the axis.`,
      unplaced > 0 && `${count(unplaced, 'case that is not ok has', 'cases that are not ok have')} no cross, ` +
        'since no case on that mesh is ok.',
      undrawn,
    ],
    rows: () => all.flatMap(curve => curve.points).map(point => csvRow(point, xColumn, metric)),
    height: 414 + above.height + below.height + footer,
    grid: {top: above.height + 10, bottom: 58 + below.height + footer, right: 24},
    x,
    y,
    option: {
      legend: [above.option, below.option],
      series: [...lines, ...guides.series(plot), ...doubts, ...colourKeys, ...variantKeys],
    },
  });
}
