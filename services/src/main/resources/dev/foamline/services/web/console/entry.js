// Forms that are filled again and again, often by a scanner or a gauge.

import { fieldsOf, focusEmpty, onSubmit, post, say } from './forms.js';

export function entries(form) {
  onSubmit(form, async () => {
    const fields = fieldsOf(form);
    const answer = await post(form, form.dataset.post, { by: localStorage.getItem('by') ?? undefined, ...fields });
    if (!answer) return;
    const warnings = answer.warnings ?? [];
    const saved = [fields.panel, fields.point, fields.value ?? fields.shrinkage].filter(Boolean).join(' · ');
    say(form, [saved ? `${saved}: ${form.dataset.done}` : form.dataset.done, ...warnings].join('\n'), warnings.length ? 'warn' : 'good');
    form.dispatchEvent(new Event('saved'));
    form.querySelectorAll('input:not([data-keep], [data-remember]), textarea').forEach((field) => (field.value = ''));
    focusEmpty(form);
  });
}

// The grid walks on by itself, so that a face is 35 readings and 35 presses of Enter.
export function gauge(form) {
  const { point, shrinkage, panel, day } = form.elements;
  const cells = [...form.querySelectorAll('[data-point]')];
  const current = () => cells.findIndex((cell) => cell.dataset.point === point.value.trim().toUpperCase());
  const mark = () => cells.forEach((cell, i) => cell.classList.toggle('primary', i === current()));
  const goTo = (cell) => {
    point.value = cell?.dataset.point ?? '';
    mark();
  };
  cells.forEach((cell) =>
    cell.addEventListener('click', () => {
      goTo(cell);
      shrinkage.focus();
    }),
  );
  point.addEventListener('input', mark);
  for (const field of [panel, day]) {
    field.addEventListener('input', () => {
      cells.forEach((cell) => (cell.querySelector('b').textContent = ''));
      goTo(cells[0]);
    });
  }
  form.addEventListener('saved', () => {
    const done = current();
    if (done < 0) return;
    cells[done].querySelector('b').textContent = shrinkage.value;
    goTo(cells[done + 1]);
    if (done + 1 === cells.length) panel.value = '';
  });
  mark();
}
