import postgres from 'postgres';
import { become } from '../database';
import { RECORD_TYPES } from '../records';

export const VERSION = 'get_workspace_version';

const each = (values, request) => values.flatMap(request);

function reads({ org, visible, hidden }, relations: string[]) {
  const records = Object.keys(RECORD_TYPES).flatMap((type) =>
    [visible[type][0], ...hidden[type]].map((id) => `('${type}', '${id}'::uuid)`),
  );
  return [
    ...each(relations, (name) => `select t::text from ${name} t order by 1`),
    ...each(
      ['budget_list', 'budget_line_list', 'transaction_list', 'v_entities', 'v_engagements'],
      (name) => `select id, count(*) over () from ${name} where name ~* 'lamp|some' order by name, id limit 1 offset 1`,
    ),
    // No tie-breaker, since the place of a row among its equals must not tell of a masked value either.
    'select id from v_entities order by iban',
    'select id from v_engagements order by day_rate desc',
    `select count(*) from v_entities where iban = 'Lamp' or phone ilike '%a%'`,
    'select count(day_rate), sum(day_rate) from v_engagements',
    'select count(*), sum(amount), max(amount) from budget_lines',
    'select count(*) from budget_lines where 1 / (amount - 7) > 0',
    'select count(*) from v_engagements where 1 / (day_rate - 7) > 0',
    'select id, (select count(*) from transactions where engagement_id = e.id) from v_engagements e order by id',
    `select row_is_visible_to_caller(type, id) from (values ${records}) record (type, id)`,
    `select get_attachment('${hidden.attachment[0]}'), get_attachment('${visible.attachment[0]}')`,
    `select get_user_clearance('project', '${org.alpha}'), get_workspace('${org.slug}', 'alpha') - 'version'`,
    `select ${VERSION}('${org.id}', '${org.alpha}')`,
  ];
}

function writes({ org, visible, hidden }) {
  const scope = `'${org.id}', '${org.alpha}'`;
  const both = (type, request) => each([visible[type].at(-1), hidden[type].at(-1)], request);
  return [
    ...both('budget', (id) => [
      `insert into budget_lines (organization_id, project_id, budget_id, name) values (${scope}, '${id}', 'Zebra') returning currency`,
      `update budget_lines set budget_id = '${id}' where id = '${visible.budget_line[0]}' returning *`,
      `delete from budgets where id = '${id}' returning *`,
      `select set_record_access('budget', '${id}', false)`,
    ]),
    ...both('budget_line', (id) => [
      `insert into transactions (organization_id, project_id, budget_line_id, name, amount) values (${scope}, '${id}', 'Lamp', 7) returning status`,
      `delete from budget_lines where id = '${id}' returning *`,
      `insert into sensitive_rules (record_type, record_id) values ('budget_line', '${id}')`,
    ]),
    ...both('entity', (id) => [
      `update v_entities set name = 'Zebra', iban = null where id = '${id}' returning *`,
      `update v_entities set iban = 'Lamp' where id = '${id}' returning *`,
      `update v_entities set name = '' where id = '${id}'`,
      `delete from v_entities where id = '${id}' returning *`,
      `insert into v_engagements (organization_id, project_id, entity_id, position) values (${scope}, '${id}', 'Grip') returning name`,
    ]),
    ...both('engagement', (id) => [
      `update v_engagements set day_rate = 100 where id = '${id}' returning *`,
      `update transactions set engagement_id = '${id}' returning *`,
    ]),
    ...both('transaction', (id) => [
      `select submit_transaction('${id}')`,
      `select pay_transaction('${id}')`,
      `select add_attachment('${id}', 'Zebra', 'YQ==') is null`,
      `select get_record_access('transaction', '${id}')`,
    ]),
    ...both('approval', (id) => `select approve_step('${id}')`),
    `update budget_lines set amount = 1 / (amount - 7)`,
    `update scripts set name = 'Zebra'`,
    'delete from scripts',
    'delete from sensitive_rules',
  ];
}

/** SQL for all that a caller tries. `relations` are read whole. */
export const requestsFor = (scene, relations: string[]): string[] => [...reads(scene, relations), ...writes(scene)];

/** Each request's rows and count, or its error. A write is undone before the next request. */
export async function repliesTo(tx, caller: string, requests: string[]) {
  const replies = {};
  await tx`savepoint as_owner`;
  await become(tx, caller);
  await tx`savepoint request`;
  for (const request of requests) {
    try {
      const rows = await tx.unsafe(request).values();
      replies[request] = JSON.stringify({ count: rows.count, rows });
    } catch (error) {
      // A syntax error, or an unknown name, would make any two replies agree.
      if (!(error instanceof postgres.PostgresError) || /^42(?!501)/.test(error.code)) throw error;
      replies[request] = JSON.stringify([error.code, error.message, error.detail, error.hint]);
    }
    await tx`rollback to request`;
  }
  await tx`rollback to as_owner`;
  return replies;
}
