import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, inHours } from '../support/organization';
import { EVERYWHERE, FORBIDDEN, setUpScenario } from '../support/scenario';

const { sql, as, by, admin, refused, heldIn, acrossInstant } = setUpScenario();

let org;
beforeEach(async () => {
  org = await createOrganization(sql);
});

describe('grants', () => {
  test('A role in a project gives what it names, inherits and implies, there alone', async () => {
    await org.role('editor', ['budgets.edit'], { base_role_id: await org.roleId('project_member') });
    const edith = await org.member('Edith', { editor: org.alpha });
    for (const key of ['budgets.edit', 'budgets.view', 'members.view', 'projects.view']) {
      expect(await heldIn(org, edith, key), key).toEqual(['alpha']);
    }
    expect(await heldIn(org, edith, 'budgets.create')).toEqual([]);
  });

  test('An organization-wide grant reaches future projects, and adds no fact for them', async () => {
    const vera = await org.member('Vera', { project_viewer: null });
    const facts = await admin.select('user_effective_permissions', { user_id: vera });
    const gamma = await org.add('projects', { slug: 'gamma', name: 'Gamma' });
    expect(await by(vera).call('has_project_permission', gamma, 'projects.view')).toBe(true);
    expect(await admin.select('user_effective_permissions', { user_id: vera })).toEqual(facts);
  });

  test('An owner holds a permission only because a row says so', async () => {
    await admin.insert('permissions', { key: 'reports:export' });
    expect(await heldIn(org, org.owner, 'reports:export')).toEqual([]);
    await admin.insert('role_permissions', { role_id: await org.roleId('owner'), permission_key: 'reports:export' });
    expect(await heldIn(org, org.owner, 'reports:export')).toEqual(EVERYWHERE);
  });

  test.each([{ status: 'suspended' }, { kind: 'customer' }, { kind: 'partner' }])(
    'Grants are void while a member is %o, and count again afterwards',
    async (change) => {
      const mona = await org.member('Mona', { manager: null });
      await admin.update('organization_members', { user_id: mona }, change);
      expect(await heldIn(org, mona, 'budgets.view')).toEqual([]);
      expect(await by(mona).call('is_org_member', org.id)).toBe(false);
      await admin.update('organization_members', { user_id: mona }, { status: 'active', kind: 'staff' });
      expect(await heldIn(org, mona, 'budgets.view')).toEqual(EVERYWHERE);
    },
  );
});

describe('denies', () => {
  test('An organization-wide deny beats a role, an allow and a delegation, and binds an owner', async () => {
    const otto = await org.member('Otto', { owner: null });
    await org.override(otto, 'allow', 'budgets.edit', { project_id: org.alpha });
    await org.delegate(org.owner, otto, 'budgets.edit');
    await org.override(otto, 'deny', 'budgets.edit');
    expect(await heldIn(org, otto, 'budgets.edit')).toEqual([]);
    expect(await heldIn(org, otto, 'budgets.view')).toEqual(EVERYWHERE);
  });

  test('A project deny beats an organization-wide grant there alone, and takes all that imply its key', async () => {
    const mona = await org.member('Mona', { manager: null });
    await org.override(mona, 'deny', 'budgets.view', { project_id: org.alpha });
    expect(await heldIn(org, mona, 'budgets.view')).toEqual(['organization', 'beta']);
    expect(await heldIn(org, mona, 'budgets.edit')).toEqual(['organization', 'beta']);
    expect(await by(mona).call('projects_with', 'budgets.edit')).toEqual([org.beta]);
  });

  test('A deny gives nothing, inside its window or outside', async () => {
    const nina = await org.member('Nina');
    await org.override(nina, 'deny', 'budgets.edit', { project_id: org.alpha });
    await org.override(nina, 'deny', 'budgets.view', { starts_at: inHours(1) });
    expect(await by(nina).call('get_permission_snapshot', org.id, org.alpha)).toMatchObject({ permissions: [] });
  });
});

