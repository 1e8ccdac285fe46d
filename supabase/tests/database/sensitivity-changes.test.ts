import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { deleteAccount } from '../support/accounts';
import { interleave } from '../support/interleave';
import { ORGANIZATION_VIEW, PII, PROJECT_VIEW } from '../support/records';
import { FORBIDDEN } from '../support/scenario';
import { setUpSensitivity } from '../support/sensitivity';

const { sql, by, admin, refused, createStudio, hiddenFrom, errorOf } = setUpSensitivity();

let org, records, manager, cleared, fullyCleared, marker, managerWith, inAlpha;
beforeAll(async () => {
  ({ org, records, manager, cleared, marker, managerWith } = await createStudio());
  fullyCleared = await managerWith('Fay', [PROJECT_VIEW, ORGANIZATION_VIEW], null);
  inAlpha = { organization_id: org.id, project_id: org.alpha };
});

const rulesOn = async (...ids) => (await sql`select from sensitive_rules where record_id in ${sql(ids)}`).count;

async function budgetWithLine() {
  const budget = await records.add('budget');
  return { budget, line: await records.add('budget_line', { budget_id: budget }) };
}

describe('moves', () => {
  const move = (who, line, budget_id) => by(who).update('budget_lines', line, { budget_id });

  test('Moving a record out from under a rule takes the mark key, and frees what derives from it', async () => {
    const family = await records.family();
    const open = await records.add('budget');
    await records.hide('budget', family.budget);

    await refused('would_uncover', () => move(cleared, family.budget_line, open));
    expect(await move(marker, family.budget_line, open)).toBe(1);
    expect(await hiddenFrom(manager, family)).toEqual(['budget']);
  });

  test('Moving a record under a rule hides it, and its own rule goes along anywhere', async () => {
    const [{ line }, marked] = [await budgetWithLine(), await budgetWithLine()];
    await records.hide('budget', marked.budget);
    const own = await budgetWithLine();
    await records.hide('budget_line', own.line);

    expect(await move(cleared, line, marked.budget)).toBe(1);
    expect(await move(cleared, own.line, await records.add('budget'))).toBe(1);
    for (const id of [line, own.line]) expect(await by(manager).select('budget_lines', id)).toEqual([]);
  });

  test('A record moves freely among parents that are under the same rule', async () => {
    const family = await records.family({ transaction: { created_by: cleared } });
    await records.hide('budget', family.budget);
    const budget_line_id = await records.add('budget_line', { budget_id: family.budget });

    expect(await by(cleared).update('transactions', family.transaction, { budget_line_id })).toBe(1);
  });

  test('Clearing a parent is a move, and takes the mark key of the rule’s own scope', async () => {
    const who = await managerWith('Orla', [ORGANIZATION_VIEW, 'sensitive_data.project.mark'], null);
    const family = await records.family({ transaction: { created_by: who } });
    await records.hide('entity', family.entity);
    const detach = () => by(who).update('transactions', family.transaction, { engagement_id: null });

    await refused('would_uncover', detach);
    await org.override(who, 'allow', 'sensitive_data.organization.mark');
    expect(await detach()).toBe(1);
  });

  test('Moving a visible record uncovers nothing below it', async () => {
    const family = await records.family();
    await records.hide('transaction', family.transaction);

    expect(await move(manager, family.budget_line, await records.add('budget'))).toBe(1);
    expect(await hiddenFrom(manager, family)).toContain('transaction');
  });

  test('Only the service moves a record to another project, and its rule follows', async () => {
    const id = await records.add('script');
    await records.hide('script', id);

    await refused(FORBIDDEN, () => by(org.owner).update('scripts', id, { project_id: org.beta }));
    expect(await by('service_role').update('scripts', id, { project_id: org.beta })).toBe(1);
    expect(await admin.select('sensitive_rules', { record_id: id })).toMatchObject([{ project_id: org.beta }]);
    expect(await by(cleared).select('scripts', id)).toEqual([]);
  });
});

describe('a hidden parent and a missing one give the same error', () => {
  let open, hidden;
  beforeAll(async () => {
    open = await records.family({ transaction: { created_by: manager } });
    hidden = await records.family();
    await records.hide('budget', hidden.budget);
    await records.hide('entity', hidden.entity);
  });
  const insert = (who, table, row) => by(who).insert(table, { ...inAlpha, ...row });
  const cost = (who, parents) => insert(who, 'transactions', { name: 'Cost', amount: 1, ...parents });

  test.each([
    ['adding a line', 'budget', (who, budget_id) => insert(who, 'budget_lines', { name: 'Line', budget_id })],
    ['moving a line', 'budget', (who, budget_id) => by(who).update('budget_lines', open.budget_line, { budget_id })],
    ['engaging', 'entity', (who, entity_id) => insert(who, 'v_engagements', { position: 'Grip', entity_id })],
    ['spending on a line', 'budget_line', (who, budget_line_id) => cost(who, { budget_line_id })],
    ['naming a payee', 'engagement', (who, id) => cost(who, { budget_line_id: open.budget_line, engagement_id: id })],
    ['attaching a file', 'transaction', (who, id) => by(who).call('add_attachment', id, 'a.txt', 'YQ==')],
  ])('when %s', async (_, parent, attempt) => {
    await refused('unknown_record', () => attempt(manager, hidden[parent]));
    expect(await errorOf(attempt(manager, hidden[parent]))).toEqual(await errorOf(attempt(manager, randomUUID())));
    expect(await attempt(manager, open[parent])).toBeTruthy();
  });

  test('for someone outside the organization too', async () => {
    const stranger = (await createStudio()).org.owner;
    const attempt = (budget_id) => errorOf(insert(stranger, 'budget_lines', { name: 'Line', budget_id }));
    const missing = await attempt(randomUUID());

    expect([await attempt(hidden.budget), await attempt(open.budget)]).toEqual([missing, missing]);
  });
});

