import { roleContents } from '@/lib/access/role-contents';
import type { Catalog } from './compile';

const code = (text: string): string => `\`${text}\``;

function table(header: string[], rows: string[][]): string {
  const line = (cells: string[]): string => `| ${cells.map((cell) => cell.replaceAll('|', '\\|')).join(' | ')} |`;
  return [header, header.map(() => '---'), ...rows].map(line).join('\n');
}

/** The text of docs/PERMISSIONS.md. */
export function renderReference({ permissions, implications, roles, menu }: Catalog): string {
  const entries = permissions.map((permission) => ({
    ...permission,
    implies: implications.filter((row) => row.permission_key === permission.key).map((row) => row.implied_key),
  }));
  const roleEntries = roles.map((role) => ({ ...role, id: role.key, base_role_id: role.base }));
  const contents = roleEntries.map((role) => roleContents(role, roleEntries, entries));
  const base = { organization: '/o/[org]', project: '/o/[org]/p/[project]' };

  const sections = [
    '# Permissions',
    'Generated from `access.config.ts` by `npx gatehouse sync`.',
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
    '## Menu',
    table(
      ['Item', 'Page', 'Needs'],
      menu
        .filter(({ path }) => path !== null)
        .map((item) => [
          item.label,
          code(base[item.scope] + item.path),
          item.permission_key ? code(item.permission_key) : 'active staff',
        ]),
    ),
  ];
  return `${sections.join('\n\n')}\n`;
}
