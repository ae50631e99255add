// Keeps the parts of a page that are marked data-live equal to what the server would send now.
// Each second it asks which have changed. Unlike an open stream, that takes none of a browser's six connections for long.

import { byId } from './page.js';

const PAUSE_MILLIS = 1000;
const TIMEOUT_MILLIS = 8000;

// A page may change its own address, as the explorer does.
const address = location.href;

const keyOf = (node) => node.getAttribute?.('data-key') ?? node.getAttribute?.('id') ?? null;

// Nodes are patched rather than replaced, so that ticks, focus and a finger on a button all survive.
function patch(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name) && name !== 'open') old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value && name !== 'open') old.setAttribute(name, value);
  }
  const wanted = new Set([...fresh.children].map(keyOf));
  [...old.children].filter((child) => keyOf(child) !== null && !wanted.has(keyOf(child))).forEach((child) => child.remove());
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    let match = next;
    while (match && (match.nodeName !== child.nodeName || keyOf(match) !== keyOf(child))) match = match.nextSibling;
    if (match && match === next) next = next.nextSibling;
    else old.insertBefore(match ?? child, next);
    // A part inside a part comes by itself.
    if (match && !child.hasAttribute?.('data-live')) patch(match, child);
  }
  while (next) {
    const gone = next;
    next = next.nextSibling;
    gone.remove();
  }
}

function showCounts(counts) {
  for (const badge of document.querySelectorAll('[data-count]')) {
    badge.textContent = counts[badge.dataset.count].toLocaleString('en').replaceAll(',', '\u202f');
    badge.hidden = counts[badge.dataset.count] === 0;
  }
  if (byId('menu')) document.title = (counts.openAlerts ? `(${counts.openAlerts}) ` : '') + document.title.replace(/^\(\d+\) /, '');
}

let known = document.querySelector('meta[name=parts]').content;
let behind = document.querySelector('[data-behind]') !== null;

// The newest HTML of each part, for one that its parent has just put in, or that was left alone while someone picked from it.
const latest = new Map();
const unshown = new Set();

async function refresh() {
  const answer = await fetch(address, { headers: { 'Foamline-Parts': known }, signal: AbortSignal.timeout(TIMEOUT_MILLIS) });
  if ([401, 403, 404].includes(answer.status) || answer.redirected) {
    location.reload();
    return 'Not live';
  }
  if (!answer.ok) throw new Error(answer.statusText);
  if (answer.status !== 204) {
    const changes = await answer.json();
    ({ hashes: known, behind } = changes);
    showCounts(changes.counts);
    changes.parts.forEach(({ id, html }) => latest.set(id, html) && unshown.add(id));
  }
  // A list must not move under someone who is picking from it.
  const picking = document.querySelector('[name=panels]:checked')?.closest('[data-live]');
  for (const id of unshown) {
    const part = byId(id);
    if (part && part === picking) continue;
    unshown.delete(id);
    if (!part) continue;
    const before = new Set(part.querySelectorAll('[data-live]'));
    patch(part, new DOMParser().parseFromString(latest.get(id), 'text/html').body.firstElementChild);
    for (const inner of part.querySelectorAll('[data-live]')) {
      if (!before.has(inner) && latest.has(inner.id)) unshown.add(inner.id);
      else if (!before.has(inner)) known = '?';
    }
  }
  return behind ? 'Behind' : picking ? 'Paused' : 'Live';
}

function show(state) {
  const pulse = byId('pulse');
  pulse.textContent = state;
  pulse.dataset.state = state;
  pulse.classList.remove('starting');
  byId('offline').hidden = state !== 'Not live';
  document.body.classList.toggle('stale', state === 'Not live');
}

export async function keepLive() {
  show(behind ? 'Behind' : 'Live');
  for (;;) {
    await new Promise((resume) => setTimeout(resume, PAUSE_MILLIS));
    show(await refresh().catch(() => 'Not live'));
  }
}
