import { startServer, type Files, type Habits, type Server } from '../../src/sampler/links/testing/server';
import { test as appTest } from './app';

/** `serve` starts a server that other origins may read, for the length of the test. */
export const test = appTest.extend<{ serve(files: Files, habits?: Habits): Promise<Server> }>({
  // eslint-disable-next-line no-empty-pattern
  async serve({}, use) {
    const servers: Server[] = [];
    await use(async (files, habits) => {
      servers.unshift(await startServer(files, { allowsOtherOrigins: true, ...habits }));
      return servers[0];
    });
    for (const server of servers) server.close();
  },
});
