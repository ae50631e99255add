// Forms whose fields make a tree of settings, as the plant file has them.
// A name may have dots. data-group nests the fields in it, and data-list makes a list of its data-item elements.

import { labelOf, onSubmit, pointAt, post, say, textOf } from './forms.js';
import { byId, capital, goWithToast, toast } from './page.js';

const split = (text, separator) => text.split(separator).map((item) => item.trim()).filter(Boolean);

function valueOf(field) {
  const { exact, shown = '', split: separator } = field.dataset;
  if (field.type === 'checkbox') return field.checked && 'json' in field.dataset ? JSON.parse(field.value) : undefined;
  // A number that was rounded for the eye stays exactly as it was unless someone changes it.
  if (exact && field.value === shown) return separator ? JSON.parse(exact) : exact;
  if (separator) return field.value.trim() || field.matches('textarea') ? split(field.value, separator) : undefined;
  return textOf(field) || undefined;
}

function put(tree, name, value) {
  const keys = name.split('.');
  const last = keys.pop();
  keys.reduce((level, key) => (level[key] ??= {}), tree)[last] = value;
}

/** `places` gets each element by the path under which the server would name it. */
function read(parent, path, places, tree = {}) {
  for (const child of parent.children) {
    const { group, list, keyedBy } = child.dataset;
    if (group) {
      tree[group] = read(child, `${path}${group}.`, places);
    } else if (list && keyedBy) {
      tree[list] = Object.fromEntries([...child.children].map((item) => {
        const key = item.querySelector(`[name=${keyedBy}]`).value;
        places.set(`${path}${list}.${key}`, [item]);
        const { [keyedBy]: _, ...rest } = read(item, `${path}${list}.${key}.`, places);
        return [key, rest];
      }));
    } else if (list) {
      tree[list] = [...child.children].map((item) => read(item, `${path}${list}.`, places));
    } else if (child.matches('[data-many]')) {
      (tree[child.name] ??= []).push(...(child.checked ? [child.value] : []));
    } else if (child.matches('input[name], select[name], textarea[name]')) {
      places.set(path + child.name, [...(places.get(path + child.name) ?? []), child]);
      if (valueOf(child) !== undefined) put(tree, child.name, valueOf(child));
    } else {
      read(child, path, places, tree);
    }
  }
  return tree;
}

/** Posts the form's tree. A refusal names the field by its label, and goes to it. */
function save(form, path, change = (tree) => tree) {
  const places = new Map();
  const explain = (error) => {
    const [, place, cause] = error.match(/^([^\s:]+): (.*)$/s) ?? [];
    const [found, ...alike] = places.get(place) ?? [];
    if (!found) return capital(cause ?? error);
    const isField = found.matches('input, select, textarea');
    if (alike.length === 0) pointAt(isField ? found : found.querySelector('input:not([type=hidden])'));
    const names = [found.closest('fieldset')?.querySelector('legend').textContent, isField && found.type !== 'hidden' && labelOf(found)];
    return capital([...names.filter(Boolean), cause].join(': '));
  };
  return post(form, path, change(read(form, '', places)), explain);
}

async function add(button) {
  const adder = button.closest('[data-adder]');
  const list = adder.parentElement.querySelector('[data-list]');
  let added = adder.querySelector('template')?.content.cloneNode(true);
  if (!added) {
    const given = [...adder.querySelectorAll('[data-parameter]')].map((field) => [field.dataset.parameter, field.value.trim()]);
    const answer = await fetch(button.dataset.add + (adder.querySelector('[data-query]')?.value ?? `?${new URLSearchParams(given)}`)).catch(() => null);
    if (!answer?.ok) return toast(answer ? capital((await answer.json()).error) : 'No answer from the server.');
    added = document.createRange().createContextualFragment(await answer.text());
    const idOf = (item) => item.querySelector('[type=hidden]').value;
    if ([...list.children].some((item) => idOf(item) === idOf(added))) return toast('That one is already here.');
  }
  const first = added.querySelector('input:not([type=hidden]), select');
  list.append(added);
  first.focus();
  if ('once' in adder.dataset) adder.remove();
}

export function settingsForms() {
  document.addEventListener('click', async ({ target }) => {
    if (target.matches('[data-add]')) add(target);
    if (target.matches('[data-remove]')) {
      const item = target.closest('[data-item]');
      item.parentElement.parentElement.querySelector(':scope > [data-adder] [data-add]')?.focus();
      item.remove();
    }
    if (target.matches('[data-test-alert]')) {
      const { testAlert: receiver } = target.dataset;
      say(byId('tested'), `Sending to ${receiver}…`, 'plain');
      const answer = await post(byId('tested'), '/api/test-alerts', { receiver, by: localStorage.getItem('by') ?? undefined });
      if (answer?.delivered) say(byId('tested'), `${receiver} took the test alert.`, 'good');
      else if (answer) say(byId('tested'), `${receiver} did not take the test alert: ${answer.problems.join('; ')}`, 'bad');
    }
  });
  document.addEventListener('change', ({ target }) => {
    if (target.matches('[data-parameter=property]')) {
      target.closest('[data-adder]').querySelectorAll('[data-own]').forEach((label) => (label.hidden = target.value !== ''));
    }
  });
  for (const form of document.querySelectorAll('form[data-save]')) {
    onSubmit(form, async () => {
      const answer = await save(form, form.dataset.save);
      if (answer) goWithToast(form.dataset.then, answer.changes?.length === 0 ? 'Nothing had changed.' : 'Saved.');
    });
  }
  onSubmit(byId('new-token'), async (form) => {
    const answer = await save(form, '/api/accounts');
    if (answer) say(form, `Copy this token now. It cannot be shown again:\n${answer.token}`, 'good');
  });
  onSubmit(byId('replay'), async (form) => {
    // Trimming would take the indentation from the first line only.
    const written = byId('overrides').value;
    const replay = await save(form, '/api/replays', (tree) => (written.trim() ? { ...tree, plant: written } : tree));
    if (replay) location.assign(`/replays/${encodeURIComponent(replay.name)}`);
  });
}
