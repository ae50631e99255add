// The table in which a person says what each column of a file holds, and in which unit.

import { capital, element } from './page.js';

const isHeatSignal = (role) => /^[qu](_|$)/.test(role);
const pretty = (unit) => ({ C: '°C', F: '°F' })[unit] ?? unit.replace(/^u/, 'µ').replaceAll('2', '²').replaceAll('3', '³');

export class ColumnChoices {
  /** Whether a person has changed a role or a unit. */
  changed = false;
  /** By role. */
  labels = {};
  #columns = [];
  #answer = { roles: [], understood: true };

  constructor(table) {
    this.table = table;
  }

  /** Takes the server's proposals. */
  show(answer) {
    const flipped = answer.remembered?.flip ?? [];
    this.#answer = answer;
    this.#columns = answer.columns.map((column) => ({ ...column, flip: answer.understood ? flipped.includes(column.role) : column.negative }));
    this.labels = Object.fromEntries(answer.roles.map((role) => [role.id, role.label]));
    this.changed = false;
    this.#draw();
  }

  origin(instrument) {
    if (this.#columns.length === 0) return '';
    if (this.#answer.layoutChanged) return `This log is not laid out like the one whose columns were remembered for ${instrument}. Check each column.`;
    if (this.#answer.remembered) return `These columns are as remembered for ${instrument}.`;
    return this.#answer.understood ? 'The file’s headers say what its columns hold.' : 'Foamline has guessed what it could from the headers and the numbers. Check each column.';
  }

  /** The settings that say all this. A file that was understood as it is needs none. */
  settings() {
    if (this.#answer.understood && !this.changed) return { ...this.#answer.remembered };
    const used = this.#columns.filter((column) => this.labels[column.role]);
    const flip = used.filter((column) => column.flip && isHeatSignal(column.role)).map((column) => column.role);
    const { flip: _, ...remembered } = this.#answer.remembered ?? {};
    return {
      ...remembered,
      column: Object.fromEntries(used.filter((column) => column.header).map((column) => [column.role, column.header])),
      unit: Object.fromEntries(used.filter((column) => column.unit && column.unit !== this.#unitInFile(column)).map((column) => [column.role, column.unit])),
      ...(flip.length ? { flip } : {}),
    };
  }

  needsConfirming = () => this.#answer.layoutChanged || this.#columns.some((column) => column.role && (column.roleGuessed || column.unitGuessed));

  /** What is remembered of these settings. It applies only to a log with the same layout. */
  mapping(settings) {
    const kept = Object.entries(settings).filter(([key]) => this.#answer.mappingKeys.includes(key));
    return { ...Object.fromEntries(kept), layout: this.#answer.layout };
  }

  isWorthRemembering = () => this.changed || !this.#answer.understood;

  isLike = (other) => this.#columns.length > 0 && other.#layout() === this.#layout();

  /** The headers that were read although they are marked as not used. */
  leftOut = (used) => this.#columns.filter((column) => !column.role && used.some(({ header }) => header === column.header)).map((column) => column.header);

  copy(other) {
    this.#columns = this.#columns.map((column, i) => ({ ...other.#columns[i], values: column.values }));
    this.changed = true;
    this.#draw();
  }

  #layout() {
    return JSON.stringify(this.#columns.map((column) => [column.header, column.unitInFile]));
  }

  #units(column) {
    return this.#answer.roles.find((role) => role.id === column.role)?.units ?? [];
  }

  #unitInFile(column) {
    const proposed = this.#answer.columns[this.#columns.indexOf(column)];
    return proposed.unitInFile && !proposed.unitGuessed && proposed.role === column.role ? proposed.unit : null;
  }

  #choose(column, role) {
    const units = this.#units(column);
    this.#columns.filter((other) => other.role === role).forEach((other) => Object.assign(other, { role: null, roleGuessed: false }));
    Object.assign(column, { role: role || null, roleGuessed: false });
    if (String(units) !== String(this.#units(column))) Object.assign(column, { unit: null, unitGuessed: false, flip: column.negative });
  }

  #draw(focus) {
    this.table.hidden = this.#columns.length === 0;
    this.table.tBodies[0].replaceChildren(...this.#columns.map((column) => this.#row(column)));
    if (focus) [...this.table.querySelectorAll('[aria-label]')].find((field) => field.ariaLabel === focus)?.focus();
  }

  #row(column) {
    const name = column.header || 'No header';
    const guessed = (wanted) => wanted && element('span', { className: 'badge warning' }, 'guessed');
    const edit = (field, apply) => {
      field.addEventListener('change', (event) => {
        event.stopPropagation();
        apply(field);
        this.changed = true;
        this.#draw(field.ariaLabel);
        this.table.dispatchEvent(new Event('change', { bubbles: true }));
      });
      return field;
    };
    const select = (ariaLabel, options, value) =>
      element('select', { ariaLabel }, options.map(([id, label]) => element('option', { value: id, selected: id === (value ?? '') }, label)));
    const own = column.role && !this.labels[column.role] ? [[column.role, capital(column.role)]] : [];
    const units = this.#units(column);
    const noUnit = column.unitInFile ? `As in the file: ${column.unitInFile}` : column.role === 'time' ? 'Seconds, or as written' : 'Choose…';
    const roles = edit(select(`What ${name} holds`, [['', 'Not used'], ...own, ...Object.entries(this.labels)], column.role), (field) => this.#choose(column, field.value));
    const unit = units.length > 0 && edit(select(`Unit of ${name}`, [['', noUnit], ...units.map((each) => [each, pretty(each)])], column.unit), (field) =>
      Object.assign(column, { unit: field.value || null, unitGuessed: false }));
    const flip = isHeatSignal(column.role ?? '') && (column.negative || column.flip) && element(
      'label',
      { className: 'check' },
      edit(element('input', { type: 'checkbox', checked: column.flip, ariaLabel: `Reverse the sign of ${name}` }), (field) => (column.flip = field.checked)),
      'Reverse the sign',
    );
    return element(
      'tr',
      {},
      element('th', {}, name),
      element('td', { className: 'why' }, column.values.join(' · ')),
      element('td', {}, element('div', { className: 'pick' }, roles, guessed(column.roleGuessed))),
      element('td', {}, element('div', { className: 'pick' }, unit, guessed(column.role && column.unitGuessed)), flip),
    );
  }
}
