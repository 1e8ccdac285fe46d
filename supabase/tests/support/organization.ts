export { createOrganization, createUser, PASSWORD } from '@/playwright/organization.js';

export const inHours = (hours) => new Date(Date.now() + hours * 3_600_000);

export const emailOf = async (sql, user) => (await sql`select email from profiles where id = ${user}`)[0].email;
