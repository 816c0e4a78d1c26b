// The worst cases, each with the command that replays it and a picture of its cut.

const VIEW_PIXELS = 340;
const VIEW_GAP = 20;
const PICTURE_FONT_SIZE = 12;

/** From the bottom up. Widths are in pixels. */
const LAYERS = [
  {key: 'domain', label: 'domain', fill: '#e9e9e4'},
  {key: 'cutCells', label: 'cut cells', fill: '#b5d7f2', opacity: 0.6},
  {key: 'smallest', label: 'smallest cut', fill: '#fbe3a8'},
  {key: 'cells', label: 'mesh', stroke: '#97a1ab', width: 0.6},
  {key: 'curved', label: 'curved interface', stroke: '#d55e00', width: 2},
  {key: 'planar', label: 'planar interface', stroke: '#003f66', width: 1},
  {key: 'frame', stroke: INK, width: 1.5},
];

function paint(layer, unitsPerPixel) {
  return {
    fill: layer.fill ?? 'none',
    'fill-opacity': layer.opacity ?? 1,
    stroke: layer.stroke ?? 'none',
    'stroke-width': (layer.width ?? 0) * unitsPerPixel,
    'stroke-linejoin': 'round',
    'stroke-linecap': 'round',
  };
}

function pictureView(view, size, index) {
  const box = {x: 1 + index * (VIEW_PIXELS + VIEW_GAP), y: 1, width: VIEW_PIXELS, height: VIEW_PIXELS};
  const [left, right, bottom, top] = view.bounds.map(bound => withMinus(Number(bound.toPrecision(3))));
  const caption = {x: box.x + VIEW_PIXELS / 2, y: VIEW_PIXELS + 18, 'text-anchor': 'middle'};
  return [
    svg('svg', {...box, viewBox: `0 0 ${size} ${size}`},
      LAYERS.filter(layer => view[layer.key]).map(layer =>
        svg('path', {class: layer.key, d: view[layer.key], ...paint(layer, size / VIEW_PIXELS)}))),
    index > 0 && svg('rect', {...box, fill: 'none', stroke: INK}),
    svg('text', caption, index > 0 ? `[${left}, ${right}] × [${bottom}, ${top}]`
      : view.cells ? 'the whole mesh' : 'the whole domain; its mesh is too fine to draw'),
  ];
}

function pictureLegend(views, y) {
  let x = 2;
  return LAYERS.filter(layer => layer.label && views.some(view => view[layer.key])).map(layer => {
    const d = layer.fill ? `M${x} ${y - 11}h22v13h-22z` : `M${x} ${y - 4}h22`;
    const entry = [svg('path', {d, ...paint(layer, 1)}), svg('text', {x: x + 28, y}, layer.label)];
    x += textWidth(layer.label) * PICTURE_FONT_SIZE / FONT.fontSize + 38;
    return entry;
  });
}

function pictureFigure({picture, id}) {
  if (!picture.views) {
    return null;
  }
  const [width, height] = [2 * VIEW_PIXELS + VIEW_GAP + 2, VIEW_PIXELS + 50];
  const font = {'font-family': FONT.fontFamily, 'font-size': PICTURE_FONT_SIZE, fill: INK};
  const image = svg('svg', {width, height, viewBox: `0 0 ${width} ${height}`, role: 'img', ...font},
    svg('rect', {width, height, fill: '#fff'}),
    picture.views.map((view, i) => pictureView(view, picture.size, i)),
    pictureLegend(picture.views, height - 6));
  const save = () => saveSvg(fileName(id), image, `Case ${id}`);
  return html('figure', {}, html('figcaption', {}, html('b'), button('SVG', save, `Save the picture of ${id} as SVG`)), image);
}

function caseHeadline({kind, status, numbers}) {
  if (kind === 'not_ok' || kind === 'search_failure') {
    return `Not ok: ${status}${kind === 'search_failure' ? ', found by a search' : ''}`;
  }
  const {metric, worst, median, found, worstIsBound, foundIsBound, medianIsBound} = numbers;
  const reasons = {
    worst_cut: () => ['which is ', worstIsBound && (medianIsBound ? 'about ' : 'at least '), factor(worst / median), ' times the median'],
    largest_error: () => (isFiltered() ? 'the largest of the chosen cases' : 'the largest of the study'),
    short: () => 'at the end of a series that falls short',
    searched: () => `the ${numbers.maximizes ? 'largest' : 'smallest'} that a search found`,
  };
  return [headingOf(metric), ' ', measured(metric, found ?? worst, foundIsBound ?? worstIsBound), ', ', reasons[kind]()];
}

function caseCard(card) {
  return html('article', {class: 'case'},
    html('div', {},
      html('h3', {}, caseHeadline(card)),
      html('p', {class: 'values'},
        Object.entries(caseValues(card.values)).filter(([, value]) => value !== null).map(pair => [html('span', {}, assignments([pair])), ' '])),
      card.cutFraction !== undefined &&
        html('p', {}, 'Smallest cut fraction ', scientific(card.cutFraction)),
      card.message && html('p', {}, warningCodes(card.warnings), card.warnings.length > 0 && ': ', card.message),
      copyable(replayCommand(card.id)),
      card.picture.views && study.series.some(series => series.timed) && note('The picture shows the cut at t = 0.'),
      card.picture.reason && note(card.picture.reason)),
    pictureFigure(card));
}

/** The worst of the chosen cases, which need not be among the study's worst, and then have no picture. */
function cardsOfChoice() {
  const picture = {reason: 'Only the worst cases of the whole study have a picture.'};
  const card = (kind, {id, status, message, warnings = []}, values, numbers) =>
    ({kind, id, status, message, warnings, values: shownValues(values), numbers, picture});
  const cuts = worstCuts().map(([row]) => card('worst_cut', row, row.group.values, row));
  const metric = ['relative_h1', 'error_h1', 'error_geometry']
    .find(one => chosenGroups().some(group => group.spreads[one]));
  const [largest] = chosenGroups().filter(group => group.worst && group.spreads[metric])
    .sort((a, b) => b.spreads[metric].max - a.spreads[metric].max);
  return [
    ...chosenSearches().filter(search => search.id).slice(0, 2).map(row => card('searched', row, row.values, row)),
    ...(cuts.length > 0 || !largest ? cuts
      : [card('largest_error', {id: largest.worst}, largest.values, {metric, worst: largest.spreads[metric].max})]),
    ...causesOf(chosenFailures()).slice(0, 2).map(row => ({...card('not_ok', row, {}), values: row.values})),
  ];
}

function showCases() {
  const pictured = study.cards.filter(card => fits(card.values));
  const others = isFiltered() ? cardsOfChoice().filter((card, i, all) =>
    ![...pictured, ...all.slice(0, i)].some(other => other.id === card.id)) : [];
  const cards = [...pictured, ...others];
  replaceContent('cases', study.cards.length > 0 && [
    html('h2', {}, 'Worst cases'),
    note(cards.length === 0 ? 'None of the chosen cases has an error to be ranked by.'
      : 'Each command solves its case again. Add --vtk DIR to it to get files for ParaView.'),
    cards.map(caseCard),
  ]);
}
