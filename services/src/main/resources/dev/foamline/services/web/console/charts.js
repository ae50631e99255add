// What the console's own charts add to uPlot: one look, a size that follows the page, and lines for limits.

import { element } from './page.js';
import uPlot from './uplot.js';

export { uPlot };

/** They differ for people who cannot tell red from green, and none is the red of a failure. */
export const COLOURS = ['#0a5a96', '#c98500', '#00876c', '#8a4fa8', '#3aa0d8', '#6b5b3e', '#b5568f', '#56616b'];
export const RED = '#b3211e';
export const INK = '#14242f';

const FONT = '13px "Segoe UI", Roboto, "Liberation Sans", sans-serif';
const AXIS = { stroke: '#566673', font: FONT, labelFont: FONT, grid: { stroke: '#e6ebef', width: 1 }, ticks: { show: false } };

/** With enough decimals to tell neighbours apart, and always a decimal point. */
export const plainNumbers = (plot, ticks) => ticks.map((tick) => String(Number(tick.toPrecision(10))));

/** Replaces whatever chart the container had. */
export function draw(container, height, { axes, ...options }, data) {
  clear(container);
  const plot = new uPlot(
    { width: container.clientWidth, height, legend: { show: false }, cursor: { show: false }, axes: axes.map((axis) => ({ ...AXIS, ...axis })), ...options },
    data,
    container,
  );
  const sizes = new ResizeObserver(() => container.clientWidth !== plot.width && plot.setSize({ width: container.clientWidth, height }));
  sizes.observe(container);
  container.dispose = () => {
    sizes.disconnect();
    plot.destroy();
  };
  return plot;
}

export function clear(container) {
  container.dispose?.();
  container.dispose = null;
  container.replaceChildren();
}

/** From the least to the greatest of some numbers, with a margin. */
export function around(numbers, share = 0.06) {
  const [low, high] = numbers.reduce(([least, most], number) => [Math.min(least, number), Math.max(most, number)], [Infinity, -Infinity]);
  const margin = (high - low) * share || Math.abs(high) * 0.01 || 1;
  return [low - margin, high + margin];
}

/** A hook that draws each `{value, label}` across the chart, or upright if the scale is x. */
export const limitLines = (scale, limits) => (plot) => {
  const { ctx, bbox } = plot;
  const ratio = uPlot.pxRatio;
  ctx.save();
  Object.assign(ctx, { strokeStyle: RED, fillStyle: RED, lineWidth: 2 * ratio, font: `bold ${13 * ratio}px sans-serif`, textAlign: scale === 'x' ? 'right' : 'left', textBaseline: 'top' });
  for (const { value, label } of limits) {
    const at = plot.valToPos(value, scale, true);
    ctx.beginPath();
    ctx.moveTo(...(scale === 'x' ? [at, bbox.top] : [bbox.left, at]));
    ctx.lineTo(...(scale === 'x' ? [at, bbox.top + bbox.height] : [bbox.left + bbox.width, at]));
    ctx.stroke();
    ctx.fillText(label, ...(scale === 'x' ? [at - 4 * ratio, bbox.top] : [bbox.left + 4 * ratio, at + 4 * ratio]));
  }
  ctx.restore();
};

/** `kind` is dot, ring or note. */
export function legendEntry(name, colour, kind = 'dot') {
  const sign = element('i', { className: kind });
  sign.style.color = colour;
  return element('span', {}, sign, name);
}
