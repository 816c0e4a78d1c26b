// The error over the parameters that move the cut: a map over two of them, a line over one.

const MOST_MAPS = 6;
const VIRIDIS = ['#440154', '#46327e', '#365c8d', '#277f8e', '#1fa187', '#4ac16d', '#a0da39', '#fde725'];

function isEvenlySpaced(centres) {
  const step = (centres.at(-1) - centres[0]) / (centres.length - 1);
  return centres.every((centre, i) => Math.abs(centre - centres[0] - i * step) < step / 100);
}

/** A scale that the cells fill, with `half` their width. */
function cellScale({name, centres}) {
  if (!isEvenlySpaced(centres)) {
    return {...ordinalScale(name, centres), half: 0.5};
  }
  const half = (centres[1] - centres[0]) / 2;
  return {...linearScale(name, [centres[0] - half, centres.at(-1) + half], 0), half};
}

function colourBar(scale, {left, top, height}) {
  const colorStops = VIRIDIS.map((color, i) => ({color, offset: i / (VIRIDIS.length - 1)}));
  const gradient = {type: 'linear', x: 0, y: 1, x2: 0, y2: 0, colorStops};
  const rowOf = at => top + height * (scale.max - at) / (scale.max - scale.min);
  const labels = scale.ticks.map(({at, text}) =>
    tickLabel(text, [left + 22, rowOf(at)], 'left', 'middle'));
  const title = {...FONT, fill: INK, fontSize: 15, text: scale.title, align: 'center'};
  return [
    {type: 'rect', shape: {x: left, y: top, width: 16, height}, style: {fill: gradient}},
    {type: 'text', x: CHART_WIDTH - 20, y: top + height / 2, rotation: Math.PI / 2, style: title},
    ...labels,
  ].map(element => ({...element, silent: true}));
}

function mapCells(group, metric) {
  const {axes: [first, second], notOk} = group.profile;
  const failed = new Set(notOk);
  return mapValues(group.profile, metric)
    .map((value, cell) => ({
      value,
      notOk: failed.has(cell),
      x: first.centres[cell % first.centres.length],
      y: second?.centres[Math.floor(cell / first.centres.length)],
    }))
    .filter(cell => cell.value !== undefined || cell.notOk);
}

/** The value from which the cells of a map are only lower bounds. Cells are right to 0.12%. */
function mapBound(group, metric) {
  return (group.spreads[metric]?.boundedFrom ?? Infinity) / 1.002;
}

function mapFigure(group, metric) {
  const boundedFrom = mapBound(group, metric);
  const cells = mapCells(group, metric);
  if (cells.length === 0) {
    return `There is no map where the cases have no ${axisTitle(metric)}.`;
  }
  const {axes} = group.profile;
  const [x, y] = axes.map(cellScale);
  const [least, most] = extent(cells.map(cell => cell.value).filter(Number.isFinite));
  const range = least > most ? [1, LEAST_SPAN] : isValue(metric) ? [least, most] : [least / 1.001, most * 1.001];
  const colours = metricScale(metric, range, 0);
  const context = contextOf(metric, [group]);
  const shade = value => (value === undefined ? '#fff'
    : echarts.color.lerp((colours.place(value) - colours.min) / (colours.max - colours.min), VIRIDIS));
  const tip = cell => [
    assignments([[axes[0].name, cell.x], [axes[1].name, cell.y]]),
    [`largest ${titleOf(metric)}: `, measured(metric, cell.value, cell.value >= boundedFrom)],
    cell.notOk && 'holds a case that is not ok',
  ];
  const item = cell => ({value: [x.place(cell.x), y.place(cell.y)], tip: () => tip(cell)});
  const renderItem = ({dataIndex}, api) => {
    const [left, top] = api.coord([api.value(0) - x.half, api.value(1) + y.half]);
    const [right, bottom] = api.coord([api.value(0) + x.half, api.value(1) - y.half]);
    const colour = shade(cells[dataIndex].value);
    const shape = {x: left, y: top, width: right - left, height: bottom - top};
    return {type: 'rect', shape, style: {fill: colour, stroke: colour, lineWidth: 0.6}};
  };
  const crosses = {type: 'scatter', z: 4, symbol: CROSS, symbolSize: 9, itemStyle: {color: '#e00'}};
  const box = {left: 76, top: 12, width: 360, height: 360};
  return figure({
    name: `map-${metric}`,
    title: headingOf(metric),
    context,
    notes: [
      most >= least && !isValue(metric) && ['The largest value is ', factor(most / least), ' times the smallest.',
        most < LEAST_SPAN * least && ` The colours span a factor of ${LEAST_SPAN}.`],
      most >= boundedFrom && ['Values from ', scientific(boundedFrom), ' up are only lower bounds.'],
      group.profile.notOk.length > 0 && 'A cross marks a cell with a case that is not ok.',
    ],
    rows: () => cells.map(cell => ({
      ...groupColumns(group),
      [axes[0].name]: cell.x,
      [axes[1].name]: cell.y,
      [`${metric}_max`]: cell.value,
      all_ok: !cell.notOk,
    })),
    height: 424 + contextHeight(context),
    grid: box,
    x,
    y,
    option: {
      graphic: colourBar(colours, {...box, left: box.left + box.width + 12}),
      series: [
        {type: 'custom', z: 2, data: cells.map(item), renderItem},
        {...crosses, data: cells.filter(cell => cell.notOk).map(item)},
      ],
    },
  });
}

function lineFigures(groups, name, metric) {
  const points = groups.flatMap(group => mapCells(group, metric).map(cell => {
    const {value} = cell;
    const spread = value === undefined ? undefined : {min: value, median: value, max: value, boundedFrom: mapBound(group, metric)};
    const tip = () => assignments([[name, cell.x]]);
    const columns = {[`${metric}_max`]: value};
    return {group, x: cell.x, spread, notOk: Number(cell.notOk), tip, columns};
  }));
  // Gaps of either sign, from 1e-2 to 1e-16, fit neither a linear nor a logarithmic axis.
  const scaleOf = values => {
    const [least, most] = extent(values.filter(value => value !== 0).map(Math.abs));
    const signed = values.some(value => value < 0) && most > 1e4 * least;
    return signed ? ordinalScale(name, distinct(values)) : fittingScale(name, values);
  };
  return curveFigures({name: `cut-${name}-${metric}`, metric, points, xColumn: name, scaleOf});
}

function mapSection() {
  const {groups: all, remark} = onOneMesh();
  const groups = all.filter(group => group.profile?.axes.length > 0);
  const maps = groups.filter(group => group.profile.axes.length === 2)
    .sort((a, b) => bySeries(a.series, b.series));
  const lines = groups.filter(group => group.profile.axes.length === 1);
  const along = name => lines.filter(group => group.profile.axes[0].name === name);
  const explanation = `Where several cuts fall on one point or cell, it shows the largest value.${remark}` +
    (maps.length > MOST_MAPS ? ` ${MOST_MAPS} of ${maps.length} maps are shown; filter to see others.` : '');
  return plotSection('maps', 'Over the position of the cut', explanation, [
    maps.slice(0, MOST_MAPS).map(group => mapFigure(group, choice.metric)),
    study.cutParameters.filter(name => along(name).length > 0)
      .map(name => chosenMetrics().map(metric => lineFigures(along(name), name, metric))),
    (groups.length < all.length || all.length === 0) &&
      `${all.length > 0 ? count(all.length - groups.length, 'series has', 'series have') : 'The chosen series have'} ` +
      'no picture here, for want of several cuts with an ok case or of room on the page.',
  ]);
}
