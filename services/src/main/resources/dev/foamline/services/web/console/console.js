// Starts whatever the page has. The larger pages load their own code.

import { askFirst } from './dialog.js';
import { entries, gauge } from './entry.js';
import { enterMovesOn, fieldsOf, onSubmit, post, recall } from './forms.js';
import { keepLive } from './live.js';
import { byId, toast, toastFromLastPage } from './page.js';
import { settingsForms } from './settings.js';

const YEAR_SECONDS = 365 * 86400;

onSubmit(byId('save'), async (form) => {
  const { kind, settings } = form.dataset;
  if (await post(form, '/api/designs', { ...fieldsOf(form), kind, settings: JSON.parse(settings) })) location.assign('/designs');
});

// For actions that change no result, and so need no reason.
document.addEventListener('click', async ({ target }) => {
  if (target.matches('[data-print]')) return print();
  const { send, confirm: question, then } = target.closest('[data-send]')?.dataset ?? {};
  if (!send || (question && !confirm(question))) return;
  const answer = await fetch(send, { method: 'POST' }).catch(() => null);
  if (!answer?.ok) toast(answer ? (await answer.json()).error : 'No answer from the server.');
  else if (then) location.assign(then);
});

onSubmit(byId('login'), async (form) => {
  if (!(await post(form, '/api/login', fieldsOf(form)))) return;
  const next = new URL(new URLSearchParams(location.search).get('next') ?? '/', location.origin);
  location.assign(next.origin === location.origin ? next : '/');
});

byId('logout')?.addEventListener('click', async () => {
  await fetch('/api/logout', { method: 'POST' });
  location.assign('/login');
});

byId('units')?.addEventListener('change', ({ target }) => {
  document.cookie = `foamline-units=${target.value}; Path=/; Max-Age=${YEAR_SECONDS}; SameSite=Lax`;
  // Not a reload, after which a browser would put the old numbers back under the new units.
  location.replace(location.pathname + location.search);
});

byId('show-menu')?.addEventListener('click', ({ target }) => {
  target.ariaExpanded = String(byId('menu').classList.toggle('shown'));
});

if (byId('clock')) {
  const format = new Intl.DateTimeFormat('en-GB', { timeStyle: 'short', timeZone: document.body.dataset.zone });
  const tick = () => (byId('clock').textContent = format.format(new Date()));
  tick();
  setInterval(tick, 1000);
}

document.querySelectorAll('form').forEach(recall);
document.querySelectorAll('form[data-post], dialog form, #save').forEach(enterMovesOn);
document.querySelectorAll('form[data-post]').forEach(entries);
settingsForms();
toastFromLastPage();
if (byId('gauge')) gauge(byId('gauge'));
if (byId('ask')) askFirst(byId('ask'));
if (byId('pulse')) keepLive();
if (byId('upload')) (await import('./upload.js')).uploads(byId('upload'));
if (byId('explore')) (await import('./explore.js')).explore(byId('explore'));
