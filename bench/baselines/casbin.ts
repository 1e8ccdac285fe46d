// The largest organization's access in casbin, as roles with domains. A domain is a project or the organization.
import { newEnforcer, newModelFromString, type Enforcer } from 'casbin';
import type { Sql } from 'postgres';
import { LARGEST } from '../data/sizes';

// The cheap comparison comes first, so that roles are looked up only for the lines about the key in question.
const MODEL = `
[request_definition]
r = user, organization, project, key
[policy_definition]
p = role, key, eft
[role_definition]
g = _, _, _
[policy_effect]
e = some(where (p.eft == allow)) && !some(where (p.eft == deny))
[matchers]
m = r.key == p.key && (g(r.user, p.role, r.project) || g(r.user, p.role, r.organization))`;

/** Base roles and implications are flattened beforehand, and overrides of one kind share a role, to keep the policy short. */
export async function loadCasbin(sql: Sql): Promise<Enforcer> {
  const policy = await sql`
    select role_id::text, permission_key, 'allow' from private.role_keys(array(
      select distinct role_id from public.user_role_assignments where organization_id = ${LARGEST.id}))
    union
    select effect || ' ' || o.permission_key, case effect when 'allow' then implied_key else c.permission_key end, effect
    from public.user_permission_overrides o
    join private.permission_closure c on o.permission_key = case effect when 'allow' then c.permission_key else implied_key end
    where organization_id = ${LARGEST.id}`.values();
  const holders = await sql`
    select user_id, role_id::text, coalesce(project_id, organization_id)
    from public.user_role_assignments where organization_id = ${LARGEST.id}
    union
    select user_id, effect || ' ' || permission_key, coalesce(project_id, organization_id)
    from public.user_permission_overrides where organization_id = ${LARGEST.id}`.values();

  const enforcer = await newEnforcer(newModelFromString(MODEL));
  await enforcer.addPolicies([...policy]);
  await enforcer.addGroupingPolicies([...holders]);
  return enforcer;
}
