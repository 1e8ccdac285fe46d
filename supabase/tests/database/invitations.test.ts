import { randomUUID } from 'node:crypto';
import { beforeEach, describe, expect, test } from 'vitest';
import { deleteAccount } from '../support/accounts';
import { interleave } from '../support/interleave';
import { createOrganization, createUser, emailOf, inHours } from '../support/organization';
import { EVERYWHERE, FORBIDDEN, fingerprint, setUpScenario } from '../support/scenario';

const { sql, by, admin, transaction, refused, changesNothing, heldIn } = setUpScenario();

let org, mona, nina, address;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  nina = await createUser(sql, 'Nina');
  address = await emailOf(sql, nina);
});

const invalid = (detail) => ({ code: '22023', detail });
const send = (who, emails, roles: unknown = [], kind: unknown = 'staff') =>
  by(who).call('invite_members', org.id, emails, roles && sql.json(roles), kind);

/** Invites Nina. `roles` maps role keys to a project id, or to null for organization-wide. */
async function invite(who, roles = {}, expires_at?: Date) {
  const offered: object[] = [];
  for (const [key, project_id] of Object.entries(roles))
    offered.push({ role_id: await org.roleId(key), project_id, expires_at });
  return (await send(who, [address], offered)).links[0];
}

const accept = ({ token }, who = nina) => by(who).call('accept_invitation', token);
const resend = (who, { id }, project = null) => by(who).call('resend_invitation', org.id, id, project);
const revoke = (who, { id }, project = null) => by(who).call('revoke_invitation', org.id, id, project);
const invitedSeenBy = async (who) => (await by(who).call('list_members', org.id, { p_status: 'invited' })).rows;
const managerOfAlpha = () => org.member('Paul', { project_manager: org.alpha });

describe('accepting', () => {
  test('Reading a link spends nothing, and accepting gives its roles once, in the sender’s name', async () => {
    const end = inHours(5);
    const link = await invite(mona, { project_viewer: org.alpha }, end);
    await changesNothing(async () =>
      expect(await by(nina).call('get_invitation', link.token)).toMatchObject({
        organization: 'Acme',
        invited_by: 'Mona',
        roles: [{ role: 'Project Viewer', project: 'Alpha' }],
      }),
    );

    expect(await accept(link)).toEqual({ id: org.id, slug: org.slug, name: 'Acme', kind: 'staff' });
    expect(await heldIn(org, nina, 'projects.view')).toEqual(['alpha']);
    expect(await admin.select('user_role_assignments', { user_id: nina })).toMatchObject([
      { created_by: mona, expires_at: end },
    ]);
    expect(await admin.select('audit_log', { member_id: nina, action: 'assignment.created' })).toMatchObject([
      { actor_id: nina, reason: 'Invited by Mona.' },
    ]);
    expect(await invitedSeenBy(mona)).toEqual([]);
    await refused('already_accepted', () => accept(link));
  });

  test('The token is stored nowhere, and nobody writes an invitation directly', async () => {
    const link = await invite(mona);
    expect(await fingerprint(sql, link.token)).toEqual(await fingerprint(sql, '^$'));
    const [{ token_hash }] = await admin.select('private.invitation_tokens', { invitation_id: link.id });
    expect(token_hash.toString('hex') + token_hash.toString()).not.toContain(link.token);
    await refused(FORBIDDEN, () => by(org.owner).update('invitations', link.id, { email: 'me@example.test' }));
  });

  test('It takes the token and the invited address, confirmed', async () => {
    const link = await invite(mona, { member: null });
    for (const token of [null, '', link.id]) await refused('unknown_invitation', () => accept({ token }));

    const stranger = await createUser(sql);
    await refused('wrong_address', () => accept(link, stranger));
    expect(await by(stranger).call('get_invitation', link.token)).toEqual({
      obstacle: 'wrong_address',
      message: 'This invitation is for n…@example.test. Sign in with that address.',
    });

    await admin.update('auth.users', nina, { email_confirmed_at: null });
    await refused('unconfirmed', () => accept(link));
    await admin.update('auth.users', nina, { email_confirmed_at: new Date() });
    await accept(link);
  });

  test('Addresses that differ in letter case are one person', async () => {
    await admin.update('auth.users', nina, { email: address.replace('nina', 'NiNa') });
    const monas = await emailOf(sql, mona);
    const reply = await send(mona, [address.toUpperCase(), ` ${address} `, monas.toUpperCase()]);
    expect(reply).toMatchObject({ members: [monas], links: [{ email: address }] });
    await accept(reply.links[0]);
  });

  test('A link expires, and resending replaces it', async () => {
    const first = await invite(mona, { project_viewer: null });
    const second = await resend(mona, first);
    await refused('unknown_invitation', () => accept(first));

    await admin.update('invitations', second.id, { expires_at: inHours(-1) });
    await refused('invitation_expired', () => accept(second));
    expect(await invitedSeenBy(mona)).toMatchObject([{ user_id: null, invitation: { has_expired: true } }]);
    await accept(await resend(mona, second));
    expect(await heldIn(org, nina, 'projects.view')).toEqual(EVERYWHERE);
  });

  test('An invitation whose roles have all ended is neither accepted nor sent again', async () => {
    const link = await invite(mona, { member: null }, inHours(1));
    await admin.update('invitation_roles', { organization_id: org.id }, { expires_at: inHours(-1) });
    await refused('invitation_expired', () => accept(link));
    await refused(invalid('already_ended'), () => resend(mona, link));
    await refused(invalid('already_ended'), () => invite(mona, { member: null }, inHours(-1)));
    await accept(await invite(mona, { member: null }));
  });

  test('A portal member is invited with no role, and as one kind only', async () => {
    const roles = [{ role_id: await org.roleId('member') }];
    await refused(invalid('portal_role'), () => send(mona, [address], roles, 'customer'));
    const { links } = await send(mona, [address], [], 'customer');
    await refused({ code: 'PT409', detail: 'other_kind' }, () => invite(mona));
    expect(await accept(links[0])).toMatchObject({ kind: 'customer' });
  });

  test('It neither restores a suspended member nor makes a portal member staff', async () => {
    const link = await invite(mona, { member: null });
    await org.add('organization_members', { user_id: nina, status: 'suspended' });
    await refused('suspended', () => accept(link));
    await admin.update('organization_members', { user_id: nina }, { status: 'active', kind: 'partner' });
    await refused('other_kind', () => accept(link));
    await admin.update('organization_members', { user_id: nina }, { kind: 'staff' });
    await accept(link);
  });
});

