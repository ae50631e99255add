// Every decision goes through one dialog, which asks who and why. The button that opens it says what else to ask.

import { call, enable, fieldsOf, onSubmit, post, recall, say } from './forms.js';
import { byId, capital, count, goWithToast, listItems, toast } from './page.js';

const ticks = () => [...document.querySelectorAll('[name=panels]')];

export function askFirst(dialog) {
  const form = dialog.querySelector('form');
  const submit = form.querySelector('[type=submit]');
  const changes = byId('ask-changes');
  const when = (name) => form.querySelector(`[data-when=${name}]`);
  let request;

  // A correction is confirmed only after the person has seen what it changes.
  function showChanges(lines) {
    changes.hidden = !lines;
    changes.replaceChildren(...listItems(lines ?? []));
    submit.textContent = request.previewed && !lines ? 'Show changes' : 'Confirm';
  }

  // A whole lot or filter is counted first, and what is then decided is exactly what was counted.
  async function showSelection(preface = []) {
    const asked = request;
    const { selection, ...filter } = asked.body;
    submit.disabled = true;
    const { result, error } = await call(asked.path, { ...filter, preview: true });
    if (asked !== request) return;
    if (error) return say(form, capital(error), 'bad');
    asked.body.selection = result.selection;
    showChanges([result.panels ? `${asked.verb} ${count(result.panels, 'panel')}.` : 'There is no panel to change.', ...result.remarks.map(capital)]);
    say(form, [...preface, ...result.warnings].map(capital).join('\n'), result.failed ? 'bad' : 'warn');
    when('failed').querySelector('select').value = '';
    enable(when('failed'), result.failed > 0 && filter.disposition === 'released');
    submit.disabled = result.panels === 0;
  }

  function open(button) {
    const { ask, body, what, then, explain = '', fields = '', values = '{}', selection } = button.dataset;
    const picked = ticks().filter((tick) => tick.checked);
    if (!body && picked.length === 0) return toast('Tick the panels first.');
    const panels = picked.map((tick) => tick.value);
    request = { path: ask, then, verb: selection, body: body ? JSON.parse(body) : { panels }, previewed: 'preview' in button.dataset };
    form.reset();
    Object.entries(JSON.parse(values)).forEach(([name, value]) => (form.elements[name].value = value ?? ''));
    form.elements.value.dataset.unit = button.dataset.unit ?? '';
    showChanges(null);
    recall(form);
    const failed = body ? [] : picked.filter((tick) => tick.closest('tr').querySelector('.badge.fail'));
    say(form, failed.length ? `Failed in their own tests: ${failed.map((tick) => tick.value).join(', ')}` : '', 'bad');
    byId('ask-title').textContent = `${button.textContent} ${what ?? (body ? '' : panels.length === 1 ? panels[0] : count(panels.length, 'panel'))}`;
    byId('ask-explain').textContent = explain;
    byId('ask-value').textContent = button.dataset.valueLabel ?? '';
    byId('ask-reason').textContent = button.dataset.reasonLabel ?? 'Reason';
    form.querySelectorAll('[data-when]').forEach((label) => enable(label, fields.split(' ').includes(label.dataset.when)));
    const { reason } = form.elements;
    enable(reason.closest('label'), !('noReason' in button.dataset));
    reason.required = !('optional' in button.dataset);
    reason.placeholder = reason.required ? '' : 'Optional';
    submit.disabled = false;
    dialog.showModal();
    if (selection) showSelection();
  }

  document.addEventListener('change', ({ target }) => {
    if (target.matches('[data-all]')) ticks().forEach((tick) => (tick.checked = target.checked));
  });
  document.addEventListener('click', ({ target }) => {
    if (target.matches('[data-close]')) dialog.close();
    if (target.closest('[data-ask]')) open(target.closest('[data-ask]'));
  });
  form.addEventListener('input', ({ target }) => request.previewed && target.closest('[data-when]') && showChanges(null));

  onSubmit(form, async () => {
    const body = { ...request.body, ...fieldsOf(form) };
    if (request.previewed && changes.hidden) {
      const answer = await post(form, request.path, { ...body, preview: true });
      if (answer) showChanges(answer.changes.length ? answer.changes : ['Nothing would change.']);
      if (answer) say(form, answer.warnings.join('\n'), 'warn');
      return;
    }
    const explain = (error, status) => {
      if (status === 409 && request.verb) showSelection([error]);
      return capital(error);
    };
    if (!(await post(form, request.path, body, explain))) return;
    dialog.close();
    document.querySelectorAll('[name=panels], [data-all]').forEach((tick) => (tick.checked = false));
    document.dispatchEvent(new Event('recorded'));
    if (request.then) goWithToast(request.then, 'Recorded.');
    else toast('Recorded.');
  });
}
