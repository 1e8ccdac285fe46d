import { mkdirSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { roleContents } from '@/lib/access/role-contents';
import { readEntries, type Entry, type Guard } from '../source/entries';
import { readModules } from '../source/modules';
import { menuRoute, type Catalog } from './compile';

export const REFERENCE_FILE = 'docs/PERMISSIONS.md';

const code = (text: string): string => `\`${text}\``;

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

const ADMITTED = { account: 'an account', member: 'an active member', staff: 'active staff' };

function needsOf(guard: Guard | undefined): string {
  if (!guard) return 'nothing';
  const roles = guard.roles ? [`the role ${guard.roles.map(code).join(' or ')}`] : [];
  return [...guard.permissions.map(code), ...roles].join(' and ') || ADMITTED[guard.admits];
}

export function renderReference({ permissions, implications, roles, menu }: Catalog, ways: Entry[]): string {
  const entries = permissions.map((permission) => ({
    ...permission,
    implies: implications.filter((row) => row.permission_key === permission.key).map((row) => row.implied_key),
  }));
  const roleEntries = roles.map((role) => ({ ...role, id: role.key, base_role_id: role.base }));
  const contents = roleEntries.map((role) => roleContents(role, roleEntries, entries));

  const sections = [
    '# Permissions',
    'Generated from `access.config.ts` and the pages’ guards by `npx gatehouse sync`.',
    '## Catalog',
    table(
      ['Key', 'Lets its holder', 'Scope', 'Implies', 'Delegable'],
      entries.map((p) => [
        code(p.key),
        p.description,
        p.scope,
        p.implies.map(code).join(', '),
        p.is_delegable ? 'yes' : '',
      ]),
    ),
    '## System roles',
    table(
      ['Key', 'Scope', 'Rank', 'Extends', 'Can be extended', 'Description'],
      roles.map((r) => [
        code(r.key),
        r.scope,
        String(r.rank),
        r.base ? code(r.base) : '',
        r.is_inheritable ? 'yes' : '',
        r.description,
      ]),
    ),
    '## What each role holds',
    table(
      ['Permission', ...roles.map(({ name }) => name)],
      entries.map(({ key }) => [code(key), ...contents.map((held) => (held.has(key) ? '✓' : ''))]),
    ),
    '## Pages',
    table(
      ['Page', 'Needs', 'In the menu'],
      ways
        .filter(({ kind }) => kind === 'page')
        .toSorted((one, other) => (one.id < other.id ? -1 : 1))
        .map(({ id, guard }) => {
          const item = menu.find((each) => menuRoute(each) === id);
          return [
            code(id),
            needsOf(guard),
            item ? `${item.label}${item.permission_key ? `, with ${code(item.permission_key)}` : ''}` : '',
          ];
        }),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}

export function writeReference(root: string, catalog: Catalog): void {
  const file = join(root, REFERENCE_FILE);
  mkdirSync(dirname(file), { recursive: true });
  writeFileSync(file, renderReference(catalog, readEntries(readModules(root))));
}
