import type { NextConfig } from 'next';

const config: NextConfig = {
  agentRules: false,
  poweredByHeader: false,
  // In development it would print each action's input, passwords included, and every version check.
  logging: { serverFunctions: false, incomingRequests: { ignore: [/^\/api\/access\//] } },
  // `gatehouse start` leaves type checking to the editor and CI, which halves its wait.
  typescript: { ignoreBuildErrors: Boolean(process.env.GATEHOUSE_QUICK_BUILD) },
  experimental: {
    agentUpgrade: false,
    // Room for an attachment of 5 MB.
    serverActions: { bodySizeLimit: '6mb' },
  },
  turbopack: { root: import.meta.dirname },
};

export default config;
