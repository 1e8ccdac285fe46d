import { Throwaway } from '@/cli/throwaway';
import { startRelay } from './relay';

/** A backend on PostgREST, with fsync on, and two instances of one build of the app. */
export default async function globalSetup() {
  const backend = await Throwaway.create({ GATEHOUSE_DATA_API: 'postgrest' });
  const apps = [await Throwaway.create(), await Throwaway.create()];
  const stop = () => Promise.all([backend, ...apps].map((each) => each.destroy()));
  let relay;
  try {
    const { apiUrl, dbUrl, publishableKey } = await backend.start(['backend', '--no-demo']);
    relay = await startRelay(apiUrl);
    const env = { SUPABASE_URL: `http://127.0.0.1:${relay.port}`, SUPABASE_PUBLISHABLE_KEY: publishableKey };
    const appUrls = [];
    for (const app of apps) appUrls.push((await app.start(['start'], env)).appUrl);
    const homes = { backend: { home: backend.home }, apps: apps.map(({ home }) => ({ home })) };
    process.env.GATEHOUSE_SOAK_STACK = JSON.stringify({
      ...homes,
      apiUrl,
      dbUrl,
      publishableKey,
      appUrls,
      relayPort: relay.port,
    });
  } catch (error) {
    await stop();
    throw error;
  } finally {
    // The worker, which has to control the relay, takes its port over.
    relay?.stop();
  }
  return stop;
}
