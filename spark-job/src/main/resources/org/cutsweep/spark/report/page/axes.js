// Scales and ticks. ECharts gets linear axes and ready-made ticks, since its own logarithmic axis
// has neither raised exponents, nor tight limits, nor a place for zero.
//
// A scale is {title, min, max, place: value => coordinate, ticks: [{at, text}], minor: [at]}.

const INK = '#1d232a';
const FONT = {fontFamily: 'Helvetica, Arial, sans-serif', fontSize: 14, color: INK};

/** In the rich-text markup that `tickLabel` styles. */
function raised(base, exponent) {
  return `{base|${base}}{up|${withMinus(exponent)}}`;
}

function tickText(value) {
  const size = Math.abs(value);
  if (size === 0 || (size >= 1e-3 && size < 1e4)) {
    return withMinus(Number(value.toPrecision(12)));
  }
  const [digits, exponent] = value.toExponential(11).split('e');
  const mantissa = Number(digits);
  const base = Math.abs(mantissa) === 1 ? withMinus(10 * mantissa) : `${withMinus(mantissa)}×10`;
  return raised(base, Number(exponent));
}

function integers(from, to) {
  const first = Math.ceil(from);
  return Array.from({length: Math.max(0, Math.floor(to) - first + 1)}, (_, i) => first + i);
}

function extent(values) {
  return values.reduce(([low, high], v) => [Math.min(low, v), Math.max(high, v)],
    [Infinity, -Infinity]);
}

/** Three to eight round numbers between the limits. */
function roundNumbers(low, high) {
  const unit = 10 ** Math.floor(Math.log10((high - low) / 7.5));
  const step = [1, 2, 5, 10].map(m => m * unit).find(s => (high - low) / s <= 7.5);
  return integers(low / step, high / step).map(i => i * step);
}

function linearScale(title, values, margin = 0.05) {
  const [low, high] = extent(values);
  const pad = high - low > 1e-9 * Math.abs(low) ? margin * (high - low) : Math.abs(low) / 10 || 1;
  const [min, max] = [low - pad, high + pad];
  const ticks = roundNumbers(min, max).map(at => ({at, text: tickText(at)}));
  return {title, min, max, place: value => value, holds: Number.isFinite, ticks, minor: []};
}

function logTicks(min, max) {
  const multiples = factors => integers(min - 1, max)
    .flatMap(exponent => factors.map(m => m * 10 ** exponent))
    .filter(value => Math.log10(value) >= min && Math.log10(value) <= max);
  const minor = max - min < 5.5 ? multiples([2, 3, 4, 5, 6, 7, 8, 9]).map(Math.log10) : [];
  if (max - min > 1.7 && integers(min, max).length > 1) {
    const stride = [1, 2, 4, 5, 10, 20, 50, 100].find(step => (max - min) / step <= 10);
    const exponents = integers(min, max).filter(exponent => exponent % stride === 0);
    return {ticks: exponents.map(at => ({at, text: raised('10', at)})), minor};
  }
  const round = [[1, 2, 5], [1, 1.5, 2, 3, 5, 7]].map(multiples).find(values => values.length > 2);
  const values = round ?? roundNumbers(10 ** min, 10 ** max);
  const ticks = values.map(value => ({at: Math.log10(value), text: tickText(value)}));
  return {ticks, minor: round ? minor : []};
}

/** No axis or colour scale spans less than this factor, so that a trivial spread looks trivial. */
const LEAST_SPAN = 3;

/** The limits of positive values, moved apart until they span LEAST_SPAN. */
function atLeastSpanning(values) {
  const [low, high] = extent(values);
  const widening = Math.sqrt(Math.max(1, LEAST_SPAN * low / high));
  return values.length > 0 ? [low / widening, high * widening] : [];
}

