import { beforeEach, describe, expect, test } from 'vitest';
import { createOrganization, createUser } from '../support/organization';
import { CHECK, DUPLICATE, FORBIDDEN, fingerprint, setUpScenario } from '../support/scenario';

const { sql, by, admin, refused, missed } = setUpScenario();

let org, mona, max;
beforeEach(async () => {
  org = await createOrganization(sql);
  mona = await org.member('Mona', { manager: null });
  max = await org.member('Max', { member: null });
});

const found = (who, columns = {}) =>
  by(who).insert('organizations', { slug: `${org.slug}-2`, name: 'New', ...columns });
const transfer = (who, to) => by(who).update('organizations', org.id, { owner_id: to });
const addProject = (who, columns = {}) =>
  by(who).insert('projects', { organization_id: org.id, slug: 'gamma', name: 'Gamma', ...columns });

describe('organizations', () => {
  test('Whoever inserts an organization gets it back from that statement, and owns it', async () => {
    const fay = await createUser(sql);
    const { id, owner_id } = await found(fay);
    expect(owner_id).toBe(fay);
    expect(await by(fay).call('is_org_owner', id)).toBe(true);
  });

  test('create_organization does the same, and wants a free, well-formed slug', async () => {
    await refused(DUPLICATE, () => by(max).call('create_organization', 'New', org.slug));
    await refused(CHECK, () => by(max).call('create_organization', 'New', 'Not/a slug'));
    const id = await by(max).call('create_organization', 'New', `${org.slug}-2`);
    expect(await by(max).call('has_permission', id, 'roles.manage')).toBe(true);
  });

  test('Nobody founds an organization for someone else, or with no identity', async () => {
    await refused(FORBIDDEN, () => found(max, { owner_id: mona }));
    await refused(FORBIDDEN, () => found(undefined));
    await found('service_role', { owner_id: mona });
  });

  test('Renaming takes settings.manage', async () => {
    await missed(() => by(max).update('organizations', org.id, { name: 'Renamed' }));
    expect(await by(mona).update('organizations', org.id, { name: 'Renamed' })).toBe(1);
  });

  test('Only the primary owner transfers ownership, which makes the receiver an owner', async () => {
    const otto = await org.member('Otto', { owner: null });
    await refused('primary_owner_only', () => transfer(mona, mona));
    await refused('primary_owner_only', () => transfer(otto, otto));
    expect(await transfer(org.owner, max)).toBe(1);
    expect(await by(max).call('is_org_owner', org.id)).toBe(true);
    await refused('primary_owner_only', () => transfer(org.owner, org.owner));
  });

  test('Ownership passes only to active staff who are denied no administration', async () => {
    await org.override(max, 'deny', 'members.view', { project_id: org.alpha });
    const unfit = [
      max,
      null,
      await createUser(sql),
      await org.member('Sue', {}, { status: 'suspended' }),
      await org.member('Cleo', {}, { kind: 'customer' }),
    ];
    for (const person of unfit) await refused('unfit_owner', () => transfer(org.owner, person));
    expect(await transfer(org.owner, mona)).toBe(1);
  });

  test('Only the primary owner deletes the organization, and only its history is left', async () => {
    const otto = await org.member('Otto', { owner: null });
    await org.role('chief', [], { base_role_id: await org.role('crew', ['budgets.view']) });
    await org.assign(max, 'chief', { project_id: org.alpha });
    await org.override(max, 'deny', 'budgets.edit');
    await org.delegate(mona, max, 'budgets.create');
    await org.add('budgets', { project_id: org.alpha, name: 'Shoot' });

    await missed(() => by(otto).delete('organizations', org.id));
    expect(await by(org.owner).delete('organizations', org.id)).toBe(1);
    const [left, empty] = [await fingerprint(sql, org.id), await fingerprint(sql, '^$')];
    expect(Object.keys(left).filter((table) => left[table] !== empty[table])).toEqual(['audit_log']);
  });

  test('A deleted organization’s slug can be used again, but not its id', async () => {
    await by(org.owner).delete('organizations', org.id);
    await refused('id_taken', () => found(max, { id: org.id }));
    await found(max, { slug: org.slug });
  });
});

describe('projects', () => {
  test('A holder of projects.create gets the project back from the insert, and owns it', async () => {
    await refused('missing_permission', () => addProject(max));
    await org.override(max, 'allow', 'projects.create');
    const { id } = await addProject(max);
    expect(await by(max).call('has_project_permission', id, 'projects.delete')).toBe(true);
    expect(await by(max).select('projects')).toMatchObject([{ id }]);
  });

  test('Having created a project shows nothing of it once the role is gone', async () => {
    await org.override(max, 'allow', 'projects.create');
    const { id } = await addProject(max);
    await admin.delete('user_role_assignments', { project_id: id });
    expect(await by(max).select('projects')).toEqual([]);
  });

  test('Archiving and restoring take projects.edit in that project', async () => {
    const pete = await org.member('Pete', { project_manager: org.alpha, project_viewer: org.beta });
    await missed(() => by(pete).update('projects', org.beta, { archived_at: new Date() }));
    expect(await by(pete).update('projects', org.alpha, { archived_at: new Date() })).toBe(1);
    expect(await by(pete).call('get_workspace', org.slug, 'alpha')).toMatchObject({
      project: { archived: true },
      projects: [{ slug: 'beta' }],
    });
    expect(await by(pete).update('projects', org.alpha, { archived_at: null })).toBe(1);
  });

  test('Deleting takes projects.delete, and removes the grants in that project alone', async () => {
    const paula = await org.member('Paula', { project_owner: org.alpha, project_viewer: org.beta });
    await missed(() => by(mona).delete('projects', org.alpha));
    expect(await by(paula).delete('projects', org.alpha)).toBe(1);
    expect(await admin.select('user_effective_permissions', { user_id: paula })).toMatchObject([
      { project_id: org.beta },
    ]);
  });

  test('A deleted project’s slug can be used again, but not its id', async () => {
    await by(org.owner).delete('projects', org.alpha);
    await refused('id_taken', () => addProject(mona, { id: org.alpha }));
    await addProject(mona, { slug: 'alpha' });
  });

  test('A project never moves to another organization', async () => {
    const { id } = await found(org.owner);
    await refused(FORBIDDEN, () => by(org.owner).update('projects', org.alpha, { organization_id: id }));
    await refused('fixed_column', () => admin.update('projects', org.alpha, { organization_id: id }));
  });
});
