import { installPlatform } from '@/cli/backend/backend';
import { readInstallation } from '@/cli/backend/installation';
import { createLite } from '@/cli/backend/lite';
import { applyMigrations } from '@/cli/backend/migrations';
import { withSql } from '@/cli/backend/postgres';
import { skipDurability, Throwaway } from '@/cli/throwaway';

/** One server, with two templates that test files copy: `bare` has no migration yet, `migrated` has all. */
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
    await withSql(urlOf('migrated'), (sql) => applyMigrations(sql));
    provide('dbUrl', dbUrl);
  } catch (error) {
    await throwaway.destroy();
    throw error;
  }
  return () => throwaway.destroy();
}
