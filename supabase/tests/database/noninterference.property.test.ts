import fc from 'fast-check';
import postgres from 'postgres';
import { beforeAll, expect, test } from 'vitest';
import { useDatabase } from '../support/database';
import { Dice, MAX_SEED } from '../support/property/dice';
import { hiddenChanges, setScene } from '../support/property/hidden-changes';
import { repliesTo, requestsFor, VERSION } from '../support/property/requests';
import { TIMEOUT } from '../support/property/runs';

const { sql } = useDatabase();

const SEED = Number(process.env.PROPERTY_SEED ?? 20260101);

let scene, requests: string[], kinds: string[];
beforeAll(async () => {
  scene = await setScene(sql);
  const relations = await sql`
    select table_name from information_schema.columns
    where table_schema = 'public' and column_name = 'organization_id' order by table_name`;
  requests = requestsFor(
    scene,
    relations.map(({ table_name }) => table_name),
  );
  kinds = Object.keys(hiddenChanges(sql, scene));
});

const seeds = fc.noShrink(fc.noBias(fc.integer({ min: 1, max: MAX_SEED })));
const changeLists = () =>
  fc.limitShrink(fc.array(fc.tuple(fc.noShrink(fc.constantFrom(...kinds)), seeds), { maxLength: 30, size: 'max' }), 20);

/** Makes the changes as the organization's owner, and gives the kinds of those that the schema allowed. */
async function apply(tx, changes) {
  const run = hiddenChanges(tx, scene);
  const applied: string[] = [];
  await tx`select set_config('request.jwt.claims', ${JSON.stringify({ sub: scene.org.owner })}, true)`;
  for (const [kind, seed] of changes) {
    await tx`savepoint change`;
    try {
      await run[kind](new Dice(seed));
      applied.push(kind);
    } catch (error) {
      // Such as a second payment, or a parent that an earlier change deleted.
      if (!(error instanceof postgres.PostgresError) || /^42(?!501)/.test(error.code)) throw error;
      await tx`rollback to change`;
    }
  }
  return applied;
}

/** Checks the property in one transaction that is never committed, so `fault` can break the engine for its length. */
async function check(caller: string, asked: string[], numRuns: number, fault?: string) {
  const tx = await sql.reserve();
  const appliedKinds = new Set<string>();
  try {
    await tx`begin`;
    if (fault) await tx.unsafe(fault);
    const before = await repliesTo(tx, scene.callers[caller], asked);
    await tx`savepoint scene`;

    const property = fc.asyncProperty(changeLists(), async (changes) => {
      await tx`rollback to scene`;
      const applied = await apply(tx, changes);
      for (const kind of applied) appliedKinds.add(kind);
      const after = await repliesTo(tx, scene.callers[caller], asked);
      // A record with no parent is visible until it is marked, and the version rightly tells of that.
      const compared = asked.filter((request) => !(request.includes(VERSION) && applied.includes('insert and mark')));
      const differences = compared.filter((request) => after[request] !== before[request]);
      expect(differences.map((request) => `${request}\n${before[request]}\n${after[request]}`).join('\n\n')).toBe('');
    });
    const outcome = await fc.check(property, { seed: SEED, numRuns, unbiased: true, endOnFailure: Boolean(fault) });
    return { outcome, before, appliedKinds };
  } finally {
    await tx`rollback`;
    tx.release();
  }
}

test.each([
  ['manager', 8, 'entity'],
  ['head', 3, 'budget_line'],
  ['partner', 3, 'payment'],
])(
  'No change to hidden data changes any reply to the %s',
  async (caller, runs, typeInView) => {
    const { outcome, before, appliedKinds } = await check(caller, requests, Number(process.env.PROPERTY_RUNS ?? runs));

    if (outcome.failed) throw new Error(fc.defaultReportMessage(outcome), { cause: outcome.errorInstance });
    expect(appliedKinds.size).toBeGreaterThan(kinds.length - 3);
    expect(Object.values(before).join()).toContain(scene.visible[typeInView][0]);
  },
  TIMEOUT,
);

const replace = (signature: string, returns: string, body: string) => `
  create or replace function private.${signature} returns ${returns}
  language plpgsql security definer set search_path = '' as $$ begin ${body}; end $$`;

test.each([
  [
    'rules are not inherited',
    /from transactions t/,
    replace(
      'hidden_ids(p_type text)',
      'setof uuid',
      'return query select record_id from unnest(private.marked_records(p_type, true))',
    ),
  ],
  [
    'no field is masked by its rule',
    /where iban =/,
    replace('masked_ids(p_type text, p_column text)', 'setof uuid', 'return'),
  ],
  ['a total is over all rows', /transaction_totals/, 'alter view transaction_totals reset (security_invoker)'],
  [
    'the audit log hides nothing',
    /audit_log/,
    'drop policy "An entry about a record is as hidden as the record" on audit_log',
  ],
  [
    'the version counts every rule',
    new RegExp(VERSION),
    replace(
      'caller_rule_changes(p_organization_id uuid, p_project_id uuid)',
      'numeric',
      'return (select sum(changes) from private.rule_changes)',
    ),
  ],
  ['only a foreign key stops a deletion', /delete from budget/, 'drop trigger a_guard_deletion on budgets'],
])('The property fails when %s', async (_, symptom, fault) => {
  const asked = requests.filter((request) => symptom.test(request));
  const { outcome } = await check('manager', asked, 100, fault);

  expect(outcome.errorInstance).toMatchObject({ name: 'AssertionError' });
});
