// A chart with its caption, its export buttons and its notes.

const CHART_WIDTH = 580;
const CONTEXT_LINE = 16;
const MOST_CONTEXT_LINES = 4;
const liveCharts = [];

function disposeCharts() {
  liveCharts.splice(0).forEach(chart => chart.dispose());
}

/** Each data item may carry `tip`, a function that gives the lines of its tooltip. */
function tooltipOption() {
  return {
    trigger: 'item',
    confine: true,
    textStyle: {...FONT, fontSize: 13},
    extraCssText: 'white-space: normal; max-width: 420px; overflow-wrap: anywhere;',
    formatter: ({data}) =>
      html('div', {}, (data.tip?.() ?? []).filter(Boolean).map(line => html('div', {}, line))),
  };
}

/**
 * `name` names the exported files, `rows` gives the CSV's rows, and `option` adds to the ECharts
 * option that the scales `x` and `y` and the box `grid` make. `context` is drawn in the lowest
 * `contextHeight` pixels, so that a saved plot says which problem it shows.
 */
function figure({name, title, context, notes, rows, height, grid, x, y, option}) {
  const text = contextLines(context).join('\n');
  const style = {...FONT, fontSize: 12.5, lineHeight: CONTEXT_LINE, fill: '#59636e', text};
  const caption = {type: 'text', silent: true, x: 2, y: height - contextHeight(context) + 4, style};
  const canvas = html('div', {role: 'img', 'aria-label': title});
  const chart = echarts.init(canvas, null, {renderer: 'svg', width: CHART_WIDTH, height});
  const widestTick = Math.max(0, ...y.ticks.map(tick => textWidth(tick.text)));
  chart.setOption({
    animation: false,
    backgroundColor: '#fff',
    textStyle: FONT,
    tooltip: tooltipOption(),
    grid: {show: true, borderColor: INK, z: 1, left: Math.max(72, widestTick + 42), ...grid},
    xAxis: axisOption(x, 32),
    yAxis: axisOption(y, widestTick + 18),
    ...option,
    graphic: [caption, ...(option.graphic ?? [])],
    series: [gridLines(x, y), ...option.series.map(series => ({progressive: 0, ...series}))],
  });
  liveCharts.push(chart);
  const unique = uniqueName(name);
  const file = fileName(unique);
  return html('figure', {'data-name': unique},
    html('figcaption', {}, html('b', {}, title),
      button('SVG', () => saveSvg(file, canvas.querySelector('svg'), title), `Save the plot ${unique} as SVG`),
      button('CSV', () => saveCsv(file, sortedRows(rows())), `Save the data of ${unique} as CSV`)),
    canvas,
    notes.filter(Boolean).map(text => note(text)));
}

/** By their first column, then by their second, and so on. */
function sortedRows(rows) {
  const columns = Object.keys(rows[0]);
  const order = row => columns.map(column => row[column] ?? null);
  return rows.sort((a, b) => byValues(order(a), order(b)));
}

function textWidth(text) {
  const plain = text.replace(/\{(base|up)\||\}/g, '');
  return echarts.format.getTextRect(plain, `${FONT.fontSize}px ${FONT.fontFamily}`).width;
}

/** Cuts the middle out of a text that is too wide, since its end often tells it from others. */
function shortenedToFit(text, width) {
  const letters = [...text];
  let shown = text;
  for (let kept = letters.length >> 1; kept > 1 && textWidth(shown) > width; kept--) {
    shown = `${letters.slice(0, kept).join('')}…${letters.slice(-kept).join('')}`;
  }
  return shown;
}

/** Breaks a list of assignments into lines, between one assignment and the next. */
function contextLines(context) {
  const lines = [];
  for (const part of context ? context.split(/(?<=,) (?=[\w.]+ = )/) : []) {
    const joins = lines.length === MOST_CONTEXT_LINES ||
      (lines.length > 0 && textWidth(`${lines.at(-1)} ${part}`) < CHART_WIDTH);
    lines.push(joins ? `${lines.pop()} ${part}` : part);
  }
  return lines.map(line => shortenedToFit(line, CHART_WIDTH));
}

function contextHeight(context) {
  return context ? 4 + CONTEXT_LINE * contextLines(context).length : 0;
}

/** Each part is a figure, or a sentence that says why one is missing. No section is left blank. */
function plotSection(id, title, explanation, parts) {
  const present = parts.flat(Infinity).filter(Boolean);
  const figures = present.filter(part => part instanceof Node);
  const reasons = [...new Set(present.filter(part => typeof part === 'string'))];
  return html('section', {id}, html('h2', {}, title),
    figures.length > 0 && note(explanation),
    reasons.length > 0 && html('p', {class: 'missing'}, reasons.join(' ')),
    html('div', {class: 'figures'}, figures));
}
