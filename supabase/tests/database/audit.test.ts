import { beforeEach, describe, expect, test } from 'vitest';
import { changesOf } from '@/lib/audit/changes';
import { entry, KINDS } from '@/lib/audit/entry';
import { phraseText } from '@/lib/audit/phrase';
import { sentenceOf } from '@/lib/audit/sentence';
import { createOrganization, createUser, inHours } from '../support/organization';
import { createProduction, fillEveryTable } from '../support/production';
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

const list = (who, filters = {}) => by(who).call('list_audit_entries', org.id, { p_limit: 1000, ...filters });
const textOf = (each) => phraseText(sentenceOf(entry.parse(each)), 'UTC');

async function sentencesOf(work) {
  const known = (await list('service_role')).length;
  await work();
  return (await list('service_role')).reverse().slice(known).map(textOf);
}

describe('names', () => {
  test('Rows that go with a role, group, project or account still name it', async () => {
    const base = await org.role('Runner', ['budgets.view']);
    await org.role('Driver', [], { base_role_id: base });
    const group = await org.add('groups', { name: 'Night shift' });
    await org.add('group_members', { group_id: group, user_id: carl });
    await org.assign(carl, 'Runner', { project_id: org.beta });
    await org.override(mona, 'deny', 'budgets.view', { project_id: org.alpha });
    const sentences = await sentencesOf(async () => {
      await admin.delete('roles', base);
      await admin.delete('groups', group);
      await sql`delete from auth.users where id = ${carl}`;
      await admin.delete('projects', org.alpha);
    });
    expect(sentences.map((text) => text.replace('An SQL statement ', '')).sort()).toEqual([
      'deleted the group Night shift.',
      'deleted the project Alpha.',
      'deleted the role Runner.',
      'lifted the deny of “See budgets” for Mona in Alpha.',
      'removed Carl from the group Night shift.',
      'removed Carl from the organization.',
      'removed “See budgets” from the role Runner.',
      'took the base role away from the role Driver.',
      'took the role Project Viewer from Carl in Alpha.',
      'took the role Runner from Carl in Beta.',
    ]);
    const rebased = (await list(org.owner)).find(({ action }) => action === 'role.updated');
    expect(changesOf(entry.parse(rebased))).toEqual([{ label: 'Base role', before: 'Runner' }]);
    expect(await by(org.owner).call('list_departed', org.id, 'member', 'CAR')).toEqual({
      total: 1,
      rows: [{ id: carl, name: 'Carl' }],
    });
    expect((await by(org.owner).call('list_departed', org.id, 'project')).rows).toEqual([
      { id: org.alpha, name: 'Alpha' },
    ]);
    expect(await by(mona).call('list_departed', org.id, 'member')).toEqual({ total: 0, rows: [] });
  });

  test('An invitation’s life reads as sentences', async () => {
    const ivy = await createUser(sql, 'Ivy');
    const [{ email }] = await admin.select('profiles', ivy);
    const roles = sql.json([{ role_id: await org.roleId('project_viewer'), project_id: org.beta }]);
    const invite = async (address) => (await by(mona).call('invite_members', org.id, [address], roles)).links[0];
    const sentences = await sentencesOf(async () => {
      const [{ token }] = [await by(mona).call('resend_invitation', org.id, (await invite(email)).id)].flat();
      await by(ivy).call('accept_invitation', token);
      await by(mona).call('revoke_invitation', org.id, (await invite('x@example.test')).id);
    });
    expect(sentences).toEqual([
      `Mona invited ${email} as staff.`,
      `Mona offered ${email} the role Project Viewer in Beta.`,
      `Mona sent the invitation to ${email} again.`,
      `Ivy accepted the invitation for ${email}.`,
      'Ivy joined as staff.',
      'Ivy received the role Project Viewer in Beta.',
      'Mona invited x@example.test as staff.',
      'Mona offered x@example.test the role Project Viewer in Beta.',
      'Mona revoked the invitation for x@example.test.',
    ]);
  });

  test('A moved assignment does not name its former project to readers of the new one', async () => {
    await admin.update('user_role_assignments', { user_id: carl }, { project_id: org.beta });
    const audrey = await org.member('Audrey', { project_auditor: org.beta });
    const entries = await list(audrey, { p_project_id: org.beta, p_member_id: carl });
    expect(changesOf(entry.parse(entries[0]))).toEqual([{ label: 'Where', before: 'Another project', after: 'Beta' }]);
    expect(JSON.stringify(entries)).not.toContain('Alpha');
  });

  test('No entry of a product’s own records shows an id, a column name or JSON', async () => {
    const production = await createProduction(sql, 'Pictures');
    await fillEveryTable(sql, production, await production.member('Meg', { manager: null }), 'Some');
    const entries = (await admin.call('list_audit_entries', production.id, { p_limit: 1000 })).map((each) =>
      entry.parse(each),
    );
    expect(entries.map(({ kind }) => kind)).toEqual(expect.arrayContaining(['rule', 'other', 'assignment']));
    for (const each of entries) {
      const shown = changesOf(each).flatMap(({ label, before = '', after = '' }) => [
        label,
        ' ',
        before,
        ' ',
        after,
        ' ',
      ]);
      expect
        .soft(phraseText([...sentenceOf(each), ...shown], 'UTC'))
        .not.toMatch(/\w{8}-\w{4}-|[{}[_]|unnamed|undefined|null/);
      expect.soft(Object.keys(KINDS)).toContain(each.kind);
    }
  });
});

describe('listing', () => {
  test('A delegation, and a transfer of ownership, are in the history of both parties', async () => {
    await by(mona).insert('delegations', {
      organization_id: org.id,
      delegate_id: carl,
      permission_key: 'budgets.view',
      expires_at: '2999-07-01T00:00:00Z',
    });
    await by(org.owner).update('organizations', org.id, { owner_id: carl });
    const lent = 'Mona lent “See budgets” to Carl organization-wide, until 30 Jun 2999.';
    const transferred = 'Olive Owner transferred ownership to Carl.';
    const historyOf = async (p_member_id) =>
      (await list(org.owner, { p_member_id })).map(textOf).filter((text) => [lent, transferred].includes(text));
    expect(await historyOf(carl)).toEqual([transferred, lent]);
    expect(await historyOf(mona)).toEqual([lent]);
    expect(await historyOf(org.owner)).toEqual([transferred]);
  });

  test('Pages miss and repeat nothing in either direction, also among entries of one instant', async () => {
    await sql`
      insert into audit_log (organization_id, action, member_id, other_member_id, occurred_at)
      select ${org.id}, 'thing.made', case when n % 2 = 0 then ${carl}::uuid end, case when n % 2 = 1 then ${carl}::uuid end, now()
      from generate_series(1, 7) n`;
    const all = (await list(org.owner, { p_member_id: carl })).map(({ id }) => id);
    expect(all).toHaveLength(9);
    for (const oldestFirst of [false, true]) {
      const seen = [];
      for (let page; page?.length !== 0; seen.push(...page)) {
        const { occurred_at = null, id = null } = seen.at(-1) ?? {};
        // As text, because a JavaScript date would drop the microseconds.
        [{ page }] = await sql`
          select list_audit_entries(${org.id}, p_member_id => ${carl}, p_oldest_first => ${oldestFirst}, p_limit => 2,
            p_cursor_at => ${occurred_at}::text::timestamptz, p_cursor_id => ${id}) as page`;
      }
      expect(seen.map(({ id }) => id)).toEqual(oldestFirst ? all.toReversed() : all);
    }
  });

  test('It lists only what the reader may read, and refuses someone who may read nothing there', async () => {
    const audrey = await org.member('Audrey', { project_auditor: org.alpha });
    expect(await list(audrey, { p_project_id: org.alpha })).not.toEqual([]);
    await refused('missing_permission', () => list(audrey, { p_project_id: org.beta }));
    await refused('missing_permission', () => list(audrey));
    await org.assign(mona, 'project_auditor');
    await org.override(mona, 'deny', 'audit.view', { project_id: org.alpha });
    expect(new Set((await list(mona)).map(({ project_id }) => project_id))).toEqual(new Set([null, org.beta]));
    expect(await list(mona, { p_project_id: org.alpha })).toEqual([]);
  });
});
