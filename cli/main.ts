import { Command } from 'commander';
import { CliError, formatColumns } from './output';
import { addAdminCommands } from './program/admin';
import { addProjectCommands } from './program/project';
import { addRunningCommands } from './program/running';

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

// Each command is loaded when it is called, so that `status` and `--help` do not wait for the backend's code.
function createProgram(): Command {
  const program = new Command('gatehouse')
    .description('An admin console and permission-aware app shell for Supabase.')
    .addHelpText('after', `\nSettings, from the environment:\n${formatColumns(SETTINGS)}`);
  addRunningCommands(program.commandsGroup('Running:'));
  addProjectCommands(program.commandsGroup('Developing:'));
  addAdminCommands(program.commandsGroup('Administering:'));
  return program;
}

export async function main(): Promise<void> {
  try {
    await createProgram().parseAsync();
  } catch (error) {
    const isPlain = error instanceof CliError || (error instanceof Error && 'syscall' in error);
    console.error(isPlain ? `gatehouse: ${error.message}` : error);
    process.exitCode = error instanceof CliError ? error.exitCode : 1;
  }
  // Work that an interruption cut short may still hold timers or sockets.
  process.stdout.write('', () => process.exit());
}
