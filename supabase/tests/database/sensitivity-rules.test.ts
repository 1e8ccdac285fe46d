import { randomUUID } from 'node:crypto';
import { beforeAll, describe, expect, test } from 'vitest';
import { createOrganization } from '../support/organization';
import { ALL_TYPES, ORGANIZATION_VIEW, PII, PROJECT_VIEW, RECORD_TYPES } from '../support/records';
import { FORBIDDEN } from '../support/scenario';
import { invalid, setUpSensitivity } from '../support/sensitivity';

const { sql, as, by, admin, transaction, refused, missed, createStudio, hiddenFrom, errorOf } = setUpSensitivity();

let org, records, manager, cleared, marker, managerWith, outsider;
beforeAll(async () => {
  ({ org, records, manager, cleared, marker, managerWith } = await createStudio());
  outsider = (await createOrganization(sql)).owner;
});

const mark = (who, record_type, record_id, columns = {}) =>
  by(who).insert('sensitive_rules', { record_type, record_id, required_permissions: [PROJECT_VIEW], ...columns });

describe('writing rules', () => {
  test('A project’s record is marked with that project’s mark key, and the rule takes its scope', async () => {
    const inAlpha = await records.add('budget');
    const inBeta = await records.add('budget', { project_id: org.beta });

    await refused('missing_permission', () => mark(manager, 'budget', inAlpha));
    await refused('missing_permission', () => mark(cleared, 'budget', inAlpha));
    await refused('missing_permission', () => mark(marker, 'budget', inBeta));
    expect(await mark(marker, 'budget', inAlpha)).toMatchObject({ organization_id: org.id, project_id: org.alpha });
  });

  test('Neither scope’s mark key stands in for the other’s', async () => {
    const ofProjects = await managerWith('Petra', ['sensitive_data.project.mark'], null);
    const ofOrganization = await managerWith('Orla', ['sensitive_data.organization.mark'], null);
    const { entity, budget } = await records.family();
    const rule = { required_permissions: [PII] };

    await refused('missing_permission', () => mark(ofProjects, 'entity', entity, rule));
    await refused('missing_permission', () => mark(ofOrganization, 'budget', budget, rule));
    expect(await mark(ofOrganization, 'entity', entity, rule)).toMatchObject({ project_id: null });
    expect(await mark(ofProjects, 'budget', budget, rule)).toMatchObject({ project_id: org.alpha });
  });

  test('The cleared read a rule, and only a marker changes or lifts it', async () => {
    const rule = { record_id: await records.add('budget') };
    await records.hide('budget', rule.record_id);

    expect(await by(manager).select('sensitive_rules')).toEqual([]);
    expect(await by(outsider).select('sensitive_rules')).toEqual([]);
    expect(await by(cleared).select('sensitive_rules', rule)).toHaveLength(1);
    await missed(() => by(cleared).update('sensitive_rules', rule, { required_permissions: [] }));
    await missed(() => by(cleared).delete('sensitive_rules', rule));
    expect(await by(marker).delete('sensitive_rules', rule)).toBe(1);
  });

  test('Nobody writes a rule that they would not meet', async () => {
    const rule = { record_id: await records.add('budget') };
    const stricter = { required_permissions: [PROJECT_VIEW, 'audit.view'] };

    await refused('rule_not_met', () => mark(marker, 'budget', rule.record_id, stricter));
    await mark(marker, 'budget', rule.record_id);
    await refused('rule_not_met', () => by(marker).update('sensitive_rules', rule, stricter));
    expect(await by(org.owner).update('sensitive_rules', rule, stricter)).toBe(1);
  });

  test('A marker cannot find, replace or lift a rule that hides its record from them', async () => {
    const rule = { record_id: await records.add('budget') };
    await records.hide('budget', rule.record_id, ['audit.view']);

    expect(await by(marker).select('sensitive_rules', rule)).toEqual([]);
    await missed(() => by(marker).update('sensitive_rules', rule, { required_permissions: [] }));
    await missed(() => by(marker).delete('sensitive_rules', rule));
    await refused('unknown_record', () => mark(marker, 'budget', rule.record_id));
    expect(await errorOf(mark(marker, 'budget', rule.record_id))).toEqual(
      await errorOf(mark(marker, 'budget', randomUUID())),
    );
    expect(await by(org.owner).delete('sensitive_rules', rule)).toBe(1);
  });

  test('A marker cannot write or lift a field’s rule that masks it for them', async () => {
    const who = await managerWith('Orla', ['sensitive_data.organization.mark'], null);
    const rule = { record_id: await records.add('entity') };
    const masked = { required_permissions: [], field_required_permissions: { iban: 'roles.manage' } };

    await refused('rule_not_met', () => mark(who, 'entity', rule.record_id, masked));
    await mark(org.owner, 'entity', rule.record_id, masked);
    await refused('rule_not_met', () => by(who).update('sensitive_rules', rule, { field_required_permissions: {} }));
    await refused('rule_not_met', () => by(who).delete('sensitive_rules', rule));
    await refused('rule_not_met', () => by(who).call('set_record_access', 'entity', rule.record_id, false, []));
    expect(await by(org.owner).delete('sensitive_rules', rule)).toBe(1);
  });

  test('An upsert meets the same checks as an insert and an update', async () => {
    const id = await records.add('budget');
    const upsert = (who, keys) => as(who)`
      insert into sensitive_rules (record_type, record_id, required_permissions) values ('budget', ${id}, ${keys})
      on conflict (record_type, record_id) do update set required_permissions = excluded.required_permissions
      returning required_permissions as keys`;

    expect(await upsert(marker, [PROJECT_VIEW])).toEqual([{ keys: [PROJECT_VIEW] }]);
    await refused('unknown_record', () => upsert(manager, []));
    await refused('missing_permission', () => upsert(cleared, []));
    await refused('rule_not_met', () => upsert(marker, ['audit.view']));
    expect(await upsert(marker, [PII])).toEqual([{ keys: [PII] }]);
  });

  test.each([
    ['an unknown key', 'unknown_permission', { required_permissions: ['no.such_key'] }],
    ['a null key', 'unknown_permission', { required_permissions: [null] }],
    ['a nested list of keys', 'unknown_permission', { required_permissions: [[PII]] }],
    ['an unknown key for a field', 'unknown_permission', { field_required_permissions: { iban: 'no.such_key' } }],
    ['no key for a field', 'unknown_permission', { field_required_permissions: { iban: null } }],
    ['an unknown field', 'unknown_field', { field_required_permissions: { shoe_size: PII } }],
    ['a field that cannot be restricted', 'unknown_field', { field_required_permissions: { name: PII } }],
    ['a list in place of the fields', 'unknown_field', { field_required_permissions: ['iban'] }],
    ['an unknown record type', 'unknown_record_type', { record_type: 'spaceship' }],
  ])('A rule with %s is invalid, for the service too', async (_, reason, columns) => {
    const id = await records.add('entity');
    for (const who of [org.owner, 'service_role'])
      await refused(invalid(reason), () => mark(who, 'entity', id, columns));
    await mark(org.owner, 'entity', id);
  });

  test('A rule stays with its record, in its record’s scope', async () => {
    const { budget, script, entity } = await records.family();
    const elsewhere = (await createOrganization(sql)).id;

    for (const who of [org.owner, 'service_role']) {
      await refused('scope_mismatch', () => mark(who, 'budget', budget, { project_id: org.beta }));
      await refused('scope_mismatch', () => mark(who, 'budget', budget, { organization_id: elsewhere }));
      await refused('scope_mismatch', () => mark(who, 'entity', entity, { project_id: org.alpha }));
      await refused('unknown_record', () => mark(who, 'budget', script));
    }
    await refused('unknown_record', () => mark(outsider, 'budget', budget));
    await mark(org.owner, 'budget', budget, { organization_id: org.id, project_id: org.alpha });
    const change = (changes) => () => by(org.owner).update('sensitive_rules', { record_id: budget }, changes);
    await refused('scope_mismatch', change({ project_id: org.beta }));
    await refused('fixed_column', change({ record_type: 'script', record_id: script }));
  });

  test('Payments and approvals cannot be marked by themselves', async () => {
    const family = await records.family();
    for (const type of ['payment', 'approval']) {
      await refused(invalid('not_markable'), () => mark(org.owner, type, family[type]));
    }
    await mark(org.owner, 'transaction', family.transaction);
  });

  test('A permission cannot leave the catalog while a rule cites it', async () => {
    const key = { key: 'vault.open' };
    await admin.insert('permissions', { ...key, scope: 'project', module: 'Vault', description: 'Open the vault' });
    const id = await records.add('budget');
    await records.hide('budget', id, [key.key]);

    await refused(invalid('permission_in_use'), () => admin.delete('permissions', key));
    await admin.delete('budgets', id);
    expect(await admin.delete('permissions', key)).toBe(1);
  });
});