describe('giving no more than the sender could assign', () => {
  test('When it is sent, each role meets the rules for assigning it', async () => {
    const paul = await managerOfAlpha();
    await org.role('auditor', ['audit.view']);
    await refused('rank', () => invite(mona, { owner: null }));
    await refused('cannot_give', () => invite(mona, { member: null, auditor: null }));
    await refused('missing_permission', () => invite(paul, { project_viewer: org.beta }));
    await refused('missing_permission', () => invite(paul));
    await invite(paul, { project_viewer: org.alpha });
    await invite(org.owner, { owner: null, auditor: null });
  });

  test('members.invite alone invites with no role', async () => {
    await org.role('greeter', ['members.invite', 'settings.view'], { scope: 'organization', rank: 100 });
    const greta = await org.member('Greta', { greeter: null });
    await refused('missing_permission', () => invite(greta, { member: null }));
    await accept(await invite(greta));
  });

  test('A sender whose own role ends gives one that ends no later', async () => {
    await admin.update('user_role_assignments', { user_id: mona }, { expires_at: inHours(2) });
    await refused('cannot_give', () => invite(mona, { member: null }));
    await accept(await invite(mona, { member: null }, inHours(1)));
  });

  test.each([
    ['the sender is demoted', () => admin.delete('user_role_assignments', { user_id: mona })],
    ['the sender is suspended', () => admin.update('organization_members', { user_id: mona }, { status: 'suspended' })],
    ['the sender is removed', () => admin.delete('organization_members', { user_id: mona })],
    ['the sender is denied part of it', () => org.override(mona, 'deny', 'projects.view', { project_id: org.beta })],
    ['the role has grown', (role_id) => admin.insert('role_permissions', { role_id, permission_key: 'audit.view' })],
    ['the role has risen', (role) => admin.update('roles', role, { rank: 2 })],
  ])('It is refused once %s, until someone who can give it sends it again', async (_, change) => {
    const role = await org.role('reader', ['projects.view']);
    const link = await invite(mona, { reader: null });
    await change(role);
    await refused('invitation_outdated', () => accept(link));
    await accept(await resend(org.owner, link));
    expect(await heldIn(org, nina, 'projects.view')).toEqual(EVERYWHERE);
  });

  test('One with no role needs a sender who may still invite', async () => {
    const link = await invite(mona);
    await org.override(mona, 'deny', 'members.invite');
    await refused('invitation_outdated', () => accept(link));
    await accept(await resend(org.owner, link));
  });

  test('A sender cannot take their own invitation by changing their address', async () => {
    const otto = await org.member('Otto', { owner: null });
    const link = await invite(otto, { member: null });
    await deleteAccount(sql, nina);
    await admin.update('auth.users', otto, { email: address });
    await refused('invitation_outdated', () => accept(link, otto));
  });

  test('After the senders are asked, the caller is themselves again', async () => {
    const { token } = await invite(org.owner, { member: null });
    const [caller] = await transaction(nina, async (tx) => {
      await tx`select get_invitation(${token})`;
      return tx`select auth.uid() as id`;
    });
    expect(caller.id).toBe(nina);
  });

  test('A role that is offered in a project stays a project role', async () => {
    const role = await org.role('reader', ['projects.view'], { scope: 'project' });
    const link = await invite(mona, { reader: org.alpha });
    await refused('scope_mismatch', () => by(org.owner).update('roles', role, { scope: 'organization' }));
    await revoke(mona, link);
    expect(await by(org.owner).update('roles', role, { scope: 'organization' })).toBe(1);
  });
});

