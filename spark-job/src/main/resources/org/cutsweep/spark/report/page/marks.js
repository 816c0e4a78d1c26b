// Lines, bands and marks. Marker and dash tell the parameters other than k. Colour tells k, or, in
// a plot of one degree, the same as marker and dash.

/** Okabe and Ito's palette for k = 1 to 8, with a dark olive in place of their yellow. */
const COLOURS =
  ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#000000', '#6b6b1f'];

const VARIANT_STYLES = [
  {symbol: 'circle', dash: 'solid'},
  {symbol: 'emptyRect', dash: [7, 4]},
  {symbol: 'triangle', dash: [2, 3]},
  {symbol: 'emptyDiamond', dash: [9, 3, 2, 3]},
  {symbol: 'emptyCircle', dash: [13, 4]},
  {symbol: 'emptyTriangle', dash: [4, 4]},
];

const CROSS = 'path://M0 1L1 0 5 4 9 0 10 1 6 5 10 9 9 10 5 6 1 10 0 9 4 5z';

const ARROW = 'path://M5 0L10 6H6.2V12H3.8V6H0z';

const MOST_IDS_IN_A_TIP = 4;

/** Ids are given for a whole group only, since the page does not know the bin of a case. */
function failureTip({group, notOk}) {
  const ids = notOk === group.cases - group.ok ? failuresOf(group).slice(0, MOST_IDS_IN_A_TIP) : [];
  return `${count(notOk, 'case')} not ok` +
    (ids.length > 0 ? `: ${ids.join(', ')}${ids.length < notOk ? ', …' : ''}` : ', listed in the findings');
}

function pointTip(point, metric) {
  const {group, spread} = point;
  const several = spread && spread.min !== spread.max;
  const text = value => measured(metric, value, isBound(spread, value));
  const warnings = Object.entries(group.warnings).map(([code, {cases}]) => `${code} (${grouped(cases)})`);
  return [
    describe(group.values),
    spread && [`${titleOf(metric)}: `, text(spread.median), several && ' (median)'],
    several && ['from ', text(spread.min), ' to ', text(spread.max)],
    Number.isFinite(point.order) &&
      `order ${decimal(point.order)}${isOrderDoubted(group, metric) ? ', not to be trusted' : ''}`,
    point.tip?.(),
    warnings.length > 0 && `warnings among all cuts: ${warnings.join(', ')}`,
    group.worst && `${group.ok > 1 ? 'ok case with the largest error of all cuts' : 'ok case'}: ${group.worst}`,
    point.notOk > 0 && failureTip(point),
  ];
}

/** A line breaks where a point has no value, and after a zero on a logarithmic axis. */
function lineData(points, {x, y, metric}) {
  return points.flatMap(point => {
    if (!y.holds(point.spread?.median)) {
      return [[x.place(point.x), null]];
    }
    const value = [x.place(point.x), y.place(point.spread.median)];
    const item = {value, tip: () => pointTip(point, metric)};
    return x.isLog && point.x === 0 ? [item, [value[0], null]] : [item];
  });
}

/** From the best cut to the worst. A point with no neighbour on the line gets a bar. */
function bandSeries(curve, {x, y}, opacity) {
  const points = curve.points.filter(point => y.holds(point.spread?.median));
  const joined = points.filter(point => !x.isLog || point.x > 0);
  const lone = points.filter(point => joined.length < 2 || !joined.includes(point));
  const {colour} = curve;
  const band = drawing(1, pixel => {
    const end = name => ({x: at, spread}) =>
      pixel([x.place(at), y.holds(spread[name]) ? y.place(spread[name]) : y.min]);
    const [upper, lower] = [joined.map(end('max')), joined.map(end('min')).reverse()];
    const line = (ends, lineWidth) => ({
      type: 'polyline',
      shape: {points: ends},
      style: {stroke: colour, lineWidth, opacity: 0.45, fill: 'none'},
    });
    return [
      {type: 'polygon', shape: {points: [...upper, ...lower]}, style: {fill: colour, opacity}},
      line(upper, 0.8),
      line(lower, 0.8),
      ...lone.map(point => line([end('min')(point), end('max')(point)], 3)),
    ];
  });
  return points.some(point => point.spread.min !== point.spread.max) ? [band] : [];
}

function styledLine(colour, style, size) {
  const hollow = style.symbol.startsWith('empty');
  return {
    type: 'line',
    // Where curves coincide, a filled marker shows inside a hollow one.
    z: hollow ? 3 : 4,
    symbol: style.symbol,
    symbolSize: hollow ? size + 2 : size,
    showAllSymbol: true,
    itemStyle: {color: colour},
    lineStyle: {color: colour, width: 2, type: style.dash},
    emphasis: {disabled: true},
  };
}

function distinctCurves(curves, variants, plot) {
  const order = [...variants.keys()];
  return curves.flatMap(curve => {
    const style = VARIANT_STYLES[order.indexOf(curve.variant)];
    const size = curve.points.length > 40 ? 4 : curve.points.length > 14 ? 5 : 7;
    const line = styledLine(curve.colour, style, size);
    line.lineStyle.width = plot.scattered ? 0 : 2;
    const band = bandSeries(curve, plot, Math.min(0.18, 0.45 / curves.length));
    return [...band, {...line, data: lineData(curve.points, plot)}];
  });
}

/** Too many curves for a legend: thin lines, which only their tooltips tell apart. */
function crowdedCurves(curves, plot) {
  return distinct(curves.map(curve => curve.colour)).map(colour => {
    const line = styledLine(colour, VARIANT_STYLES[0], 4);
    const data = curves
      .filter(curve => curve.colour === colour)
      .flatMap(curve => [...lineData(curve.points, plot), [plot.x.min, null]]);
    line.itemStyle.opacity = 0.7;
    return {...line, data, lineStyle: {...line.lineStyle, width: 0.8, opacity: 0.45}};
  });
}

/** A series of marks that has its own entry in the legend. `heightOf` places a point's mark. */
function markSeries(name, look, points, {x, metric}, heightOf, tipOf = pointTip) {
  const data = points.map(point => ({
    value: [x.place(point.x), heightOf(point)],
    itemStyle: look.itemStyle ?? {color: point.colour},
    tip: () => tipOf(point, metric),
  }));
  const plain = {type: 'scatter', name, z: 5, itemStyle: {color: INK, opacity: 1}};
  return points.length > 0 ? [{...plain, ...look, data}] : [];
}

/**
 * Marks what must not be taken at face value. Crosses along the top edge, in one row for each
 * colour, stand for cases that are not ok.
 */
function doubtSeries(points, colours, plot) {
  const {y} = plot;
  const row = point => y.max - 0.032 * (colours.indexOf(point.colour) + 1) * (y.max - y.min);
  const drawn = points.filter(point => y.holds(point.spread?.median));
  const ring = {color: 'transparent', borderColor: INK, borderWidth: 1, opacity: 1};
  return [
    ...markSeries('not ok', {symbol: CROSS, symbolSize: 10},
      points.filter(point => point.notOk > 0), plot, row, point => [describe(point.group.values), failureTip(point)]),
    ...markSeries('only a lower bound', {symbol: ARROW, symbolSize: [9, 12], symbolOffset: [0, -8]},
      drawn.filter(({spread}) => isBound(spread, spread.max)), plot, point => y.place(point.spread.max)),
    ...markSeries('warning', {symbol: 'circle', symbolSize: 15, itemStyle: ring},
      drawn.filter(point => point.warned), plot, point => y.place(point.spread.median)),
  ];
}
