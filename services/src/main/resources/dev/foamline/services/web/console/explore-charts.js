// The explorer's charts.

import { around, clear, COLOURS, draw, INK, legendEntry, limitLines, plainNumbers, RED, uPlot } from './charts.js';
import { element } from './page.js';

const HOVER_PIXELS = 24;
const MAX_BARS = 10;
const MAX_LABEL = 13;
const HOUR = 3600e3;

const colourOf = (i) => COLOURS[i % COLOURS.length];

function limitsOf({ limit }, unit) {
  return ['min', 'max'].filter((side) => limit && limit[side] !== null).map((side) => ({ value: unit.of(limit[side]), label: `${side} ${unit.number(limit[side])}` }));
}

export const seriesLegend = ({ groups, notes, all }, name) => [
  ...groups.map((group, i) => legendEntry(name(group.name), colourOf(i))),
  ...(all.failed ? [legendEntry('failed', RED, 'ring')] : []),
  ...(notes.length ? [legendEntry('has a note', INK, 'note')] : []),
];

// From years down to seconds: the step, the usual label, and the second line when the year, month or day changes.
const TIME_LABELS = [
  [365 * 24 * HOUR, '{YYYY}', null, null, null, null, null, null, 1],
  [28 * 24 * HOUR, '{MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [24 * HOUR, '{D} {MMM}', '\n{YYYY}', null, null, null, null, null, 1],
  [60e3, '{HH}:{mm}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
  [1, '{HH}:{mm}:{ss}', '\n{D} {MMM} {YYYY}', null, '\n{D} {MMM}', null, null, null, 1],
];

/** Returns the first and last time that it shows. */
export function drawSeries(container, found, unit, { describe, onZoom, onChoose }) {
  const { points, groups } = found;
  const times = points.map((point) => Date.parse(point.at));
  const values = points.map((point) => unit.of(point.value));
  const limits = limitsOf(found, unit);
  const noted = new Set(found.notes.map((note) => note.panel));
  const only = (wanted) => values.map((value, i) => (wanted(points[i]) ? value : null));
  const size = points.length > 2000 ? 3 : points.length > 200 ? 5 : 8;
  const dots = (stroke, diameter, fill, width = 0) => ({ paths: () => null, points: { show: true, size: diameter, width, stroke, fill } });
  const span = times[0] === times.at(-1) ? [times[0] - HOUR, times[0] + HOUR] : around(times, 0.02);
  const tip = element('div', { className: 'tip', hidden: true });
  const mark = element('div', { className: 'mark', hidden: true });
  let current = -1;

  const place = (i) => [plot.valToPos(times[i], 'x'), plot.valToPos(values[i], 'y')];

  function point(i) {
    current = i;
    tip.hidden = mark.hidden = i < 0;
    if (i < 0) return;
    const [left, top] = place(i);
    const notes = found.notes.filter((note) => note.panel === points[i].panel).map((note) => note.text);
    tip.textContent = [describe(points[i]), ...notes].join('\n');
    tip.classList.toggle('left', left > plot.over.clientWidth / 2);
    [tip, mark].forEach(({ style }) => Object.assign(style, { left: `${left}px`, top: `${top}px` }));
  }

  function nearest(left, top) {
    let [best, distance] = [-1, HOVER_PIXELS];
    for (let i = 0; i < points.length && left >= 0; i++) {
      const [x, y] = place(i);
      if (Math.hypot(x - left, y - top) < distance) [best, distance] = [i, Math.hypot(x - left, y - top)];
    }
    return best;
  }

  const plot = draw(container, 360, {
    ms: 1,
    tzDate: (time) => uPlot.tzDate(new Date(time), document.body.dataset.zone),
    cursor: { points: { show: false }, y: false, drag: { setScale: false, x: true, y: false, dist: 8 } },
    scales: { x: { range: () => span }, y: { range: () => around([...values, ...limits.map((limit) => limit.value)]) } },
    axes: [{ values: TIME_LABELS, space: 70 }, { label: unit.symbol, values: plainNumbers, size: 60 }],
    series: [{}, ...groups.map((group, i) => dots(colourOf(i), size, colourOf(i))), dots(RED, size + 8, 'transparent', 2), dots(INK, size + 16, 'transparent', 1)],
    hooks: {
      draw: [limitLines('y', limits)],
      setCursor: [({ cursor }) => point(nearest(cursor.left, cursor.top))],
      setSelect: [({ select }) => select.width > 0 && onZoom(plot.posToVal(select.left, 'x'), plot.posToVal(select.left + select.width, 'x'))],
    },
  }, [times, ...groups.map((group) => only((each) => each.group === group.name)), only((each) => each.failed), only((each) => noted.has(each.panel))]);

  plot.over.append(mark, tip);
  plot.over.addEventListener('click', ({ offsetX, offsetY }) => {
    point(nearest(offsetX, offsetY));
    if (current >= 0) onChoose(points[current]);
  });
  container.onkeydown = (event) => {
    const next = { ArrowLeft: current < 0 ? points.length - 1 : current - 1, ArrowRight: current + 1, Home: 0, End: points.length - 1 }[event.key];
    if (next === undefined) return;
    event.preventDefault();
    point(Math.max(0, Math.min(points.length - 1, next)));
    onChoose(points[current]);
  };
  return span;
}

export function drawHistogram(container, found, unit) {
  const { histogram } = found;
  const limits = limitsOf(found, unit);
  const edges = [...histogram.map((bin) => unit.of(bin.from)), unit.of(histogram.at(-1).until)];
  draw(container, 240, {
    scales: { x: { time: false, range: () => around([...edges, ...limits.map((limit) => limit.value)]) }, y: { range: (plot, low, high) => [0, 1.1 * high] } },
    axes: [{ label: unit.symbol, values: plainNumbers, space: 60, size: 30 }, { label: 'Samples', incrs: [1, 2, 5].flatMap((step) => [1, 10, 100, 1e3, 1e4, 1e5].map((power) => step * power)).sort((a, b) => a - b) }],
    series: [{}, { fill: COLOURS[0], width: 0, points: { show: false }, paths: uPlot.paths.bars({ align: 1, size: [0.94] }) }],
    hooks: { draw: [limitLines('x', limits)] },
  }, [edges, [...histogram.map((bin) => bin.count), 0]]);
}

/** `counts` are largest first. The line is their running share of the total. */
export function drawPareto(container, counts, total) {
  container.hidden = total === 0;
  if (total === 0) return clear(container);
  const bars = counts.slice(0, MAX_BARS);
  let sum = 0;
  const short = (name) => (name.length > MAX_LABEL ? `${name.slice(0, MAX_LABEL - 1)}…` : name);
  draw(container, 240, {
    scales: { x: { time: false, range: () => [-0.6, bars.length - 0.4] }, y: { range: () => [0, 1.05 * total] }, share: { range: () => [0, 105] } },
    axes: [
      { splits: () => bars.map((bar, i) => i), values: () => bars.map((bar) => short(bar.name)), rotate: bars.length > 4 ? -30 : 0, size: bars.length > 4 ? 70 : 30, grid: { show: false } },
      { values: (plot, ticks) => ticks.map((tick) => (Number.isInteger(tick) ? String(tick) : '')) },
      { scale: 'share', side: 1, values: (plot, ticks) => ticks.map((tick) => `${tick} %`), grid: { show: false }, size: 56 },
    ],
    series: [
      {},
      { fill: COLOURS[0], width: 0, points: { show: false }, paths: uPlot.paths.bars({ size: [0.7, 90] }) },
      { scale: 'share', stroke: COLOURS[1], width: 2, points: { show: true, size: 7, fill: COLOURS[1] } },
    ],
  }, [bars.map((bar, i) => i), bars.map((bar) => bar.count), bars.map((bar) => (100 * (sum += bar.count)) / total)]);
}

/** A group's range, with its mean and deviation, on the scale of all the samples. */
export function rangeBar(group, all, i) {
  const share = (value) => Math.max(0, Math.min(100, (100 * (value - all.lowest)) / (all.highest - all.lowest || 1)));
  const stretch = (className, low, high) => {
    const made = element('i', { className });
    Object.assign(made.style, { left: `${share(low)}%`, width: `${share(high) - share(low)}%`, color: colourOf(i) });
    return made;
  };
  const deviation = group.deviation ?? 0;
  return element('span', { className: 'range-bar' }, stretch('whole', group.lowest, group.highest), stretch('most', group.mean - deviation, group.mean + deviation), stretch('mean', group.mean, group.mean));
}
