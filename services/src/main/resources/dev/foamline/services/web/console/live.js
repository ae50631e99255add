// Keeps the parts of a page that are marked data-live equal to what the server would send now.

const PAUSE = 1000;
const PATIENCE = 8000;

const keyOf = (node) => node.getAttribute?.('data-key') ?? node.getAttribute?.('id') ?? null;

// Nodes are patched rather than replaced, so that ticks, focus and a finger on a button all survive.
function patch(old, fresh) {
  if (old.nodeType !== Node.ELEMENT_NODE) {
    if (old.nodeValue !== fresh.nodeValue) old.nodeValue = fresh.nodeValue;
    return;
  }
  for (const { name } of [...old.attributes]) {
    if (!fresh.hasAttribute(name)) old.removeAttribute(name);
  }
  for (const { name, value } of fresh.attributes) {
    if (old.getAttribute(name) !== value) old.setAttribute(name, value);
  }
  const wanted = new Set([...fresh.children].map(keyOf));
  [...old.children].filter((child) => keyOf(child) !== null && !wanted.has(keyOf(child))).forEach((child) => child.remove());
  let next = old.firstChild;
  for (const child of [...fresh.childNodes]) {
    let match = next;
    while (match && (match.nodeName !== child.nodeName || keyOf(match) !== keyOf(child))) match = match.nextSibling;
    if (match && match === next) next = next.nextSibling;
    else old.insertBefore(match ?? child, next);
    if (match) patch(match, child);
  }
  while (next) {
    const gone = next;
    next = next.nextSibling;
    gone.remove();
  }
}

let edition = '';

async function refresh() {
  const answer = await fetch(location.href, { headers: { 'If-None-Match': edition }, signal: AbortSignal.timeout(PATIENCE) });
  if (answer.status === 401 || answer.status === 404 || answer.redirected) return location.reload();
  if (answer.status === 304) return;
  if (!answer.ok) throw new Error(answer.statusText);
  const fresh = new DOMParser().parseFromString(await answer.text(), 'text/html');
  // A list must not move under someone who is picking from it.
  const picking = document.querySelector('[name=panels]:checked')?.closest('[data-live]');
  for (const part of document.querySelectorAll('[data-live]')) {
    if (part !== picking) patch(part, fresh.getElementById(part.id));
  }
  document.title = fresh.title;
  edition = picking ? '' : answer.headers.get('ETag');
  if (fresh.querySelector('[data-behind]')) return 'Behind';
  return picking ? 'Paused' : 'Live';
}

function show(state) {
  const pulse = document.getElementById('pulse');
  pulse.textContent = state;
  pulse.dataset.state = state;
  pulse.classList.remove('starting');
  document.getElementById('offline').hidden = state !== 'Not live';
}

export async function keepLive() {
  show(document.querySelector('[data-behind]') ? 'Behind' : 'Live');
  for (;;) {
    await new Promise((resume) => setTimeout(resume, PAUSE));
    const state = await refresh().catch(() => {
      edition = '';
      return 'Not live';
    });
    if (state) show(state);
  }
}
