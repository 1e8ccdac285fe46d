import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed, changesNothing } = setUpScenario();

let org, mona, carl;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  carl = await org.member('Carl', { project_viewer: org.alpha });
});

async function entriesOf(work) {
  const [{ last }] = await sql`select max(id) as last from audit_log`;
  await work();
  return [...(await sql`select * from audit_log where id > ${last} order by id`)];
}

describe('what is written', () => {
  test('An entry says who changed what, from what to what, and why', async () => {
    const entries = await entriesOf(() => by(mona).call('set_member_status', org.id, carl, 'suspended', 'On leave'));
    expect(entries).toMatchObject([
      {
        organization_id: org.id,
        action: 'member.updated',
        actor_id: mona,
        actor_role: 'authenticated',
        member_id: carl,
        labels: { actor: 'Mona', member: 'Carl' },
        before: { status: 'active' },
        after: { status: 'suspended' },
        reason: 'On leave',
      },
    ]);
  });

  test('A direct write gives its reason in the row, and no reason lingers from an earlier call', async () => {
    const role_id = await org.roleId('project_member');
    await by(mona).call('set_member_status', org.id, carl, 'active', 'Earlier');
    const row = { organization_id: org.id, user_id: carl, role_id, project_id: org.beta, reason: 'Joins the shoot' };
    expect(await entriesOf(() => by(mona).insert('user_role_assignments', row))).toMatchObject([
      {
        action: 'assignment.created',
        before: null,
        after: row,
        reason: row.reason,
        labels: { role: 'Project Member', project: 'Beta' },
      },
    ]);
  });

  test('Changes by SQL and by the service are recorded under their database role', async () => {
    const entries = await entriesOf(async () => {
      await admin.update('projects', org.alpha, { name: 'By SQL' });
      await by('service_role').update('projects', org.alpha, { name: 'By service' });
    });
    expect(entries).toMatchObject([
      { actor_id: null, actor_role: 'postgres', project_id: org.alpha },
      { actor_id: null, actor_role: 'service_role', project_id: org.alpha },
    ]);
  });

  test('Every table that the compiler reads is audited', async () => {
    const triggered = async (prefix) =>
      (
        await sql`select distinct tgrelid::regclass::text as name from pg_trigger where starts_with(tgname, ${prefix})`
      ).map(({ name }) => name);
    const sources = await triggered('c_compile');
    expect(sources).toContain('delegations');
    expect(await triggered('c_audit')).toEqual(expect.arrayContaining(sources));
  });

  test('Removing a member records each grant that went with them, with the reason', async () => {
    await org.override(carl, 'allow', 'budgets.view');
    await org.delegate(mona, carl, 'budgets.edit', { expires_at: inHours(1) });
    const entries = await entriesOf(() => by(mona).call('remove_member', org.id, carl, 'Wrapped'));
    expect(entries.map(({ action }) => action).sort()).toEqual(
      ['assignment', 'delegation', 'member', 'override'].map((subject) => `${subject}.deleted`),
    );
    for (const entry of entries)
      expect(entry).toMatchObject({ actor_id: mona, member_id: carl, after: null, reason: 'Wrapped' });
  });

  test('A write that matches no row, or leaves it as it was, makes no entry', async () => {
    await missed(() => by(carl).update('projects', org.alpha, { name: 'Renamed' }));
    await changesNothing(() => by(mona).update('projects', org.alpha, { name: 'Alpha' }));
    expect(await entriesOf(() => by(mona).update('projects', org.alpha, { name: 'Renamed' }))).toHaveLength(1);
  });
});

describe('history is kept', () => {
  const mine = () => ({ organization_id: org.id });

  test('Neither an owner nor the service adds, edits or deletes an entry', async () => {
    for (const who of [org.owner, 'service_role']) {
      await refused(FORBIDDEN, () => by(who).insert('audit_log', { ...mine(), actor_role: 'x', action: 'forged' }));
      await refused(FORBIDDEN, () => by(who).update('audit_log', mine(), { reason: 'Edited' }));
      await refused(FORBIDDEN, () => by(who).delete('audit_log', mine()));
      expect(await by(who).select('audit_log', mine())).not.toEqual([]);
    }
  });

  test('The database owner cannot edit, delete or truncate it either', async () => {
    await refused('append_only', () => admin.update('audit_log', mine(), { reason: 'Edited' }));
    await refused('append_only', () => admin.delete('audit_log', mine()));
    await refused('append_only', () => sql`truncate audit_log`);
  });
});

describe('who reads', () => {
  const scopesReadBy = async (who) => new Set((await by(who).select('audit_log')).map(({ project_id }) => project_id));

  test('Reading takes audit.view, and reaches as far as that does', async () => {
    const audrey = await org.member('Audrey', { project_auditor: org.alpha });
    expect(await scopesReadBy(mona)).toEqual(new Set());
    expect(await scopesReadBy(audrey)).toEqual(new Set([org.alpha]));
    expect(await scopesReadBy(org.owner)).toEqual(new Set([null, org.alpha, org.beta]));
  });

  test('An organization-wide reader keeps a deleted project’s history, but not a denied one’s', async () => {
    const audrey = await org.member('Audrey', { project_auditor: null });
    await org.override(audrey, 'deny', 'audit.view', { project_id: org.alpha });
    await admin.delete('projects', org.beta);
    expect(await scopesReadBy(audrey)).toEqual(new Set([null, org.beta]));
  });
});
