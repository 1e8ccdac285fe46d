import type { Queryable } from '../backend/transaction';
import { found, type Check } from './check';

export interface AuditHead {
  organization: string;
  entries: number;
  hash: string;
}

const NAME_OF_CHAIN = `coalesce((select slug from public.organizations where id = chain),
  case chain when private.chain_of(null) then 'the catalog' else chain::text end)`;

/** The latest link of each chain. Kept outside the database, one shows later that nothing up to it was rewritten. */
export async function readAuditHeads(sql: Queryable): Promise<AuditHead[]> {
  return [
    ...(await sql.unsafe<AuditHead[]>(`
      select distinct on (chain) ${NAME_OF_CHAIN} as organization, position::float8 as entries, encode(hash, 'hex') as hash
      from private.audit_links order by chain desc, position desc`)),
  ];
}

export function keptHeadsCheck(hashes: readonly string[]): Check {
  return {
    name: 'audit-head',
    rule: 'Each head that was kept from an earlier run is still in its chain',
    remedy: 'The log up to that head was rewritten or cut short. Compare it with a backup from that time.',
    async find(sql: Queryable): Promise<string[]> {
      if (hashes.length === 0) return [];
      const rows = await sql<{ hash: string }[]>`
        select lower(unnest(${[...hashes]}::text[])) as hash except select encode(hash, 'hex') from private.audit_links`;
      return rows.map(({ hash }) => hash);
    },
  };
}

export const auditChecks: readonly Check[] = [
  {
    name: 'audit-chain',
    rule: 'Every audit entry is as it was written, and none is missing',
    remedy:
      'Someone went round the triggers, or a restore was partial. Compare the entry with a backup. Nothing can repair the chain.',
    find: found(`select format('entry %s of %s %s', entry_id, ${NAME_OF_CHAIN}, fault) from private.audit_faults()`),
  },
];
