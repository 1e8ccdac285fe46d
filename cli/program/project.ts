import { Option, type Command } from 'commander';
import type { DoctorOptions } from '../commands/doctor';
import type { SyncOptions } from '../commands/sync';
import type { ModuleOptions } from '../module/module';
import { CliError } from '../output';
import { isInstalled } from '../settings';
import { DB_URL, repeatable } from './options';

function requireProject(): void {
  if (isInstalled)
    throw new CliError('This changes a project’s files. Make one with `npx gatehouse init DIR`, and run it there.');
}

export function addProjectCommands(program: Command): void {
  // #region gatehouse
  program
    .command('init <dir>')
    .description('create a project of your own')
    .option('--no-example', 'leave out the example workspace and its demo data')
    .action(async (dir: string, options: { example: boolean }) =>
      (await import('../commands/init')).init(dir, options),
    );
  // #endregion
  program
    .command('add-module <name>')
    .description('add a gated table with its permissions, page and tests')
    .addOption(
      new Option('--scope <scope>', 'what its rows belong to').choices(['project', 'organization']).default('project'),
    )
    .addOption(
      new Option('--pattern <pattern>', 'who reads a row: everyone there, holders of a key, or its maker')
        .choices(['shared', 'gated', 'owned'])
        .default('gated'),
    )
    .option('--sensitive', 'let its records be hidden one by one')
    .option('--singular <name>', 'what one of them is called, where dropping the “s” is wrong')
    .hook('preAction', requireProject)
    .action(async (name: string, options: ModuleOptions) =>
      (await import('../commands/add-module')).addModule(name, options),
    );
  program
    .command('sync')
    .description('turn access.config.ts into a migration, types and docs/PERMISSIONS.md')
    .option('--amend', 'rewrite the last catalog migration, if it is not deployed yet')
    .option('--db-url <url>', 'count what a removal would delete in this database, and change nothing there')
    .hook('preAction', requireProject)
    .action(async (options: SyncOptions) => (await import('../commands/sync')).sync(options));
  program
    .command('types')
    .description('generate only the database’s TypeScript types')
    .hook('preAction', requireProject)
    .action(async () => (await import('../commands/sync')).types());
  program
    .command('doctor')
    .description('look for holes in a database; exits 1 on any problem, and 2 if it cannot look')
    .option(...DB_URL)
    .option('--schema <name>', 'a schema that the Data API exposes besides public; repeatable', repeatable)
    .option('--fix', 'first recompile the facts that differ')
    .option(
      '--audit-head <hash>',
      'a head from an earlier --json, which must still be in the audit log; repeatable',
      repeatable,
    )
    .option('--json', 'print { ok, findings, auditHeads }')
    .action(async (options: DoctorOptions) => (await import('../commands/doctor')).doctor(options));
}
