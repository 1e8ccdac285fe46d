import type { Command } from 'commander';
import { DB_URL } from './options';

const STARTS = [
  ['start', 'start the backend, migrate, and serve the production build'],
  ['dev', 'the same, with the development server'],
  ['backend', 'the same, without the app'],
] as const;

export function addRunningCommands(program: Command): void {
  for (const [mode, description] of STARTS) {
    program
      .command(mode)
      .description(description)
      .option('--no-demo', 'add no demo data on the first run, and offer no demo sign-in')
      .action(async (options: { demo: boolean }) => (await import('../commands/start')).start(mode, options));
  }
  program
    .command('status')
    .description('print the addresses and key; succeeds only once all that was started is ready')
    .option('--json', 'print { appUrl, apiUrl, dbUrl, publishableKey }')
    .action(async (options: { json?: boolean }) => (await import('../commands/status')).status(options));
  program
    .command('migrate')
    .description('apply pending migrations, all or nothing')
    .option(...DB_URL)
    .action(async (options: { dbUrl?: string }) => (await import('../commands/migrate')).migrateCommand(options));
  program
    .command('reset')
    .description('delete the embedded database and its mail, after asking')
    .option('-y, --yes', 'do not ask')
    .action(async (options: { yes?: boolean }) => (await import('../commands/reset')).reset(options));
}