describe('windows', () => {
  const key = 'budgets.view';
  const sources = {
    'An assignment': [(user, window) => org.assign(user, 'project_auditor', window), EVERYWHERE, []],
    'A group’s assignment': [
      async (user, window) =>
        org.add('group_role_assignments', {
          group_id: await org.group(user, [user]),
          role_id: await org.roleId('project_auditor'),
          ...window,
        }),
      EVERYWHERE,
      [],
    ],
    'An allow': [(user, window) => org.override(user, 'allow', key, window), EVERYWHERE, []],
    'A delegation': [(user, window) => org.delegate(org.owner, user, key, window), EVERYWHERE, []],
    'A deny': [
      (user, window) => org.assign(user, 'manager').then(() => org.override(user, 'deny', key, window)),
      [],
      EVERYWHERE,
    ],
  };

  /** Where the checks find the key held, and where the lists that policies use do. */
  async function scopesOf(user) {
    const [{ ids }] = await as(user)`select organizations_with(${key}) || projects_with(${key}) as ids`;
    const idOf = { organization: org.id, alpha: org.alpha, beta: org.beta };
    return { checked: await heldIn(org, user, key), listed: EVERYWHERE.filter((scope) => ids.includes(idOf[scope])) };
  }

  test.each(Object.keys(sources))('%s starts and ends by the clock, with no write', async (source) => {
    const [give, ...expected] = sources[source];
    const [inside, outside] = expected.map((scopes) => ({ checked: scopes, listed: scopes }));
    const { before, after } = await acrossInstant(async (instant) => {
      const [stella, enzo] = [await org.member('Stella'), await org.member('Enzo')];
      await give(stella, { starts_at: instant });
      await give(enzo, { expires_at: instant });
      return async () => ({ starting: await scopesOf(stella), ending: await scopesOf(enzo) });
    });
    expect(before).toEqual({ starting: outside, ending: inside });
    expect(after).toEqual({ starting: inside, ending: outside });
  });

  test('A window includes its start and excludes its end', async () => {
    const window = { starts_at: inHours(1), expires_at: inHours(2) };
    const wendy = await org.member('Wendy');
    await org.override(wendy, 'allow', 'projects.view', window);
    const keysAt = (instant) => admin.call('private.permissions_at', org.id, wendy, null, instant);
    expect(await keysAt(window.starts_at)).toEqual(['projects.view']);
    expect(await keysAt(window.expires_at)).toEqual([]);
  });
});

describe('delegated access', () => {
  test('A delegation counts only where the delegator holds the permission', async () => {
    const lena = await org.member('Lena', { project_manager: org.alpha });
    const dana = await org.member('Dana');
    await org.delegate(lena, dana, 'budgets.edit');
    expect(await heldIn(org, dana, 'budgets.edit')).toEqual(['alpha']);
    expect(await heldIn(org, dana, 'budgets.view')).toEqual(['alpha']);
    await org.assign(lena, 'manager');
    await org.override(lena, 'deny', 'budgets.edit', { project_id: org.alpha });
    expect(await heldIn(org, dana, 'budgets.edit')).toEqual(['organization', 'beta']);
    await admin.update('organization_members', { user_id: lena }, { status: 'suspended' });
    expect(await heldIn(org, dana, 'budgets.edit')).toEqual([]);
  });

  test('A delegation ends when the delegator’s own grant does', async () => {
    const { before, after } = await acrossInstant(async (instant) => {
      const [lena, dana] = [await org.member('Lena'), await org.member('Dana')];
      await org.assign(lena, 'manager', { expires_at: instant });
      await org.delegate(lena, dana, 'budgets.edit');
      return () => heldIn(org, dana, 'budgets.edit');
    });
    expect([before, after]).toEqual([EVERYWHERE, []]);
  });

  test('What is held by delegation alone does not pass on', async () => {
    const [dana, theo] = [await org.member('Dana'), await org.member('Theo')];
    await org.delegate(org.owner, dana, 'budgets.edit');
    await org.delegate(dana, theo, 'budgets.edit');
    expect(await heldIn(org, dana, 'budgets.edit')).toEqual(EVERYWHERE);
    expect(await heldIn(org, theo, 'budgets.edit')).toEqual([]);
  });
});

