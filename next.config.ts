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
    // Room for an import of 10 MB. The proxy would cut a longer body short in silence.
    serverActions: { bodySizeLimit: '11mb' },
    proxyClientMaxBodySize: '12mb',
  },
  turbopack: { root: process.env.GATEHOUSE_BUILD_ROOT ?? import.meta.dirname },
  // For the Dockerfile.
  output: process.env.GATEHOUSE_STANDALONE ? 'standalone' : undefined,
};

export default config;