/** A zero among the values gets a tick of its own, to the left of all others. */
function logScale(title, values, margin = 0.06) {
  const positive = values.filter(value => value > 0).map(Math.log10);
  const [low, high] = positive.length > 0 ? extent(positive) : [0, 0];
  // Differences of less than a few per cent are not blown up to fill the plot.
  const pad = margin > 0 ? Math.max(margin * (high - low), 0.02) : 0;
  const scale = {title, min: low - pad, max: high + pad, ...logTicks(low - pad, high + pad)};
  const zeroAt = low - 3 * pad;
  if (values.includes(0)) {
    scale.ticks.unshift({at: zeroAt, text: '0'});
    scale.min = zeroAt - pad;
  }
  return {...scale, isLog: true, holds: value => value > 0, place: value => (value > 0 ? Math.log10(value) : zeroAt)};
}

/** The vertical scale of a metric. */
function metricScale(metric, values, margin) {
  return isValue(metric)
    ? linearScale(axisTitle(metric), values, margin)
    : logScale(axisTitle(metric), atLeastSpanning(values.filter(value => value > 0)), margin);
}

/** The basis would not fit along an axis, so the figure names it in its last lines. */
function axisTitle(metric) {
  return titleOf(metric).replace(/ \(.* basis.*\)$/, '');
}

/** Logarithmic if the values span much more than a decade and are not evenly spaced. */
function fittingScale(title, values) {
  const sorted = distinct(values);
  if (sorted.length === 2) {
    return ordinalScale(title, sorted);
  }
  const positive = sorted.filter(value => value > 0);
  const wide = positive.at(-1) >= 20 * positive[0];
  const skewed = sorted[Math.floor((sorted.length - 1) / 2)] < sorted.at(-1) / 4;
  return (sorted[0] >= 0 && wide && skewed ? logScale : linearScale)(title, values);
}

/** The values side by side, whatever their distances. */
function ordinalScale(title, values) {
  const stride = Math.ceil((values.length - 1) / 8) || 1;
  const ticks = values.map((value, at) => ({at, text: tickText(Number(value.toPrecision(3)))}));
  return {
    title,
    min: -0.5,
    max: values.length - 0.5,
    place: value => values.indexOf(value),
    ticks: ticks.filter(tick => tick.at % stride === 0),
    minor: [],
  };
}

function axisOption(scale, nameGap) {
  const hidden = {show: false};
  return {
    type: 'value',
    min: scale.min,
    max: scale.max,
    name: scale.title,
    nameLocation: 'middle',
    nameGap,
    nameTextStyle: {...FONT, fontSize: 15},
    axisLine: hidden,
    axisTick: hidden,
    axisLabel: hidden,
    splitLine: hidden,
  };
}

/** A text element for a tick's label. */
function tickLabel(text, [x, y], align, verticalAlign) {
  const style = {...FONT, fill: INK};
  const rich = {base: style, up: {...style, fontSize: 10.5, padding: [0, 0, 10, 1]}};
  return {type: 'text', x, y, style: {...style, rich, text, align, verticalAlign}};
}

/** A series that only draws: `elementsOf` gets the function from coordinates to pixels. */
function drawing(z, elementsOf) {
  const renderItem = (_, api) => ({type: 'group', children: elementsOf(point => api.coord(point))});
  return {type: 'custom', silent: true, z, data: [[0, 0]], encode: {x: -1, y: -1}, renderItem};
}

function gridLines(x, y) {
  return drawing(0, pixel => {
    const line = (stroke, ...ends) =>
      ({type: 'polyline', shape: {points: ends.map(pixel)}, style: {stroke, fill: 'none'}});
    const lines = (stroke, xs, ys) => [
      ...xs.map(at => line(stroke, [at, y.min], [at, y.max])),
      ...ys.map(at => line(stroke, [x.min, at], [x.max, at])),
    ];
    const [left, bottom] = pixel([x.min, y.min]);
    return [
      ...lines('#f3f5f7', x.minor, y.minor),
      ...lines('#dde1e6', x.ticks.map(tick => tick.at), y.ticks.map(tick => tick.at)),
      ...x.ticks.map(({at, text}) =>
        tickLabel(text, [pixel([at, y.min])[0], bottom + 17], 'center', 'middle')),
      ...y.ticks.map(({at, text}) =>
        tickLabel(text, [left - 7, pixel([x.min, at])[1]], 'right', 'middle')),
    ];
  });
}
