import { createOrganization } from './organization';
import { ALL_TYPES, RECORD_TYPES, recordsOf } from './records';
import { setUpScenario } from './scenario';

/** The error for a change that would be invalid whoever made it. */
export const invalid = (reason) => ({ code: '22023', detail: reason });

/** The scenario tools, with what the tests of sensitivity share. */
export function setUpSensitivity() {
  const scenario = setUpScenario();
  const { sql, as } = scenario;

  return {
    ...scenario,

    /**
     * An organization whose `manager` works with every record and has no clearance. `cleared` is a manager who may
     * also see alpha's sensitive records, and `marker` one who may mark them.
     */
    async createStudio() {
      const org = await createOrganization(sql);
      async function managerWith(name, keys: string[], project_id = org.alpha) {
        const user = await org.member(name, { manager: null });
        for (const key of keys) await org.override(user, 'allow', key, { project_id });
        return user;
      }
      return {
        org,
        records: recordsOf(sql, org),
        managerWith,
        manager: await managerWith('Mona', []),
        cleared: await managerWith('Clara', ['sensitive_data.project.view']),
        marker: await managerWith('Mark', ['sensitive_data.project.mark']),
      };
    },

    /** The types of a family's records that someone cannot read through their views. */
    async hiddenFrom(who, family) {
      const seen = ALL_TYPES.map((type) => sql`select id from ${sql(RECORD_TYPES[type].view)}`).reduce(
        (all, next) => sql`${all} union all ${next}`,
      );
      const ids = (await as(who)`${seen}`).map(({ id }) => id);
      return ALL_TYPES.filter((type) => !ids.includes(family[type]));
    },

    /** All that a client is told of a failure. */
    async errorOf(attempt) {
      const { code, message, detail, hint } = await attempt.then(
        () => Promise.reject(new Error('The attempt succeeded.')),
        (error) => error,
      );
      return { code, message, detail, hint };
    },
  };
}
