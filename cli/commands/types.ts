import { writeFileSync } from 'node:fs';
import { relative } from 'node:path';
import { databaseTypesFile, generateDatabaseTypes } from '../database-types';
import { progress } from '../output';
import { Throwaway } from '../throwaway';

export async function types(): Promise<void> {
  progress('Migrating a throwaway database');
  const throwaway = await Throwaway.create();
  try {
    const { dbUrl } = await throwaway.start(['backend', '--no-demo']);
    writeFileSync(databaseTypesFile, await generateDatabaseTypes(dbUrl ?? ''));
  } finally {
    await throwaway.destroy();
  }
  console.log(`Wrote ${relative('.', databaseTypesFile)}.`);
}