describe('several admins', () => {
  test('A project’s manager sees, resends and revokes only that project’s part', async () => {
    const paul = await managerOfAlpha();
    const link = await invite(mona, { project_viewer: org.beta });
    expect(await invitedSeenBy(paul)).toEqual([]);
    await refused('no_change', () => resend(paul, link, org.alpha));

    await invite(paul, { project_viewer: org.alpha });
    expect(await invitedSeenBy(paul)).toMatchObject([{ email: address, assignments: [{ project: 'Alpha' }] }]);
    await refused('missing_permission', () => revoke(paul, link));
    const latest = await resend(paul, link, org.alpha);
    await revoke(paul, link, org.alpha);
    await accept(latest);
    expect(await heldIn(org, nina, 'projects.view')).toEqual(['beta']);
  });

  test('Adding to an expired invitation does not bring back what others had offered', async () => {
    const { id } = await invite(org.owner, { owner: null });
    await admin.update('invitations', id, { expires_at: inHours(-1) });
    await accept(await invite(await managerOfAlpha(), { project_viewer: org.alpha }));
    expect(await heldIn(org, nina, 'projects.view')).toEqual(['alpha']);
  });

  test('Nobody resends or revokes a role above their own', async () => {
    const link = await invite(org.owner, { owner: null });
    await refused('rank', () => resend(mona, link));
    await refused('rank', () => revoke(mona, link));
    await revoke(org.owner, link);
    await refused('unknown_invitation', () => accept(link));
  });

  test('Seeing members does not show who is invited', async () => {
    await invite(mona, { member: null });
    expect(await invitedSeenBy(await org.member('Carl', { member: null }))).toEqual([]);
    expect(await invitedSeenBy(mona)).toMatchObject([{ email: address, assignments: [{ role: 'Member' }] }]);
  });

  test('Inviting does not tell of a member whom the sender cannot see, nor get round their rank', async () => {
    const paul = await managerOfAlpha();
    await org.add('organization_members', { user_id: nina });
    const assignment = await org.assign(nina, 'manager');
    const link = await invite(paul, { project_viewer: org.alpha });
    await refused('invitation_outdated', () => accept(link));
    await admin.delete('user_role_assignments', assignment);
    await accept(link);
  });
});

