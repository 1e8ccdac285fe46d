import type { Command } from 'commander';
import type { DigestOptions } from '../commands/digest';
import type { ExplainOptions } from '../commands/explain';
import type { ImportOptions } from '../commands/import';
import type { OperatorOptions } from '../commands/operator';
import { DB_URL, repeatable } from './options';

export function addAdminCommands(program: Command): void {
  program
    .command('explain')
    .description('say why a member holds a permission or does not; with no address, who holds it')
    .usage('[address] <permission> --org <slug> [options]')
    .argument('<words...>', 'a member’s address, and a permission’s key')
    .requiredOption('--org <slug>', 'the organization')
    .option('--project <slug>', 'ask in this project, and not organization-wide')
    .option('--json', 'print { email, allowed, reasons }, or { holders }')
    .option(...DB_URL)
    .action(async (words: string[], options: ExplainOptions) =>
      (await import('../commands/explain')).explain(words, options),
    );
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
    .option(...DB_URL)
    .option('--app-url <url>', 'where invitations lead (the app’s own address)')
    .action(async (file: string, options: ImportOptions) =>
      (await import('../commands/import')).importMembers(file, options),
    );
  program
    .command('digest')
    .description('mail each member what waits for them, read with their own access')
    .option(...DB_URL)
    .option('--app-url <url>', 'where the links lead (the app’s own address)')
    .option('--dry-run', 'print the mails, and send none')
    .action(async (options: DigestOptions) => (await import('../commands/digest')).digest(options));

  const operator = program.command('operator').description('give and take system.platform.admin');
  const load = () => import('../commands/operator');
  operator
    .command('add <address>')
    .description('let a confirmed account list and suspend organizations')
    .option(...DB_URL)
    .action(async (address: string, options: OperatorOptions) => (await load()).addOperator(address, options));
  operator
    .command('remove <address>')
    .description('take that away')
    .option(...DB_URL)
    .action(async (address: string, options: OperatorOptions) => (await load()).removeOperator(address, options));
  operator
    .command('list')
    .description('print the operators’ addresses')
    .option(...DB_URL)
    .action(async (options: OperatorOptions) => (await load()).listOperators(options));
}
