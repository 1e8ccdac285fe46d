import { beforeAll, describe, expect, test } from 'vitest';
import { createUser } from '../support/organization';
import { PII, PROJECT_VIEW } from '../support/records';
import { setUpSensitivity } from '../support/sensitivity';

const { sql, as, by, admin, createStudio } = setUpSensitivity();

let org, records, manager, cleared, managerWith;
beforeAll(async () => {
  ({ org, records, manager, cleared, managerWith } = await createStudio());
});

const setAccess = (type, id, hidden, more = {}) => by(org.owner).call('set_record_access', type, id, hidden, more);

describe('the audit log', () => {
  let auditor, clearedAuditor;
  beforeAll(async () => {
    auditor = await org.member('Audrey', { project_auditor: org.alpha });
    clearedAuditor = await managerWith('Cleo', ['audit.view', PROJECT_VIEW]);
  });

  const actionsFor = async (who, id) =>
    (await as(who)`select action from audit_log where record_id = ${id} order by id`).map(({ action }) => action);
  const REVERSED = ['transaction.reversed'];
  const reverse = ({ transaction }) => by(org.owner).call('reverse_transaction', transaction, 'Paid twice');
  const approvedFamily = () => records.family({ transaction: { status: 'approved' } });

  test('Marking, changing and unmarking are recorded with their reason, for the cleared alone', async () => {
    const id = await records.add('script', { name: 'The ending' });
    await setAccess('script', id, true, { p_reason: 'Spoilers' });
    await by(org.owner).update('sensitive_rules', { record_id: id }, { required_permissions: [PII] });
    await setAccess('script', id, false);

    expect(await as(clearedAuditor)`select * from audit_log where record_id = ${id} order by id`).toMatchObject([
      { action: 'sensitive_rule.created', actor_id: org.owner, reason: 'Spoilers', labels: { record: 'The ending' } },
      { action: 'sensitive_rule.updated', after: { required_permissions: [PII] } },
      { action: 'sensitive_rule.deleted', after: null },
    ]);
    expect(await actionsFor(await managerWith('Uma', ['audit.view']), id)).toEqual([]);
  });

  test('An earlier entry is hidden for as long as its record is', async () => {
    const family = await approvedFamily();
    await reverse(family);
    expect(await actionsFor(auditor, family.transaction)).toEqual(REVERSED);

    await setAccess('budget', family.budget, true);
    expect(await actionsFor(auditor, family.transaction)).toEqual([]);
    expect(await actionsFor(clearedAuditor, family.transaction)).toEqual(REVERSED);

    await setAccess('budget', family.budget, false);
    expect(await actionsFor(auditor, family.transaction)).toEqual(REVERSED);
  });

  test('An entry made under a rule keeps needing that rule’s keys', async () => {
    const family = await approvedFamily();
    await setAccess('entity', family.entity, true);
    await reverse(family);
    await setAccess('entity', family.entity, false);

    expect(await actionsFor(clearedAuditor, family.transaction)).toEqual([]);
    expect(await actionsFor(org.owner, family.transaction)).toEqual(REVERSED);
  });

  test('An entry needs the key that reads its record', async () => {
    const family = await approvedFamily();
    await reverse(family);
    const who = await org.member('Ada');
    await org.override(who, 'allow', 'audit.view');

    expect(await actionsFor(who, family.transaction)).toEqual([]);
    await org.override(who, 'allow', 'transactions.view');
    expect(await actionsFor(who, family.transaction)).toEqual(REVERSED);
  });

  test.each([
    ['its own rule', 'transaction', ['roles.manage']],
    ['an organization’s rule on an ancestor', 'entity', undefined],
  ])('Deleting a record that was hidden by %s uncovers none of its history', async (_, type, keys) => {
    const family = await approvedFamily();
    await reverse(family);
    await records.hide(type, family[type], keys);
    await admin.delete('transactions', family.transaction);
    await admin.delete('v_entities', family.entity);

    for (const who of [auditor, clearedAuditor]) expect(await actionsFor(who, family.transaction)).toEqual([]);
    expect(await actionsFor(org.owner, family.transaction)).toEqual(expect.arrayContaining(REVERSED));
  });

  test('Deleting a hidden parent uncovers no history of the records that go with it', async () => {
    const entity = await records.add('entity');
    const engagement = await records.add('engagement', { entity_id: entity });
    await setAccess('engagement', engagement, true);
    await setAccess('entity', entity, true);
    await by(org.owner).delete('v_entities', entity);

    expect(await actionsFor(clearedAuditor, engagement)).toEqual([]);
    expect(await actionsFor(org.owner, engagement)).toEqual(['sensitive_rule.created', 'sensitive_rule.deleted']);
  });

  test('Deleting a project uncovers no history of its hidden records', async () => {
    const { org, records, managerWith } = await createStudio();
    const who = await managerWith('Cleo', ['audit.view', PROJECT_VIEW], null);
    const family = await records.family({ transaction: { status: 'approved' } });
    await by(org.owner).call('reverse_transaction', family.transaction, 'Paid twice');
    await records.hide('entity', family.entity);
    await by(org.owner).delete('projects', org.alpha);

    expect(await actionsFor(who, family.transaction)).toEqual([]);
    expect(await actionsFor(org.owner, family.transaction)).toEqual(REVERSED);
  });
});

describe('the workspace’s version', () => {
  const versionFor = (who) => by(who).call('get_workspace_version', org.id, org.alpha);

  /** Those of the watchers, by name, whose version a change moves. */
  async function whoNotices(watchers, change) {
    const versions = () => Promise.all(Object.values(watchers).map(versionFor));
    const before = await versions();
    await change();
    const after = await versions();
    return Object.keys(watchers).filter((_, index) => before[index] !== after[index]);
  }

  test('It changes on marking and on unmarking, for those who read such records', async () => {
    const { budget_line, entity } = await records.family();
    const watchers = { manager, cleared, viewer: await org.member('Vic', { project_viewer: org.alpha }) };

    for (const change of [
      () => setAccess('budget_line', budget_line, true),
      () => setAccess('budget_line', budget_line, false),
      () => setAccess('entity', entity, false, { p_fields: ['iban'] }),
      () => setAccess('entity', entity, false, { p_fields: [] }),
    ]) {
      expect(await whoNotices(watchers, change)).toEqual(['manager', 'cleared']);
    }
  });

  test('It does not change with the rules of what stays hidden', async () => {
    const { budget, budget_line } = await records.family();
    const script = await records.add('script');
    await records.hide('budget', budget);
    await records.hide('script', script);

    for (const change of [
      () => setAccess('budget_line', budget_line, true),
      () => setAccess('budget_line', budget_line, false),
      () => records.hide('budget', budget, [PII]),
    ]) {
      expect(await whoNotices({ manager, cleared }, change)).toEqual(['cleared']);
    }
    expect(await whoNotices({ manager }, () => admin.delete('scripts', script))).toEqual([]);
  });

  test('It does not change with another project’s rules, or a save that changes nothing', async () => {
    const [inBeta, inAlpha] = [await records.add('budget', { project_id: org.beta }), await records.add('budget')];
    await setAccess('budget', inAlpha, true);

    expect(await whoNotices({ cleared }, () => setAccess('budget', inBeta, true))).toEqual([]);
    expect(await whoNotices({ cleared }, () => setAccess('budget', inAlpha, true))).toEqual([]);
  });

  test('It is the one that the workspace comes with, and null for an outsider', async () => {
    expect((await by(manager).call('get_workspace', org.slug, 'alpha')).version).toBe(await versionFor(manager));
    expect(await versionFor(await createUser(sql))).toBeNull();
  });
});
