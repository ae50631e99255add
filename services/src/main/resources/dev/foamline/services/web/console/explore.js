// The explorer: its filters, its address, and the numbers beside its charts. The API is in SI, and the page converts.

import { clear } from './charts.js';
import { drawHistogram, drawPareto, drawSeries, rangeBar, seriesLegend } from './explore-charts.js';
import { call, fieldsOf, say } from './forms.js';
import { byId, capital, count, element, panelAddress, table } from './page.js';

const DAY = 86400e3;
const MINUTE = 60e3;
const MIN_SAMPLES_FOR_CAPABILITY = 30;
const NOTE_DELAYS = [300, 1500];

const clock = new Intl.DateTimeFormat('sv-SE', { timeZone: document.body.dataset.zone, dateStyle: 'short', timeStyle: 'short' });
const timeText = (time) => clock.format(new Date(time));
const index = (value) => (value === null ? '-' : value.toFixed(2));

function unitOf(option) {
  const [factor, offset] = [Number(option.dataset.factor), Number(option.dataset.offset)];
  const symbol = option.dataset.symbol ?? '';
  const of = (si) => (si - offset) / factor;
  const number = (si) => String(Number(of(si).toPrecision(5)));
  return { symbol, of, number, text: (si) => `${number(si)} ${symbol}`.trim(), spread: (si) => (si === null ? '-' : String(Number((si / factor).toPrecision(3)))) };
}