describe('removal and account deletion', () => {
  test('No earlier link lets a removed member back in, but a new one does', async () => {
    const used = await invite(mona);
    await accept(used);
    const unused = await invite(await managerOfAlpha(), { project_viewer: org.alpha });
    await by(mona).call('remove_member', org.id, nina);
    for (const link of [used, unused]) await refused('unknown_invitation', () => accept(link));
    await accept(await invite(mona));
  });

  test('Deleting a sender’s account takes what they offered, and leaves what others did', async () => {
    await invite(mona, { project_viewer: org.beta });
    const link = await invite(org.owner, { project_viewer: org.alpha });
    await deleteAccount(sql, mona);
    await accept(link);
    expect(await heldIn(org, nina, 'projects.view')).toEqual(['alpha']);
  });

  test('Deleting the last sender’s account ends the link', async () => {
    const link = await invite(mona, { member: null });
    await deleteAccount(sql, mona);
    await refused('unknown_invitation', () => accept(link));
  });

  test('Deleting a member’s account leaves their address only in the audit log', async () => {
    await accept(await invite(mona, { member: null }));
    await deleteAccount(sql, nina);
    const [left, empty] = [await fingerprint(sql, address), await fingerprint(sql, '^$')];
    expect(Object.keys(left).filter((table) => left[table] !== empty[table])).toEqual(['audit_log']);
  });

  test('An open invitation does not stop its project, role or organization from being deleted', async () => {
    const role = await org.role('reader');
    const link = await invite(org.owner, { reader: null, member: null, project_viewer: org.alpha });
    await by(org.owner).delete('projects', org.alpha);
    await by(org.owner).call('delete_role', org.id, role);
    expect((await by(nina).call('get_invitation', link.token)).roles).toMatchObject([{ role: 'Member' }]);
    await by(org.owner).delete('organizations', org.id);
    await refused('unknown_invitation', () => accept(link));
  });
});

describe('limits and bad input', () => {
  test('A member sends 500 an hour, resent ones included, whatever they revoke', async () => {
    const { links } = await send(
      mona,
      Array.from({ length: 499 }, (_, index) => `guest-${index}@example.test`),
    );
    await resend(mona, links[0]);
    await revoke(mona, links[0]);
    await refused('limit_reached', () => invite(mona));
    await refused('limit_reached', () => resend(mona, links[1]));
    await invite(org.owner);
    await admin.update('private.invitation_mailings', { user_id: mona }, { sent_at: inHours(-1) });
    await invite(mona);
    await admin.delete('invitations', { organization_id: org.id });
  });

  test('A bad address, kind or role is refused with its reason, and nobody is invited', async () => {
    for (const emails of [null, [], [address, null], [address, 'a b@example.test'], [`${'a'.repeat(250)}@b.test`]])
      await refused(invalid('invalid_email'), () => send(mona, emails));
    await refused(invalid('invalid_kind'), () => send(mona, [address], [], 'guest'));
    for (const roles of [{}, ['member'], [{ role: 'member' }], [{ role_id: 'member' }]])
      await refused(invalid('invalid_roles'), () => send(mona, [address], roles));
    await refused(invalid('unknown_role'), () => send(mona, [address], [{ role_id: randomUUID() }]));
    await refused('scope_mismatch', () => invite(mona, { member: org.alpha }));
    expect((await send(mona, [address], null, null)).links).toHaveLength(1);
  });

  test('A start date is refused, since the role would be given sooner than it says', async () => {
    const role = { role_id: await org.roleId('member'), starts_at: inHours(24) };
    await refused(invalid('invalid_roles'), () => send(mona, [address], [role]));
    await send(mona, [address], [{ ...role, starts_at: null }]);
  });
});

describe('at the same moment', () => {
  let link, accepting, revoking, demoting;
  beforeEach(async () => {
    link = await invite(mona, { project_viewer: null });
    accepting = { by: nina, run: (tx) => tx`select accept_invitation(${link.token})` };
    revoking = { by: mona, run: (tx) => tx`select revoke_invitation(${org.id}, ${link.id})` };
    demoting = { by: org.owner, run: (tx) => tx`delete from user_role_assignments where user_id = ${mona}` };
  });

  test.each([
    ['Of two accepts, one counts', () => [accepting, accepting], 'already_accepted', EVERYWHERE],
    ['An accept that waits for a revoke gives nothing', () => [revoking, accepting], 'unknown_invitation', []],
    ['A revoke that waits for an accept says that it failed', () => [accepting, revoking], 'no_change', EVERYWHERE],
    ['An accept that waits for the sender’s demotion fails', () => [demoting, accepting], 'invitation_outdated', []],
    ['The sender’s demotion waits for an accept', () => [accepting, demoting], 'done', EVERYWHERE],
  ])('%s', async (_, acts, outcome, held) => {
    const [first, second] = acts();
    expect(await interleave(sql, first, second)).toEqual(['done', outcome]);
    expect(await heldIn(org, nina, 'projects.view')).toEqual(held);
  });
});
