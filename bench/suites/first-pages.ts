// The first 50 rows through the Data API, against the very same request from a role that passes row-level security.
import { requesting, withoutRls, type Caller } from '../callers';
import { LARGEST, PEOPLE, projectId } from '../data/sizes';
import { atMost, type Result, type Suite } from '../suite';
import { interleave } from '../timing';

const NEWEST = 'order=created_at.desc&limit=50';
const ofProject = `bench_invoices?project_id=eq.${projectId(7)}&${NEWEST}`;
const ofOrganization = `bench_invoices?organization_id=eq.${LARGEST.id}&${NEWEST}`;
const ofLog = `audit_log?organization_id=eq.${LARGEST.id}&order=occurred_at.desc,id.desc&limit=50`;

const PAGES: [label: string, caller: Caller, path: string][] = [
  ["a project's rows", PEOPLE.projectReader, ofProject],
  ["a project's rows, with no access", PEOPLE.bystander, ofProject],
  ["all projects' rows", PEOPLE.owner, ofOrganization],
  ["all projects' rows, with no access", PEOPLE.bystander, ofOrganization],
  ['the audit log', PEOPLE.owner, `${ofLog}&record_id=is.null`],
  ['the audit log, all about sensitive records', PEOPLE.owner, ofLog],
  ['the audit log, with no access', PEOPLE.bystander, ofLog],
];

export const firstPages: Suite = {
  name: 'first-pages',
  async run({ large }) {
    const results: Result[] = [];
    for (const [label, caller, path] of PAGES) {
      const gated = await requesting(large, caller, path);
      const open = await requesting(large, withoutRls(caller), path);
      const hasAccess = caller !== PEOPLE.bystander;
      const rows = await gated(async (work) => work());
      if (!Array.isArray(rows) || rows.length !== (hasAccess ? 50 : 0)) throw new Error(`Wrong rows for ${label}.`);

      const times = await interleave({ gated, open }, { rounds: 100, warmUp: 15, sameAnswer: hasAccess });
      results.push(atMost(1.5, `First page of ${label}`, times.gated, times.open));
    }
    return results;
  },
};