export function explore(form) {
  const { from, until, property, by } = form.elements;
  let shown = [];
  let causes;
  let latest = 0;

  function setRange(first, last) {
    from.value = first === null ? '' : timeText(first).replace(' ', 'T');
    until.value = last === null ? '' : timeText(Math.max(last, first) + MINUTE).replace(' ', 'T');
    byId('month').value = '';
    load();
  }

  async function load() {
    const request = ++latest;
    const filters = fieldsOf(form);
    const { by: grouping, ...ofSamples } = filters;
    const { property: id, instrument, ...ofPanels } = ofSamples;
    history.replaceState(null, '', `?${new URLSearchParams(filters)}`);
    byId('export').search = new URLSearchParams({ ...ofSamples, units: document.body.dataset.units });
    byId('explored').ariaBusy = 'true';
    const answers = await Promise.all([call(`/api/explore?${new URLSearchParams(filters)}`), call(`/api/causes?${new URLSearchParams(ofPanels)}`)]);
    if (request !== latest) return;
    const error = answers.find((answer) => answer.error)?.error;
    say(form, error ? capital(error) : '', 'bad');
    byId('explored').hidden = Boolean(error);
    if (!error) {
      causes = answers[1].result;
      show(answers[0].result, unitOf(property.selectedOptions[0]));
    }
    byId('explored').ariaBusy = 'false';
  }

  function show(found, unit) {
    const name = (group) => group || `No ${by.value}`;
    byId('series-title').textContent = `${property.selectedOptions[0].textContent}: ${count(found.all?.count ?? 0, 'sample')}`;
    byId('comparison-title').textContent = `Compared by ${by.value}`;
    byId('chosen').hidden = true;
    showNotes(found.notes);
    showCauses();
    if (!found.all) {
      ['series', 'histogram', 'capability', 'capability-note', 'comparison', 'legend'].forEach((id) => clear(byId(id)));
      byId('series').append(element('p', { className: 'empty' }, 'No sample matches. Widen the range, or choose other filters.'));
      return;
    }
    const describe = (point) => [point.panel, unit.text(point.value), timeText(point.at), name(point.group), point.failed && 'failed'].filter(Boolean).join(' · ');
    byId('legend').replaceChildren(...seriesLegend(found, name));
    shown = drawSeries(byId('series'), found, unit, { describe, onZoom: setRange, onChoose: (point) => choose(point, describe(point)) });
    drawHistogram(byId('histogram'), found, unit);
    showCapability(found, unit);
    byId('comparison').replaceChildren(table(
      [capital(by.value), 'Samples', 'Failed', `Mean, ${unit.symbol}`.replace(/, $/, ''), 'Standard deviation', 'Lowest', 'Highest', 'Ppk', 'Range, and mean ± deviation'],
      found.groups.map((group, i) => [
        name(group.name), String(group.count), String(group.failed), unit.number(group.mean), unit.spread(group.deviation),
        unit.number(group.lowest), unit.number(group.highest), index(group.capability.ppk), rangeBar(group, found.all, i),
      ]),
    ));
  }

  function choose(point, text) {
    const chosen = byId('chosen');
    chosen.hidden = false;
    chosen.querySelector('span').textContent = text;
    chosen.querySelector('a').href = panelAddress(point.panel);
    Object.assign(chosen.querySelector('button')?.dataset ?? {}, { what: `on ${point.panel}`, body: JSON.stringify({ panel: point.panel, property: property.value }) });
  }

  function showNotes(notes) {
    byId('notes').replaceChildren(...notes.map((note) => element(
      'li',
      {},
      element('span', {}, element('a', { href: panelAddress(note.panel) }, note.panel), ` ${note.text}`, element('small', {}, `${note.by}, ${timeText(note.at)}`)),
      element('time', {}, timeText(note.about)),
    )));
  }

  function showCapability({ all, limit, limitChanged, products, withoutValue, points }, unit) {
    const { cp, cpk, pp, ppk } = all.capability;
    const figures = { Mean: unit.number(all.mean), 'Std. deviation': unit.spread(all.deviation), Failed: String(all.failed), Cp: index(cp), Cpk: index(cpk), Pp: index(pp), Ppk: index(ppk) };
    byId('capability').replaceChildren(...Object.entries(figures).map(([label, text]) => element('div', {}, element('dt', {}, label), element('dd', {}, text))));
    byId('capability-note').textContent = [
      products.length > 1 ? 'These are several products. Choose one to see its limits and capability.' : !limit && 'This property has no limit, so it has no capability.',
      limit && 'Cpk is the room between the mean and the limit, by the scatter from one sample to the next. Ppk is the same by all the scatter. Many plants ask for 1.33.',
      limit && all.count < MIN_SAMPLES_FOR_CAPABILITY && `With only ${count(all.count, 'sample')}, they are rough.`,
      limitChanged && 'The limit changed in this range, and the latest is used.',
      withoutValue > 0 && `Left out, because no value is trusted: ${count(withoutValue, 'sample')}.`,
      points.length < all.count && 'The upper chart shows only the extremes. Zoom in to see every sample.',
    ].filter(Boolean).join(' ');
  }

  function showCauses() {
    const ofPanels = byId('pareto-of').value === 'causes';
    const counts = causes[byId('pareto-of').value].map((each) => ({ ...each, name: ofPanels ? each.name || 'No cause given' : capital(each.name.replaceAll('-', ' ')) }));
    const total = counts.reduce((sum, each) => sum + each.count, 0);
    drawPareto(byId('pareto'), counts, total);
    byId('causes').replaceChildren(total
      ? table([ofPanels ? 'Cause' : 'Property', ofPanels ? 'Panels' : 'Samples', 'Share'], counts.map((each) => [each.name, String(each.count), `${Math.round((100 * each.count) / total)} %`]))
      : element('p', { className: 'empty' }, ofPanels ? 'No decision here has a cause code. People give one when they release, hold or scrap panels.' : 'No sample here has failed.'));
  }

  form.addEventListener('submit', (event) => event.preventDefault());
  form.addEventListener('change', ({ target }) => {
    const [, year, month] = target.value.match(/^(\d{4})-(\d\d)$/) ?? [];
    if (target.id === 'month' && month) {
      from.value = `${target.value}-01T00:00`;
      until.value = new Date(Date.UTC(year, Number(month), 1)).toISOString().slice(0, 16);
    }
    load();
  });
  document.addEventListener('click', ({ target }) => {
    const { days, zoom, move } = target.dataset;
    if (days !== undefined) setRange(days ? Date.now() - days * DAY : null, null);
    if (zoom && shown.length) {
      const span = shown[1] - shown[0];
      const middle = (shown[0] + shown[1]) / 2 + move * span;
      shown = [middle - (zoom * span) / 2, middle + (zoom * span) / 2];
      setRange(...shown);
    }
  });
  byId('pareto-of').addEventListener('change', showCauses);
  // A note takes a moment to reach the index.
  document.addEventListener('recorded', () => NOTE_DELAYS.forEach((delay) => setTimeout(load, delay)));
  load();
}
