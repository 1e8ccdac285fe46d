import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization } from '../../support/organization';
import { createProduction } from '../../support/production';
import { CHECK, FORBIDDEN, FOREIGN_KEY, setUpScenario } from '../../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario();

// Pete manages alpha, and only reads beta.
let org, pete, inBeta;
beforeEach(async () => {
  org = await createProduction(sql);
  pete = await org.member('Pete', { project_manager: org.alpha, project_auditor: org.beta });
  inBeta = await org.add('budgets', { project_id: org.beta, name: 'Pilot' });
});

const create = (columns = {}) => by(pete).insert('budgets', { ...org.inAlpha, name: 'Edit', ...columns });
const edit = (id, changes = { name: 'Renamed' }) => by(pete).update('budgets', id, changes);
const addLine = (name, amount, columns = {}) =>
  org.put('budget_lines', { budget_id: org.budget, name, amount, ...columns });

describe('budgets', () => {
  test('A budget shows only where the reader holds budgets.view', async () => {
    expect(await by(pete).select('budgets')).toHaveLength(2);
    await org.override(pete, 'deny', 'budgets.view', { project_id: org.alpha });
    expect(await by(pete).select('budgets')).toMatchObject([{ id: inBeta }]);
    expect(await by(await org.member('Vera', { project_viewer: null })).select('budgets')).toEqual([]);
  });

  test('Creating and editing each take their permission in that project', async () => {
    await refused(FORBIDDEN, () => create({ project_id: org.beta }));
    await missed(() => edit(inBeta));
    expect(await create()).toMatchObject({ created_by: pete, status: 'draft' });
    expect(await edit(org.budget)).toBe(1);
  });

  test('Deleting takes budgets.delete, and clearance, since a hidden line would go along', async () => {
    const editor = await org.holder('budgets.edit', 'sensitive_data.project.view');
    await missed(() => by(editor).delete('budgets', org.budget));
    await refused('needs_clearance', () => by(pete).delete('budgets', org.budget));
    expect(await by(org.owner).delete('budgets', org.budget)).toBe(1);
    expect(await admin.select('budget_lines', org.line)).toEqual([]);
  });

  test('A budget cannot be moved, given a chosen id or credited to someone else', async () => {
    await refused(FORBIDDEN, () => edit(org.budget, { project_id: org.beta }));
    await refused(FORBIDDEN, () => create({ id: inBeta }));
    await refused(FORBIDDEN, () => create({ created_by: org.owner }));
    await create();
  });

  test('A budget cannot name one organization and another’s project', async () => {
    const other = await createOrganization(sql);
    await other.add('organization_members', { user_id: pete });
    await refused(FOREIGN_KEY, () => create({ organization_id: other.id }));
    await create();
  });
});

describe('lines', () => {
  const editLine = (changes) => by(pete).update('budget_lines', org.line, changes);
  const linesOf = async (who) => (await by(who).select('budget_line_list')).map(({ name }) => name).sort();

  test('An amount is a number that is not negative', async () => {
    for (const amount of ['-0.01', 'NaN']) await refused(CHECK, () => editLine({ amount }));
    expect(await editLine({ amount: '0' })).toBe(1);
  });

  test('A line moves only between budgets of one currency, and is assigned only to staff', async () => {
    const [inEuros, inDollars] = [await create({ currency: 'EUR' }), await create()];
    const customer = await org.member('Cora', {}, { kind: 'customer' });
    await refused('other_currency', () => editLine({ budget_id: inEuros.id }));
    await refused('wrong_member', () => editLine({ assignee_id: customer }));
    expect(await editLine({ budget_id: inDollars.id, assignee_id: pete })).toBe(1);
  });

  test('The "assigned" key shows one’s own lines, the "all" key every line, and being named alone none', async () => {
    const [head, unkeyed] = [await org.holder('budgets.lines.view_assigned'), await org.holder('budgets.view')];
    const own = await addLine('Grip', 10, { assignee_id: head });
    await addLine('Sound', 20, { assignee_id: unkeyed });
    expect(await linesOf(head)).toEqual(['Grip']);
    expect(await linesOf(unkeyed)).toEqual([]);
    expect(await linesOf(await org.holder('budgets.lines.view_all'))).toEqual(['Camera', 'Grip', 'Sound']);
    await missed(() => by(head).update('budget_lines', own, { amount: 99 }));
    expect(await by(pete).update('budget_lines', own, { amount: 99 })).toBe(1);
  });

  test('"All" implies "assigned": a deny of the first leaves one’s own lines, and of the second none', async () => {
    await addLine('Grip', 10, { assignee_id: pete });
    await org.override(pete, 'deny', 'budgets.lines.view_all');
    expect(await linesOf(pete)).toEqual(['Grip']);
    const reader = await org.holder('budgets.lines.view_all');
    await org.override(reader, 'deny', 'budgets.lines.view_assigned');
    expect(await linesOf(reader)).toEqual([]);
  });

  test('Every total is over the rows that its reader sees', async () => {
    const head = await org.holder('budgets.lines.view_assigned');
    const star = await addLine('Star', 50_000, { assignee_id: head });
    await addLine('Grip', 10, { assignee_id: head });
    await org.cost({ amount: 100, status: 'paid' });
    await org.cost({ amount: 7, status: 'draft' });
    await org.cost({ amount: 5000, status: 'approved', budget_line_id: star });
    await org.hide('transaction', await org.cost({ amount: 300, status: 'paid' }));
    await org.hide('budget_line', star);

    const totalsOf = async (who) => {
      const [{ planned, spent }] = await by(who).select('budget_list', org.budget);
      const overall = await by(who).select('transaction_totals');
      return [planned, spent, ...overall.flatMap((total) => [total.spent, total.paid])].map(Number);
    };
    expect(await totalsOf(org.owner)).toEqual([51_010, 5400, 5400, 400]);
    expect(await totalsOf(pete)).toEqual([1010, 100, 100, 100]);
    expect(await totalsOf(head)).toEqual([10, 0]);
  });
});
