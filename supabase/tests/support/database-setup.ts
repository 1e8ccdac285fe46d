import { installPlatform } from '@/cli/backend/backend';
import { readInstallation } from '@/cli/backend/installation';
import { createLite } from '@/cli/backend/lite';
import { applyMigrations, readMigrations } from '@/cli/backend/migrations';
import { withSql } from '@/cli/backend/postgres';
import { skipDurability, Throwaway } from '@/cli/throwaway';

/** One server, with templates that test files copy: `bare` has no migration yet, `migrated` Gatehouse's own, `project` all. */
export default async function setup({ provide }) {
  const throwaway = await Throwaway.create();
  try {
    const { dbUrl, apiUrl } = await throwaway.start(['backend', '--no-demo']);
    await skipDurability(dbUrl);
    const urlOf = (name) => dbUrl.replace(/postgres$/, name);

    await withSql(dbUrl, (sql) => sql`create database bare`);
    const { home } = throwaway;
    const lite = createLite({
      home,
      dbUrl: urlOf('bare'),
      apiUrl,
      appUrl: apiUrl,
      installation: readInstallation(home),
    });
    await lite.ensureSystemSchema();
    await lite.connection.close();
    await withSql(urlOf('bare'), installPlatform);

    await withSql(dbUrl, (sql) => sql`create database migrated template bare`);
    await withSql(urlOf('migrated'), (sql) =>
      applyMigrations(
        sql,
        readMigrations().filter(({ version }) => version.startsWith('20260101')),
      ),
    );
    await withSql(dbUrl, (sql) => sql`create database project template migrated`);
    await withSql(urlOf('project'), (sql) => applyMigrations(sql));
    provide('dbUrl', dbUrl);
  } catch (error) {
    await throwaway.destroy();
    throw error;
  }
  return () => throwaway.destroy();
}