describe('inheritance', () => {
  const transactionDown = ['transaction', 'attachment', 'payment', 'approval'];

  test.each([
    ['entity', ['entity', 'engagement', ...transactionDown]],
    ['engagement', ['engagement', ...transactionDown]],
    ['budget', ['budget', 'budget_line', ...transactionDown]],
    ['budget_line', ['budget_line', ...transactionDown]],
    ['transaction', transactionDown],
    ['attachment', ['attachment']],
    ['script', ['script']],
  ])('A rule on a record of type %s hides exactly %j', async (type, expected) => {
    const [family, other] = [await records.family(), await records.family()];
    await records.hide(type, family[type]);

    expect(await hiddenFrom(manager, family)).toEqual(expected);
    expect(await hiddenFrom(manager, other)).toEqual([]);
    expect(await hiddenFrom(org.owner, family)).toEqual([]);
    await admin.delete('sensitive_rules', { record_id: family[type] });
    expect(await hiddenFrom(manager, family)).toEqual([]);
  });

  test('A transaction needs the rules of both its parents, each in its own scope', async () => {
    const family = await records.family();
    await records.hide('budget', family.budget);
    await records.hide('entity', family.entity);
    const ofOrganization = await managerWith('Orla', [ORGANIZATION_VIEW], null);

    expect(await hiddenFrom(cleared, family)).toEqual(['entity', 'engagement', ...transactionDown]);
    expect(await hiddenFrom(ofOrganization, family)).toEqual(['budget', 'budget_line', ...transactionDown]);
    await org.override(ofOrganization, 'allow', PROJECT_VIEW, { project_id: org.alpha });
    expect(await hiddenFrom(ofOrganization, family)).toEqual([]);
  });

  test('Every key of a rule is needed, in the rule’s project, and a deny there takes it away', async () => {
    const { script } = await records.family();
    await records.hide('script', script, [PROJECT_VIEW, 'audit.view']);
    const sees = async (who) => (await by(who).select('scripts', script)).length === 1;
    const everywhere = await managerWith('Eve', [PROJECT_VIEW, 'audit.view'], null);

    expect(await sees(cleared)).toBe(false);
    expect(await sees(await managerWith('Bea', [PROJECT_VIEW, 'audit.view'], org.beta))).toBe(false);
    expect(await sees(everywhere)).toBe(true);
    await org.override(everywhere, 'deny', PROJECT_VIEW, { project_id: org.alpha });
    expect(await sees(everywhere)).toBe(false);
  });

  test('Both view keys, held organization-wide, neither stand in for a further key nor outweigh a project’s deny', async () => {
    const who = await managerWith('Vera', [ORGANIZATION_VIEW, PROJECT_VIEW], null);
    const scripts = {
      ordinary: await records.add('script'),
      stricter: await records.add('script'),
      inBeta: await records.add('script', { project_id: org.beta }),
    };
    await records.hide('script', scripts.ordinary);
    await records.hide('script', scripts.stricter, [PROJECT_VIEW, 'audit.view']);
    await records.hide('script', scripts.inBeta);
    async function seen() {
      const ids = (await by(who).select('scripts')).map(({ id }) => id);
      return Object.keys(scripts).filter((name) => ids.includes(scripts[name]));
    }

    expect(await seen()).toEqual(['ordinary', 'inBeta']);
    await org.override(who, 'allow', 'audit.view', { project_id: org.alpha });
    expect(await seen()).toEqual(['ordinary', 'stricter', 'inBeta']);
    await org.override(who, 'deny', PROJECT_VIEW, { project_id: org.beta });
    expect(await seen()).toEqual(['ordinary', 'stricter']);
  });

  test('A hidden record can be neither changed nor deleted', async () => {
    const { budget, budget_line, entity } = await records.family();
    await records.hide('budget', budget);
    await records.hide('entity', entity);

    for (const [table, id] of Object.entries({ budgets: budget, budget_lines: budget_line, v_entities: entity })) {
      await missed(() => by(manager).update(table, id, { name: 'Renamed' }));
      await missed(() => by(manager).delete(table, id));
      expect(await by(org.owner).update(table, id, { name: 'Renamed' })).toBe(1);
    }
  });
});