describe('deletions', () => {
  test('Only the cleared delete a record that others can derive from, whether or not any is hidden', async () => {
    const [plain, withSecret] = [await budgetWithLine(), await budgetWithLine()];
    await records.hide('budget_line', withSecret.line);

    for (const { budget } of [plain, withSecret]) {
      // A transaction on the line could be hidden through its payee, which the project's clearance does not cover.
      for (const who of [manager, cleared]) await refused('needs_clearance', () => by(who).delete('budgets', budget));
      expect(await by(fullyCleared).delete('budgets', budget)).toBe(1);
    }
    expect(await by(manager).delete('scripts', await records.add('script'))).toBe(1);
  });

  test('Clearance does not delete a derived record that needs more', async () => {
    const { budget, line } = await budgetWithLine();
    await records.hide('budget_line', line, ['audit.view']);

    await refused('needs_clearance', () => by(fullyCleared).delete('budgets', budget));
    expect(await by(org.owner).delete('budgets', budget)).toBe(1);
  });

  test('A record takes its rule along, and those of the records that go with it', async () => {
    const { budget, line } = await budgetWithLine();
    const entity = await records.add('entity');
    const engagement = await records.add('engagement', { entity_id: entity });
    await records.hide('budget', budget);
    await records.hide('budget_line', line);
    await records.mask('entity', entity, { phone: PII });
    await records.hide('engagement', engagement);

    await by(fullyCleared).delete('budgets', budget);
    await by(org.owner).delete('v_entities', entity);
    expect(await rulesOn(budget, line, entity, engagement)).toBe(0);
  });

  test('Emptying a table leaves none of its rules', async () => {
    const id = await records.add('script');
    await records.hide('script', id);
    await sql`truncate scripts`;
    expect(await rulesOn(id)).toBe(0);
  });

  test('A rule and a concurrent deletion leave no stale rule, whichever comes first', async () => {
    const race = async () => {
      const id = await records.add('script');
      const rule = { record_type: 'script', record_id: id, required_permissions: [PROJECT_VIEW] };
      return {
        id,
        marking: { by: marker, run: (tx) => tx`insert into sensitive_rules ${tx(rule)}` },
        deleting: { by: cleared, run: (tx) => tx`delete from scripts where id = ${id}` },
      };
    };
    const [first, second] = [await race(), await race()];

    expect(await interleave(sql, first.marking, first.deleting)).toEqual(['done', 'done']);
    expect(await interleave(sql, second.deleting, second.marking)).toEqual(['done', 'unknown_record']);
    expect(await rulesOn(first.id, second.id)).toBe(0);
  });

  async function markedStudio() {
    const studio = await createStudio();
    const author = { created_by: studio.marker, updated_by: studio.marker };
    const family = await studio.records.family({
      entity: author,
      budget_line: { ...author, assignee_id: studio.marker },
      transaction: author,
      attachment: author,
    });
    for (const type of ['engagement', 'script', 'budget', 'budget_line', 'transaction', 'attachment']) {
      await by(studio.marker).call('set_record_access', type, family[type], true);
    }
    await by(studio.org.owner).call('set_record_access', 'entity', family.entity, true, ['iban']);
    return { ...studio, family };
  }

  test('A project is deleted with its records and their rules', async () => {
    const { org, family } = await markedStudio();

    expect(await by(org.owner).delete('projects', org.alpha)).toBe(1);
    expect(await admin.select('sensitive_rules', { organization_id: org.id })).toMatchObject([
      { record_id: family.entity },
    ]);
    expect(await hiddenFrom('service_role', family)).toHaveLength(8);
  });

  test('An organization is deleted with its records and their rules', async () => {
    const { org, family } = await markedStudio();

    expect(await by(org.owner).delete('organizations', org.id)).toBe(1);
    expect(await rulesOn(...Object.values(family))).toBe(0);
    expect(await hiddenFrom('service_role', family)).toHaveLength(9);
  });

  test('Deleting the account that made and marked records leaves them, as hidden as before', async () => {
    const { org, family, marker, manager } = await markedStudio();

    expect(await deleteAccount(sql, marker)).toBe(1);
    expect(await hiddenFrom(org.owner, family)).toEqual([]);
    expect(await hiddenFrom(manager, family)).toHaveLength(9);
  });
});
