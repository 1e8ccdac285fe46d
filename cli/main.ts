import { Command } from 'commander';
import type { DigestOptions } from './commands/digest';
import type { ImportOptions } from './commands/import';
import type { ExplainOptions } from './commands/explain';
import { CliError, formatColumns } from './output';

const SETTINGS = [
  ['PORT', 'the app’s port (3000)'],
  ['GATEHOUSE_HOST', 'the address that the app listens on (127.0.0.1)'],
  ['GATEHOUSE_API_PORT', 'the embedded Supabase API’s port (54321)'],
  ['GATEHOUSE_DB_PORT', 'the embedded database’s port (54322)'],
  ['GATEHOUSE_HOME', 'the folder for data and generated secrets (.gatehouse)'],
  ['GATEHOUSE_DATA_API', 'postgrest or lite (postgrest, where it runs)'],
  ['SUPABASE_URL', 'use this project, and start no backend'],
  ['SUPABASE_PUBLISHABLE_KEY', 'that project’s publishable key'],
  ['SMTP_URL', 'the mail server for invitations and the digest'],
  ['MAIL_FROM', 'their sender, needed with SMTP_URL'],
  ['APP_URL', 'the app’s public address, for links in mail'],
] as const;

const STARTS = [
  ['start', 'start the backend, migrate, and serve the production build'],
  ['dev', 'the same, with the development server'],
  ['backend', 'the same, without the app'],
] as const;

// Each command is loaded when it is called, so that `status` and `--help` do not wait for the backend's code.
function createProgram(): Command {
  const program = new Command('gatehouse')
    .description('An admin console and permission-aware app shell for Supabase.')
    .addHelpText('afterAll', `\nSettings, from the environment:\n${formatColumns(SETTINGS)}`);

  for (const [mode, description] of STARTS) {
    program
      .command(mode)
      .description(description)
      .option('--no-demo', 'add no demo data on the first run, and offer no demo sign-in')
      .action(async (options: { demo: boolean }) => (await import('./commands/start')).start(mode, options));
  }
  program
    .command('status')
    .description('print the addresses and key; succeeds only once all that was started is ready')
    .option('--json', 'print { appUrl, apiUrl, dbUrl, publishableKey }')
    .action(async (options: { json?: boolean }) => (await import('./commands/status')).status(options));
  program
    .command('migrate')
    .description('apply pending migrations, all or nothing')
    .option('--db-url <url>', 'a database other than the embedded one')
    .action(async (options: { dbUrl?: string }) => (await import('./commands/migrate')).migrateCommand(options));
  program
    .command('explain')
    .description('say why a member holds a permission or does not; with no address, who holds it')
    .usage('[address] <permission> --org <slug> [options]')
    .argument('<words...>', 'a member’s address, and a permission’s key')
    .requiredOption('--org <slug>', 'the organization')
    .option('--project <slug>', 'ask in this project, and not organization-wide')
    .option('--json', 'print { email, allowed, reasons }, or { holders }')
    .option('--db-url <url>', 'a database other than the embedded one')
    .action(async (words: string[], options: ExplainOptions) =>
      (await import('./commands/explain')).explain(words, options),
    );
  program
    .command('digest')
    .description('mail each member what waits for them, read with their own access')
    .option('--db-url <url>', 'a database other than the embedded one')
    .option('--app-url <url>', 'where the links lead (the app’s own address)')
    .option('--dry-run', 'print the mails, and send none')
    .action(async (options: DigestOptions) => (await import('./commands/digest')).digest(options));
  const repeatable = (value: string, earlier: string[] = []): string[] => [...earlier, value];
  program
    .command('import')
    .description('bring in members from a file')
    .command('members <file>')
    .description('give the roles in a CSV or .xlsx file, and invite its newcomers, all or nothing')
    .requiredOption('--org <slug>', 'the organization')
    .option('--dry-run', 'show what would change, and change nothing')
    .option('--json', 'print the report as JSON')
    .option('--column <field=header>', 'read a field, such as email, from this column; repeatable', repeatable)
    .option('--role <old=new>', 'read a role name in the file as this role; repeatable', repeatable)
    .option('--project <old=new>', 'the same for a project', repeatable)
    .option('--date-order <order>', 'day-first or month-first, for dates such as 03/04/2027')
    .option('--encoding <name>', 'for a text file that is not Unicode or Windows-1252')
    .option('--sheet <name>', 'the sheet of a workbook (the one with the members)')
    .option('--db-url <url>', 'a database other than the embedded one')
    .option('--app-url <url>', 'where invitations lead (the app’s own address)')
    .action(async (file: string, options: ImportOptions) =>
      (await import('./commands/import')).importMembers(file, options),
    );
  program
    .command('reset')
    .description('delete the embedded database and its mail, after asking')
    .option('-y, --yes', 'do not ask')
    .action(async (options: { yes?: boolean }) => (await import('./commands/reset')).reset(options));
  program
    .command('sync')
    .description('turn access.config.ts into a migration and docs/PERMISSIONS.md')
    .option('--amend', 'rewrite the last catalog migration, if it is not deployed yet')
    .action(async (options: { amend?: boolean }) => (await import('./commands/sync')).sync(options));
  program
    .command('types')
    .description('generate the database’s TypeScript types from the migrations')
    .action(async () => (await import('./commands/types')).types());
  return program;
}

export async function main(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    const isPlain = error instanceof CliError || (error instanceof Error && 'syscall' in error);
    console.error(isPlain ? `gatehouse: ${error.message}` : error);
    process.exitCode = 1;
  }
  // Work that an interruption cut short may still hold timers or sockets.
  process.stdout.write('', () => process.exit());
}
