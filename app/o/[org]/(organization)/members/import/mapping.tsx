'use client';

import type { ReactNode } from 'react';
import { SelectField } from '@/components/form/fields';
import { Section } from '@/components/shell/page-header';
import type { DateOrder } from '@/lib/import/dates';
import type { Directory, Named } from '@/lib/import/directory';
import { FIELD_NAMES, FIELDS, type Field } from '@/lib/import/fields';
import type { Choices, Reading } from '@/lib/import/plan';

const GRID = 'grid grid-cols-2 gap-3 lg:grid-cols-5';
const MAIN_FIELDS: Field[] = ['email', 'name', 'role', 'project', 'expires'];
/** More would make the page slow. The next ones show once these are matched. */
const NAMES_AT_ONCE = 30;
/** No key has a space. */
const NO_ROLE = 'no role';

const ENCODINGS = {
  'windows-1252': 'Western (Windows)',
  macintosh: 'Western (Mac)',
  'windows-1250': 'Central European',
  'windows-1257': 'Baltic',
  'windows-1251': 'Cyrillic',
  'windows-1253': 'Greek',
  'windows-1254': 'Turkish',
  'windows-1255': 'Hebrew',
  'windows-1256': 'Arabic',
  'windows-874': 'Thai',
  'windows-1258': 'Vietnamese',
  gb18030: 'Chinese, simplified',
  big5: 'Chinese, traditional',
  shift_jis: 'Japanese',
  'euc-kr': 'Korean',
};

interface ChoiceProps {
  reading: Reading | undefined;
  choices: Choices;
  onChange: (choices: Choices) => void;
}

function Options({ values }: { values: (readonly [value: string, label: string])[] }): ReactNode {
  return values.map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

function ColumnFields({ reading, choices, onChange }: ChoiceProps & { reading: Reading }): ReactNode {
  const hasSpare = reading.headers.length > Object.keys(reading.columns).length;
  const isOffered = (field: Field): boolean =>
    MAIN_FIELDS.includes(field) ||
    field in { ...reading.columns, ...choices.columns } ||
    (hasSpare && ['first_name', 'last_name', 'starts'].includes(field) && !reading.columns.name);
  return FIELD_NAMES.filter(isOffered).map((field) => (
    <SelectField
      key={field}
      name={`column-${field}`}
      label={FIELDS[field].label}
      value={choices.columns?.[field] ?? reading.columns[field] ?? ''}
      onChange={({ target }) => onChange({ ...choices, columns: { ...choices.columns, [field]: target.value } })}
    >
      <option value="">No column</option>
      <Options values={reading.headers.map((header) => [header, header])} />
    </SelectField>
  ));
}

function FormatFields({ reading, choices, onChange }: ChoiceProps): ReactNode {
  return (
    <>
      <SelectField
        name="dateOrder"
        label="Date order"
        value={choices.dateOrder ?? ''}
        onChange={({ target }) => onChange({ ...choices, dateOrder: (target.value as DateOrder) || undefined })}
      >
        <option value="">Automatic</option>
        <option value="day-first">Day first (30/06)</option>
        <option value="month-first">Month first (06/30)</option>
      </SelectField>
      {reading?.sheet === undefined && (
        <SelectField
          name="encoding"
          label="Encoding"
          className="has-aria-invalid:col-span-2"
          value={choices.encoding ?? ''}
          onChange={({ target }) => onChange({ ...choices, encoding: target.value })}
        >
          <option value="">Automatic</option>
          <Options values={Object.entries(ENCODINGS)} />
        </SelectField>
      )}
      {reading && reading.sheets.length > 1 && (
        <SelectField
          name="sheet"
          label="Sheet"
          value={choices.sheet ?? reading.sheet}
          onChange={({ target }) => onChange({ ...choices, sheet: target.value, columns: {} })}
        >
          <Options values={reading.sheets.map((sheet) => [sheet, sheet])} />
        </SelectField>
      )}
    </>
  );
}

function NameFields({
  list,
  items,
  reading,
  choices,
  onChange,
}: ChoiceProps & { list: 'roles' | 'projects'; items: Named[] }): ReactNode {
  const chosen = new Map(Object.entries(choices[list] ?? {}));
  const names = (reading?.unmatched[list] ?? []).slice(0, chosen.size + NAMES_AT_ONCE);
  if (names.length === 0) return null;

  function choose(name: string, key: string): void {
    const others = [...chosen].filter(([other]) => other !== name);
    onChange({
      ...choices,
      [list]: Object.fromEntries(key ? [...others, [name, key === NO_ROLE ? '' : key]] : others),
    });
  }
  const uses = new Map<string, number>();
  for (const { name } of items) uses.set(name, (uses.get(name) ?? 0) + 1);
  const options = items.map(({ key, name }) => [key, uses.get(name) === 1 ? name : `${name} (${key})`] as const);

  return (
    <Section
      title={`Match ${list}`}
      description={`The file has ${list} that are not known here. Say what each one is.`}
    >
      <div className={GRID}>
        {names.map((name) => (
          <SelectField
            key={name}
            name={`${list}-${name}`}
            label={name}
            className="[&_label]:truncate"
            value={chosen.get(name) === '' ? NO_ROLE : (chosen.get(name) ?? '')}
            onChange={({ target }) => choose(name, target.value)}
          >
            <option value="">Choose…</option>
            {list === 'roles' && <option value={NO_ROLE}>No role</option>}
            <Options values={options} />
          </SelectField>
        ))}
      </div>
    </Section>
  );
}

/** How the file was understood, with each guess open to correction. */
export function Mapping({ directory, ...props }: ChoiceProps & { directory: Directory }): ReactNode {
  return (
    <>
      <Section title="How the file is read">
        {props.reading && (
          <div className={GRID}>
            <ColumnFields {...props} reading={props.reading} />
          </div>
        )}
        <div className={GRID}>
          <FormatFields {...props} />
        </div>
      </Section>
      <NameFields list="roles" items={directory.roles} {...props} />
      <NameFields list="projects" items={directory.projects} {...props} />
    </>
  );
}
