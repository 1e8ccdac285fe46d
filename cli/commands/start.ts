import config from '@/access.config';
import { buildIfStale, startApp } from '../app';
import { prepareAppFolder } from '../app-folder';
import { startBackend, type Backend } from '../backend/backend';
import { DEMO_PASSWORD } from '../backend/demo';
import { mailFolder } from '../backend/mailbox';
import { catalogIsSynced } from '../catalog/migration';
import { CliError, formatColumns, progress } from '../output';
import type { Addresses } from '../run-record';
import { readSettings, type Settings, type SupabaseProject } from '../settings';
import { requireFreePort } from '../system/ports';
import { answersOk } from '../system/wait';
import { supervised } from './supervised';

async function requireReachable(project: SupabaseProject): Promise<SupabaseProject> {
  if (await answersOk(`${project.apiUrl}/auth/v1/settings`, { apikey: project.publishableKey })) return project;
  throw new CliError(`SUPABASE_URL (${project.apiUrl}) does not answer, or refuses SUPABASE_PUBLISHABLE_KEY.`);
}

function summary({ appUrl, apiUrl }: Addresses, settings: Settings, backend: Backend | undefined): string {
  const places: [string, string][] = [['Supabase API', apiUrl]];
  if (backend)
    places.push(['Data', backend.database.folder], ['Mail', `printed here, and kept in ${mailFolder(settings.home)}`]);
  const accounts = backend?.demoAccounts.map(({ email, label }) => [email, label] as const) ?? [];
  return [
    appUrl
      ? `Gatehouse is ready at ${appUrl}`
      : 'The backend is ready. `npx gatehouse status` prints its key and database URL.',
    formatColumns(places),
    ...(accounts.length > 0 ? [`Demo accounts, with the password ${DEMO_PASSWORD}:`, formatColumns(accounts)] : []),
    'Press Ctrl-C to stop.',
  ].join('\n\n');
}

export async function start(mode: 'start' | 'dev' | 'backend', { demo }: { demo: boolean }): Promise<void> {
  const settings = readSettings();
  if (mode === 'backend' && settings.external) {
    throw new CliError('SUPABASE_URL is set, so there is no embedded backend to start. Unset it and its key.');
  }
  if (!catalogIsSynced(config))
    progress('access.config.ts has changes that no migration holds. Run `npx gatehouse sync`.');

  await supervised(settings.home, async (supervisor) => {
    if (mode !== 'backend') await requireFreePort(settings.appPort, 'PORT', settings.host);
    const project = settings.external
      ? await requireReachable(settings.external)
      : await startBackend(supervisor, settings, demo);
    const backend = 'database' in project ? (project as Backend) : undefined;
    const folder = mode === 'backend' ? undefined : prepareAppFolder(settings.home);
    if (folder && mode === 'start') await buildIfStale(supervisor, folder);

    const addresses: Addresses = {
      appUrl: folder && mode !== 'backend' ? await startApp(supervisor, settings, folder, mode, project) : null,
      apiUrl: project.apiUrl,
      dbUrl: backend?.database.url ?? null,
      publishableKey: project.publishableKey,
    };
    supervisor.announce(addresses);
    console.log(`\n${summary(addresses, settings, backend)}`);
    throw await supervisor.failure;
  });
}
