export const PROJECT_VIEW = 'sensitive_data.project.view';
export const ORGANIZATION_VIEW = 'sensitive_data.organization.view';
export const PII = 'sensitive_data.view_pii';
export const PAYMENT_DETAILS = 'sensitive_data.view_payment_details';

/** The example's record types, each after its parents, with the least that a row needs besides those. */
export const RECORD_TYPES = {
  entity: { table: 'private.entities', view: 'v_entities', parents: [], needs: {} },
  engagement: { table: 'private.engagements', view: 'v_engagements', parents: ['entity'], needs: { position: 'Grip' } },
  script: { table: 'scripts', view: 'v_scripts', parents: [], needs: {} },
  budget: { table: 'budgets', view: 'v_budgets', parents: [], needs: {} },
  budget_line: { table: 'budget_lines', view: 'v_budget_lines', parents: ['budget'], needs: { amount: 1000 } },
  transaction: {
    table: 'transactions',
    view: 'v_transactions',
    parents: ['budget_line', 'engagement'],
    needs: { amount: 100 },
  },
  attachment: {
    table: 'attachments',
    view: 'v_attachments',
    parents: ['transaction'],
    needs: { content: Buffer.from('A quote') },
  },
  payment: { table: 'payments', view: 'v_payments', parents: ['transaction'], needs: { amount: 100, currency: 'USD' } },
  approval: { table: 'approvals', view: 'v_approvals', parents: ['transaction'], needs: { round: 0, step: 1 } },
};

export const ALL_TYPES = Object.keys(RECORD_TYPES);

/** The key that the Manage Access dialog would hide a record of this type behind. */
const viewKeyOf = (type) => (type === 'entity' ? ORGANIZATION_VIEW : PROJECT_VIEW);

/** Ways to fill an organization with records and rules, as the database owner. Records go to alpha unless told. */
export function recordsOf(sql, org) {
  async function add(type, columns = {}) {
    const { table, needs } = RECORD_TYPES[type];
    const row = {
      organization_id: org.id,
      ...(type !== 'entity' && { project_id: org.alpha }),
      name: `Some ${type}`,
      ...needs,
      ...columns,
    };
    return (await sql`insert into ${sql(table)} ${sql(row)} returning id`)[0].id;
  }

  return {
    add,

    /** One record of every type, each derived from the others. `columns` is by type, and so are the ids. */
    async family(columns = {}) {
      const ids = {};
      for (const [type, { parents }] of Object.entries(RECORD_TYPES)) {
        const links = Object.fromEntries(parents.map((parent) => [`${parent}_id`, ids[parent]]));
        ids[type] = await add(type, { ...links, ...columns[type] });
      }
      return ids;
    },

    hide: (type, id, keys = [viewKeyOf(type)]) => sql`
      insert into sensitive_rules (record_type, record_id, required_permissions) values (${type}, ${id}, ${keys})
      on conflict (record_type, record_id) do update set required_permissions = excluded.required_permissions`,

    mask: (type, id, fields) => sql`
      insert into sensitive_rules (record_type, record_id, field_required_permissions)
      values (${type}, ${id}, ${sql.json(fields)})
      on conflict (record_type, record_id) do update set field_required_permissions = excluded.field_required_permissions`,
  };
}
