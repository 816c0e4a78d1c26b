// The bar of filters, which always says how much they hide, and the reader's place on the page.

function dropdown(name, label, values, selected, text, apply) {
  const change = event => {
    apply(values[event.target.selectedIndex]);
    choice.changed();
    document.getElementsByName(name)[0].focus({preventScroll: true});
  };
  const select = html('select', {name, change},
    values.map(value => html('option', {}, text(value))));
  select.selectedIndex = values.indexOf(selected);
  return html('label', selected !== undefined ? {class: 'set'} : {}, label, select);
}

function hiddenText() {
  const allSeries = sum(Object.values(study.verdicts));
  const series = chosenSeries().length;
  if (!isFiltered()) {
    return series < allSeries
      ? `No filter is set. The page has room for ${grouped(series)} of ${grouped(allSeries)} series.`
      : `Nothing is hidden: ${count(series, 'series', 'series')}, ${count(study.total.cases, 'case')}.`;
  }
  const shown = chosenCounts();
  const cases = study.total.cases - sum(shown.map(group => group.cases));
  const notOk = cases - (study.total.ok - sum(shown.map(group => group.ok)));
  return `Hidden: ${grouped(allSeries - series)} of ${count(allSeries, 'series', 'series')}, and ` +
    `${grouped(cases)} of ${count(study.total.cases, 'case')}` +
    (notOk > 0 ? `, of which ${count(notOk, 'is', 'are')} not ok.` : '.');
}

function showFilters() {
  const valueOrAll = value => (value === undefined ? 'all' : valueText(value));
  const reset = () => {
    choice.values.clear();
    choice.plot = undefined;
    choice.changed();
    document.querySelector('#filters button').focus({preventScroll: true});
  };
  replaceContent('filters', study.total.cases > 1 && [
    filterNames.map(name => dropdown(name, name, [undefined, ...valuesOf.get(name)],
      choice.values.get(name), valueOrAll, value => choose(name, value))),
    plottedMetrics.length > 1 &&
      dropdown('error', 'plot', [undefined, ...plottedMetrics], choice.plot,
        metric => (metric ? titleOf(metric) : 'the usual results'), metric => (choice.plot = metric)),
    html('p', {id: 'hidden', role: 'status', class: isFiltered() ? 'set' : ''},
      hiddenText(), ' ', button('Reset', reset)),
  ]);
}

function filterBarHeight() {
  return document.getElementById('filters').offsetHeight;
}

/** Scrolls a part of the page to just under the filters, and moves the keyboard's focus there. */
function goTo(id) {
  const part = document.getElementById(id);
  scrollBy(0, part.getBoundingClientRect().top - filterBarHeight() - 8);
  part.tabIndex = -1;
  part.focus({preventScroll: true});
}

/** Draws the page again so that the part which the reader sees, and the lists they opened, stay. */
function keepingPlace(draw) {
  const topOf = part => part.getBoundingClientRect().top;
  const parts = () => [...document.querySelectorAll('main :is(section[id], .finding, figure[data-name])')];
  const keyOf = part => part.id || part.dataset.name;
  const line = filterBarHeight() + 12;
  // From the innermost part under the filters outwards, then upwards, in case it does not come back.
  const marks = parts().filter(part => topOf(part) <= line).reverse()
    .map(part => ({key: keyOf(part), top: topOf(part), passed: part.getBoundingClientRect().bottom < line}))
    .sort((a, b) => a.passed - b.passed);
  const lists = () => [...document.querySelectorAll('details[data-key]')];
  const opened = new Map(lists().map(list => [list.dataset.key, list.open]));
  draw();
  lists().forEach(list => (list.open = opened.get(list.dataset.key) ?? list.open));
  const drawn = new Map(parts().map(part => [keyOf(part), part]));
  const mark = marks.find(({key}) => drawn.has(key));
  if (mark) {
    const part = drawn.get(mark.key);
    const stillInView = mark.passed || mark.top + part.offsetHeight > line + 40;
    scrollBy(0, topOf(part) - (stillInView ? mark.top : filterBarHeight()));
  }
}