describe('helpers', () => {
  test('The lists for policies span the caller’s organizations, and keep them apart', async () => {
    const other = await createOrganization(sql);
    const mona = await org.member('Mona', { manager: null });
    await other.add('organization_members', { user_id: mona });
    await other.assign(mona, 'project_auditor', { project_id: other.beta });
    const listed = async (...call) => new Set(await by(mona).call(...call));
    expect(await listed('member_organizations')).toEqual(new Set([org.id, other.id]));
    expect(await listed('organizations_with', 'budgets.view')).toEqual(new Set([org.id]));
    expect(await listed('organizations_with', 'budgets.view', true)).toEqual(new Set([org.id, other.id]));
    expect(await listed('organizations_with', 'budgets.edit', true)).toEqual(new Set([org.id]));
    expect(await listed('projects_with', 'budgets.view')).toEqual(new Set([org.alpha, org.beta, other.beta]));
  });

  test('has_role and is_org_owner count current organization-wide assignments only', async () => {
    const otto = await org.member('Otto', { owner: null });
    const paula = await org.member('Paula', { member: null, project_owner: org.alpha });
    await org.assign(paula, 'owner', { starts_at: inHours(1) });
    expect(await by(otto).call('is_org_owner', org.id)).toBe(true);
    expect(await by(paula).call('is_org_owner', org.id)).toBe(false);
    expect(await by(paula).call('has_role', org.id, 'member')).toBe(true);
    expect(await by(paula).call('has_role', org.id, 'project_owner')).toBe(false);
  });

  test('can_manage_member needs the permission, a higher rank and another person', async () => {
    const mona = await org.member('Mona', { manager: null });
    const pete = await org.member('Pete', { project_manager: org.alpha });
    const nina = await org.member('Nina');
    const manages = (who, ...whom) => by(who).call('can_manage_member', org.id, ...whom);
    expect([await manages(mona, pete), await manages(pete, nina, org.alpha)]).toEqual([true, true]);
    for (const pair of [
      [mona, org.owner],
      [org.owner, org.owner],
      [pete, nina],
      [pete, nina, org.beta],
    ]) {
      expect(await manages(...pair)).toBe(false);
    }
  });

  test('A null or unknown argument answers false, never null', async () => {
    for (const call of [
      ['is_org_member', null],
      ['is_org_owner', null],
      ['has_role', org.id, null],
      ['has_permission', org.id, 'no.such.key'],
      ['has_permission', null, 'budgets.view'],
      ['has_project_permission', null, 'budgets.view'],
      ['can_manage_member', org.id, null],
    ]) {
      expect(await by(org.owner).call(...call), call[0]).toBe(false);
    }
  });
});

describe('facts', () => {
  test('Only the compiler writes facts, and only the service asks it for a repair', async () => {
    const mine = { user_id: org.owner };
    for (const who of [org.owner, 'service_role']) {
      await refused(FORBIDDEN, () => by(who).delete('user_effective_permissions', mine));
    }
    for (const repair of [
      ['compile_org_permissions', org.id],
      ['compile_user_permissions', org.id, org.owner],
    ]) {
      await admin.delete('user_effective_permissions', mine);
      await refused(FORBIDDEN, () => by(org.owner).call(...repair));
      await by('service_role').call(...repair);
      expect(await heldIn(org, org.owner, 'budgets.view')).toEqual(EVERYWHERE);
    }
  });

  test('A member reads their own facts, and a colleague’s only with members.access.view', async () => {
    const max = await org.member('Max', { member: null });
    const mona = await org.member('Mona', { manager: null });
    const factsOf = (user, reader) => by(reader).select('user_effective_permissions', { user_id: user });
    expect(await factsOf(max, max)).toHaveLength(2);
    expect(await factsOf(max, mona)).toHaveLength(2);
    expect(await factsOf(mona, max)).toEqual([]);
  });
});