describe('questions about clearance and visibility', () => {
  test('Clearance is what one holds in that scope, and the service can ask it of anyone', async () => {
    const ask = (who, ...scope) => by(who).call('get_user_clearance', ...scope);

    expect(await ask(cleared, 'project', org.alpha)).toEqual(expect.arrayContaining([PROJECT_VIEW, PII, 'crew.view']));
    expect(await ask(cleared, 'project', org.beta)).not.toContain(PROJECT_VIEW);
    expect(await ask(cleared, 'organization', org.id)).not.toContain(PII);
    expect(await ask(org.owner, 'organization', org.id)).toContain(ORGANIZATION_VIEW);
    expect(await ask(outsider, 'project', org.alpha)).toEqual([]);
    expect(await ask(org.owner, 'project', randomUUID())).toEqual([]);
    await refused(invalid('unknown_scope'), () => ask(cleared, 'galaxy', org.id));
    expect(await by('service_role').call('get_user_clearance_for_user', cleared, 'project', org.alpha)).toEqual(
      await ask(cleared, 'project', org.alpha),
    );
  });

  test('Both visibility functions agree with what each user can read', async () => {
    const family = await records.family();
    await records.hide('budget_line', family.budget_line);
    const viewer = await org.member('Vic', { project_viewer: org.alpha });
    const [types, ids] = [Object.keys(family), Object.values(family)];

    for (const who of [manager, cleared, viewer, outsider]) {
      const hidden = (await hiddenFrom(who, family)).map((type) => ({ type }));
      const all = sql`select type from unnest(${types}::text[], ${ids}::uuid[]) record (type, id)`;
      expect(await as(who)`${all} where not row_is_visible_to_caller(type, id)`).toEqual(hidden);
      expect(await as('service_role')`${all} where not row_is_visible_to_user(${who}, type, id)`).toEqual(hidden);
    }
    expect(await by(org.owner).call('row_is_visible_to_caller', 'budget', randomUUID())).toBe(false);
  });

  test('Only the service asks about others, and it is itself again afterwards', async () => {
    const id = await records.add('budget');
    for (const who of [org.owner, 'anon']) {
      await refused(FORBIDDEN, () => by(who).call('row_is_visible_to_user', manager, 'budget', id));
      await refused(FORBIDDEN, () => by(who).call('get_user_clearance_for_user', manager, 'project', org.alpha));
    }
    const after = await transaction('service_role', async (tx) => {
      await tx`select row_is_visible_to_user(${manager}, 'budget', ${id})`;
      return tx`select current_user, auth.uid(), auth.role()`;
    });
    expect(after).toEqual([{ current_user: 'service_role', uid: null, role: 'service_role' }]);
  });

  test('A record is flagged as restricted under its own rule or an ancestor’s, for the service too', async () => {
    const family = await records.family();
    await records.hide('transaction', family.transaction);
    await records.mask('entity', family.entity, { iban: PII });

    for (const who of [org.owner, 'service_role']) {
      const flagged = [];
      for (const type of ALL_TYPES) {
        if ((await by(who).select(RECORD_TYPES[type].view, family[type]))[0].is_restricted) flagged.push(type);
      }
      expect(flagged).toEqual(['entity', 'transaction', 'attachment', 'payment', 'approval']);
    }
  });
});
