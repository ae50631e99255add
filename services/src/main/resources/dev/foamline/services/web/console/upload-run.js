// Draws the run of a conductivity log before it is stored. A wrong column or unit shows here at a glance.

import { around, clear, COLOURS, draw, legendEntry, plainNumbers } from './charts.js';
import { element } from './page.js';

/** The first readings of a heat signal are many times the steady ones, and would flatten all the rest. */
const SHARE_LEFT_OFF_SCALE = 0.1;

const convert = ({ unit }, si) => (si - unit.offset) / unit.factor;
const plain = (symbol, factor = 1) => ({ symbol, unit: { factor, offset: 0 } });

/** The conductivity, if the log has exactly one. */
export function mainResult(run, { conductivity, temperature }) {
  const [result, ...others] = run?.results ?? [];
  if (!result || others.length || result.conductivity === null) return [];
  const value = convert(conductivity, result.conductivity);
  return [
    `${result.status === 'steady' ? '' : '≈ '}${value.toFixed(value < 5 ? 4 : 2)} `,
    element('small', {}, `${conductivity.symbol} at ${convert(temperature, result.meanTemperature).toFixed(1)} ${temperature.symbol}`),
  ];
}

export function drawRun(container, run, units, labels) {
  container.querySelectorAll('.plot').forEach(clear);
  container.replaceChildren();
  if (!run) return;
  const flux = document.body.dataset.units === 'us' ? plain('Btu/(h·ft²)', 3.154590745) : plain('W/m²');
  const signals = { t: units.temperature, q: flux, u: plain('µV', 1e-6), v: plain('V'), p: plain('W') };
  const charts = Object.entries(signals)
    .map(([kind, shown]) => ({ kind, shown, curves: run.curves.filter((curve) => curve.role.startsWith(kind)), plot: element('div', { className: 'plot', role: 'img' }) }))
    .filter(({ curves }) => curves.length);
  const colour = (role) => COLOURS[role.includes('hot') ? 1 : role.includes('guard') || role.includes('shunt') ? 2 : 0];
  for (const { curves, plot } of charts) {
    plot.ariaLabel = `${curves.map(({ role }) => labels[role] ?? role).join(' and ')} over time`;
    container.append(element('div', {}, element('p', { className: 'legend' }, curves.map(({ role }) => legendEntry(labels[role] ?? role, colour(role)))), plot));
  }
  for (const { kind, shown, curves, plot } of charts) {
    const data = curves.map(({ values }) => values.map((si) => (si === null ? null : convert(shown, si))));
    const scaled = data.flatMap((values) => values.slice(kind === 't' ? 0 : SHARE_LEFT_OFF_SCALE * values.length)).filter((value) => value !== null);
    draw(plot, 220, {
      scales: { x: { time: false }, y: { range: () => (scaled.length ? around(scaled, 0.15) : [0, 1]) } },
      axes: [{ label: 'Minutes', values: plainNumbers, size: 30 }, { label: shown.symbol, values: plainNumbers, size: 56 }],
      series: [{}, ...curves.map(({ role }) => ({ stroke: colour(role), width: 2, points: { show: false } }))],
    }, [run.times.map((time) => (time - run.times[0]) / 60), ...data]);
  }
}
