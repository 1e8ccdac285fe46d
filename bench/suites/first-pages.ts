// The first 50 rows through the Data API, against the very same request from a role that passes row-level security.
import { requesting, withoutRls, type Caller } from '../callers';
import { LARGEST, PEOPLE, projectId } from '../data/sizes';
import { atMost, type Result, type Suite } from '../suite';
import { interleave } from '../timing';

const NEWEST = 'order=created_at.desc&limit=50';
const ofProject = `bench_invoices?project_id=eq.${projectId(7)}&${NEWEST}`;
const ofOrganization = `bench_invoices?organization_id=eq.${LARGEST.id}&${NEWEST}`;
const ofLog = `audit_log?organization_id=eq.${LARGEST.id}&order=occurred_at.desc,id.desc&limit=50`;

const { owner, projectReader, bystander } = PEOPLE;
const spanning = (caller: Caller): Caller => ({ ...caller, role: 'bench_spanning' });

const PAGES: [label: string, caller: Caller, path: string, rounds?: number][] = [
  ["a project's rows", projectReader, ofProject],
  ["a project's rows, no access", bystander, ofProject],
  ["all projects' rows, usual policy", owner, ofOrganization, 15],
  ["all projects' rows, usual policy, no access", bystander, ofOrganization, 15],
  ["all projects' rows, spanning policy", spanning(owner), ofOrganization],
  ["all projects' rows, spanning policy, no access", spanning(bystander), ofOrganization],
  ['the audit log, entries about access', owner, `${ofLog}&kind=eq.assignment`],
  ['the audit log, entries about sensitive records', owner, `${ofLog}&kind=eq.rule`],
  ['the audit log, no access', bystander, ofLog],
];

export const firstPages: Suite = {
  name: 'first-pages',
  async run({ large }) {
    const results: Result[] = [];
    for (const [label, caller, path, rounds = 150] of PAGES) {
      const gated = await requesting(large, caller, path);
      const open = await requesting(large, withoutRls(caller), path);
      const hasAccess = caller.id !== bystander.id;
      const rows = await gated(async (work) => work());
      if (!Array.isArray(rows) || rows.length !== (hasAccess ? 50 : 0)) throw new Error(`Wrong rows for ${label}.`);

      const times = await interleave({ gated, open }, { rounds, warmUp: 10, sameAnswer: hasAccess });
      results.push(atMost(1.5, `First page of ${label}`, times.gated, times.open));
    }
    return results;
  },
};
