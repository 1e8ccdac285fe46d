import { auditChecks } from '@/cli/doctor/audit-checks';
import { factChecks } from '@/cli/doctor/fact-checks';
import { expect } from './fixtures';

/** Facts equal a recomputation, and every audit chain is whole, as `gatehouse doctor` checks them. */
export async function expectIntegrity(sql) {
  for (const check of [...factChecks, ...auditChecks]) expect(await check.find(sql, []), check.rule).toEqual([]);
}
